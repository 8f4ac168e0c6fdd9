import gc
import os
import signal
import threading
from datetime import timedelta
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.optimize
import scipy.sparse

import rfdgm

CONF = Path(__file__).parents[3] / "conf"
RING = nx.cycle_graph(6)
ENDLESS = {"tolerance": 0, "rounds": 2_000_000_000}


def test_arrays_on_a_graph_reach_the_minimizer(quadratics):
    nodes, optimum, _, _ = quadratics
    result = rfdgm.run(nodes, RING, method="admm", tolerance=1e-9)
    assert result.status == "converged"
    np.testing.assert_allclose(result.solution, optimum, atol=1e-6)
    np.testing.assert_allclose(result.nodes.loc["3"], optimum, atol=1e-6)
    assert result.trace["round"].iloc[-1] == result.rounds
    assert result.network == {"nodes": 6, "edges": 6}
    assert len(result.plot().axes) == 2


def test_large_arrays_stay_out_of_the_text_and_the_folder_resumes(quadratics, tmp_path):
    nodes, optimum, A, _ = quadratics
    with pytest.warns(rfdgm.RfdgmWarning, match="round-limit"):
        result = rfdgm.run(nodes, RING, rounds=10)
    moved = result.write(tmp_path / "moved")
    temporary = result.folder
    del result
    gc.collect()
    assert not temporary.exists()
    assert repr(float(A[0, 0, 0])) not in (moved / "config.conf").read_text()
    np.testing.assert_allclose(rfdgm.resume(moved, rounds=10_000).solution, optimum, atol=1e-4)


@pytest.mark.parametrize(
    ("network", "keys"),
    [
        ([nx.Graph([(i, (i + 1) % 6)]) for i in range(6)], {}),
        (nx.cycle_graph(6, nx.DiGraph), {"faults": {"message-loss": 0.2, "delay": 2}}),
        ({"kind": "gossip", "graph": nx.complete_graph(6)}, {}),
        ({"graph": {"kind": "star"}}, {"engine": {"kind": "sequential"}}),
    ],
)
def test_every_form_of_network(quadratics, network, keys):
    nodes, optimum, _, _ = quadratics
    np.testing.assert_allclose(rfdgm.run(nodes, network, **keys).solution, optimum, atol=1e-4)


def test_a_large_weighted_graph_runs_like_its_edge_list(tmp_path):
    graph = nx.relabel_nodes(nx.cycle_graph(40), lambda i: f"ü{i}")
    for k, (_, _, data) in enumerate(graph.edges(data=True)):
        data["weight"] = 1 + k / 7
    nx.write_weighted_edgelist(graph, tmp_path / "edges.txt")
    listed = {"graph": {"kind": "file", "file": tmp_path / "edges.txt"}}
    keys = {"method": rfdgm.method("rfdgm", weights="given"), "tolerance": 0, "rounds": 20}
    first, second = (rfdgm.run({"kind": "l1-quadratic"}, net, **keys) for net in (graph, listed))
    assert first.nodes.equals(second.nodes)


def test_sparse_rows_and_constraints_agree_with_scipy():
    rows = scipy.sparse.random(60, 8, density=0.4, random_state=1, format="csc")
    targets = np.random.default_rng(1).normal(size=60)
    positive = rfdgm.linear_constraints(scipy.sparse.identity(8), lower=0)
    nodes = [
        rfdgm.Node(i, rfdgm.loss("squared", rows[i::6], targets[i::6]), positive) for i in range(6)
    ]
    expected = scipy.optimize.nnls(rows.toarray(), targets)[0]
    np.testing.assert_allclose(rfdgm.run(nodes, RING, tolerance=1e-9).solution, expected, atol=1e-6)


def test_a_shared_resource_is_split_by_equal_marginal_costs():
    costs = {"a": 1.0, "=b": 3.0}
    nodes = [rfdgm.Node(k, rfdgm.quadratic([[c]]), coupling=[[1]]) for k, c in costs.items()]
    result = rfdgm.run({"nodes": nodes, "lower": 8, "upper": 8}, nx.path_graph(costs))
    shares = result.frame("allocation")
    assert list(shares.iloc[:, 0]) == ["a", "=b"]
    np.testing.assert_allclose(shares["value"], [6, 2], atol=1e-4)


def test_a_configuration_file_takes_changes():
    result = rfdgm.run(CONF / "paper.conf", rounds=30, seed=2)
    assert (result.status, result.rounds, result.method) == ("completed", 30, "rfdgm")


def test_check_finds_a_network_that_falls_apart(quadratics):
    halves = nx.Graph([(0, 1), (1, 2), (3, 4), (4, 5)])
    assert rfdgm.check(quadratics[0], halves)["assumptions"][0]["status"] == "fails"
    assert rfdgm.check(quadratics[0], RING)["assumptions"][0]["status"] == "holds"


@pytest.mark.parametrize(
    ("term", "message"),
    [
        (rfdgm.quadratic(-np.eye(7)), r'^problem.nodes\[id = "0"\].*(convex|semidefinite)'),
        (rfdgm.quadratic(np.diag([1, 1, np.nan, 1, 1, 1, 1])), r"A\[2\]\[2\]: expected a finite"),
        (rfdgm.quadratic(np.eye(7), np.ones(3)), "has 3 numbers, but needs 7"),
        (rfdgm.quadratic(np.eye(7) * 1j), "complex"),
        (rfdgm.l1(), "dimension="),
        (np.sum, "holds a"),
    ],
)
def test_bad_input_is_a_value_error(term, message):
    with pytest.raises(ValueError, match=message):
        rfdgm.run([rfdgm.Node(0, [term])])


def test_a_node_without_links_is_not_dropped():
    graph = nx.path_graph(3)
    graph.add_node("alone")
    with pytest.raises(ValueError, match="alone"):
        rfdgm.run({"kind": "l1-quadratic"}, graph)


def test_an_earlier_result_is_kept(quadratics, tmp_path):
    rfdgm.run(quadratics[0], RING, out=tmp_path)
    before = sorted(tmp_path.iterdir())
    with pytest.raises(ValueError, match="earlier result"):
        rfdgm.run(quadratics[0][:2], out=tmp_path)
    assert sorted(tmp_path.iterdir()) == before


def test_a_notebook_shows_names_as_text():
    result = rfdgm.run([rfdgm.Node(0, rfdgm.quadratic([[1]], [-4]))], variables=["<b>x"])
    assert "&lt;b&gt;x" in result._repr_html_()
    assert "converged" in result._repr_html_()


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_a_long_run_shows_progress_and_ctrl_c_leaves_a_checkpoint(quadratics, tmp_path, capsys):
    def interrupt_at_progress():
        while "round " not in capsys.readouterr().err and not over.wait(0.1):
            pass
        if not over.is_set():
            os.kill(os.getpid(), signal.SIGINT)

    over = threading.Event()
    threading.Thread(target=interrupt_at_progress).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            rfdgm.run(quadratics[0], RING, out=tmp_path, **ENDLESS, **{"stop.time": "100s"})
    finally:
        over.set()
    stopped = rfdgm.Result(tmp_path)
    assert stopped.status == "interrupted"
    assert rfdgm.resume(tmp_path, rounds=stopped.rounds + 10).status == "completed"


def test_partitioned_clocks_find_their_offsets():
    nodes = [
        rfdgm.Node("a", rfdgm.loss("squared", [[-1, 1], [1, 0]], [2, 0]), variables=["a", "b"]),
        rfdgm.Node("b", rfdgm.loss("squared", [[-1, 1]], [3]), variables=["b", "c"]),
    ]
    result = rfdgm.run(nodes)
    np.testing.assert_allclose(result.solution, [0, 2, 5], atol=1e-4)
    assert list(result.nodes.loc["b", "variable"]) == ["b", "c"]


def test_a_clock_counts_the_slowest_node(quadratics):
    clock = {"compute": timedelta(milliseconds=10), "nodes": {3: "50ms"}}
    result = rfdgm.run(quadratics[0], RING, clock=clock, tolerance=0, rounds=20)
    assert result.simulated_seconds == pytest.approx(1)


def test_the_others_reach_their_optimum_when_a_node_leaves(quadratics):
    nodes, _, A, b = quadratics
    result = rfdgm.run(nodes, RING, changes=[{"round": 50, "leave": [0]}])
    expected = np.linalg.solve(2 * A[1:].sum(0), -b[1:].sum(0))
    np.testing.assert_allclose(result.solution, expected, atol=1e-4)
    assert list(result.frame("stages")["nodes"]) == [6, 5]


def test_a_misspelled_short_form_is_corrected_to_it(quadratics):
    with pytest.raises(ValueError, match='did you mean "tolerance"'):
        rfdgm.run(quadratics[0], tolerence=1e-3)
