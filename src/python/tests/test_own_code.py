import math
import traceback

import networkx as nx
import numpy as np
import pytest
import scipy.optimize

import rfdgm

RING = nx.cycle_graph(6)


class Tracking(rfdgm.Method):
    assumptions = ("smooth", "unconstrained")

    def __init__(self, site, step=0.05):
        self.site, self.step = site, step
        self.x = site.start
        self.y = self.g = site.gradient(self.x)

    def send(self):
        return [self.x, self.y]

    def receive(self, inbox):
        x, y = inbox.mix([self.x, self.y])
        self.x = x - self.step * self.y
        g = self.site.gradient(self.x)
        self.y, self.g = y + g - self.g, g


class TrackingToEach(Tracking):
    def send_each(self, neighbors):
        return [[self.x, self.y] for _ in neighbors]


@pytest.mark.parametrize("kind", [Tracking, TrackingToEach])
def test_a_method_takes_the_steps_of_its_matrix_form(quadratics, kind):
    nodes, _, A, b = quadratics
    graphs = [RING, nx.Graph([(0, 3)])]
    result = rfdgm.run(nodes, graphs, method=rfdgm.method(kind, step=0.02), tolerance=0, rounds=25)

    def gradients(x):
        return 2 * np.einsum("nij,nj->ni", A, x) + b

    single = nx.empty_graph(6)
    single.add_edge(0, 3)
    laplacians = [nx.laplacian_matrix(RING) / 3, nx.laplacian_matrix(single) / 2]
    x = np.zeros((6, 7))
    y = gradients(x)
    for k in range(25):
        mixing = np.eye(6) - laplacians[k % 2].toarray()
        moved = mixing @ x - 0.02 * y
        x, y = moved, mixing @ y + gradients(moved) - gradients(x)
    np.testing.assert_allclose(result.nodes, x, atol=1e-12)
    assert (result.method, result.settings) == (kind.__name__, {"step": 0.02})


def test_a_method_is_tuned_beside_built_in_ones(quadratics):
    methods = [rfdgm.method(Tracking, step=1e-4, tune="step"), "admm"]
    comparison = rfdgm.compare(quadratics[0], RING, methods=methods, seeds=[1, 2], rounds=100)
    assert list(comparison.summary["label"]) == ["Tracking", "admm"]
    assert comparison.summary["step_median"][0] > 1e-2
    assert len(comparison.plot("distance").axes[0].lines) == 4
    assert "<svg" in comparison._repr_html_()


def test_assumptions_and_keys_are_checked(quadratics):
    kinked = [rfdgm.Node(i, rfdgm.l1(np.ones(2))) for i in range(6)]
    with pytest.raises(ValueError, match="smooth"):
        rfdgm.run(kinked, RING, method=Tracking)
    with pytest.raises(ValueError, match=r"stpe.*step"):
        rfdgm.run(quadratics[0], RING, method=rfdgm.method(Tracking, stpe=1))
    with pytest.raises(ValueError, match="written in Python"):
        rfdgm.run(quadratics[0], RING, method=Tracking, flags=["--workers=2"])


def test_terms_and_a_set_agree_with_scipy():
    center = np.array([2.0, -1.0, 0.05])
    soft = rfdgm.smooth_term(lambda x: np.cosh(x - center).sum(), lambda x: np.sinh(x - center))
    sparse = rfdgm.proximal_term(
        lambda x: 0.3 * np.abs(x).sum(),
        lambda v, t: np.sign(v) * np.maximum(np.abs(v) - 0.3 * t, 0),
    )
    below = rfdgm.convex_set(lambda v: np.minimum(v, 1))
    nodes = [rfdgm.Node(0, soft), rfdgm.Node(1, sparse), rfdgm.Node(2, constraints=below)]
    result = rfdgm.run(nodes, nx.path_graph(3), dimension=3)
    np.testing.assert_allclose(result.solution, [1, -1 + math.asinh(0.3), 0], atol=1e-4)


def test_a_loss_agrees_with_scipy():
    random = np.random.default_rng(2)
    rows, targets = random.normal(size=(18, 2)), random.normal(size=18)
    pseudo_huber = rfdgm.own_loss(
        lambda p, y: math.hypot(1, p - y),
        lambda p, y: (p - y) / math.hypot(1, p - y),
        lambda p, y: math.hypot(1, p - y) ** -3,
        largest_curvature=1,
    )
    nodes = [rfdgm.Node(i, rfdgm.loss(pseudo_huber, rows[i::6], targets[i::6])) for i in range(6)]
    expected = scipy.optimize.minimize(lambda x: np.hypot(1, rows @ x - targets).sum(), [0, 0]).x
    np.testing.assert_allclose(rfdgm.run(nodes, RING).solution, expected, atol=1e-4)


class Failing(rfdgm.Method):
    def __init__(self, site):
        self.x = site.start

    def receive(self, inbox):
        self.x = self.x + 1 / (3 - inbox.round)


@pytest.mark.parametrize("command", ["run", "compare"])
def test_an_exception_comes_back_with_its_traceback(quadratics, command):
    keys = {"method": Failing} if command == "run" else {"methods": [Failing, "admm"]}
    with pytest.raises(ZeroDivisionError) as caught:
        getattr(rfdgm, command)(quadratics[0], RING, **keys)
    assert traceback.extract_tb(caught.tb)[-1].name == "receive"
    assert rfdgm.run(quadratics[0], RING).status == "converged"


def test_a_gradient_of_the_wrong_size_is_not_repeated():
    term = rfdgm.smooth_term(lambda x: x @ x, lambda x: 2 * x[0])
    with pytest.raises(ValueError, match="gradient must have one entry for each of 2"):
        rfdgm.run([rfdgm.Node(0, term)], dimension=2)


class EveryOther(rfdgm.Method):
    def __init__(self, site):
        self.site, self.x, self.round = site, site.start, 0

    def send(self):
        return self.x if self.round % 2 else None

    def receive(self, inbox):
        self.x, self.round = inbox.mix(self.x) - 0.01 * self.site.gradient(self.x), self.round + 1


def test_silence_is_no_message_and_gradients_are_counted(quadratics):
    result = rfdgm.run(quadratics[0], RING, method=EveryOther, tolerance=0, rounds=10)
    assert (result.messages, result.gradients) == (5 * 12, 10 * 6)


class DualAscent(rfdgm.Method):
    partitioned = True

    def __init__(self, site):
        self.site, self.w = site, np.zeros(site.dimension)
        self.x = site.argmax(self.w, 0)

    def send_each(self, neighbors):
        return [self.x[self.site.shared(j)] for j in neighbors]

    def receive(self, inbox):
        for j, theirs in zip(inbox.senders, inbox.messages, strict=True):
            self.w[self.site.shared(j)] += 0.3 * (theirs - self.x[self.site.shared(j)])
        self.x = self.site.argmax(self.w, 0)


def test_a_method_works_variable_by_variable():
    held = {"p": {"x": 1, "y": 2}, "q": {"z": 9, "y": 4, "x": 5}, "r": {"z": 3}}
    nodes = [
        rfdgm.Node(k, rfdgm.loss("squared", np.eye(len(v)), list(v.values())), variables=list(v))
        for k, v in held.items()
    ]
    result = rfdgm.run(nodes, method=DualAscent, tolerance=0, rounds=200)
    np.testing.assert_allclose(result.solution, [3, 3, 6], atol=1e-8)


class MeanTracking(rfdgm.Method):
    """Averages the nodes' own minimizers, and adds to x what its own one moves by."""

    bears = ("change",)

    def __init__(self, site):
        self.site = site
        self.x = self.own = site.argmax([0], 0)

    def changed(self, round, joined):
        assert (round, joined) == (50, False)
        own = self.site.argmax([0], 0)
        self.x, self.own = self.x + own - self.own, own

    def receive(self, inbox):
        self.x = inbox.mix(self.x)


def test_a_method_hears_that_its_problem_has_changed():
    nodes = [rfdgm.Node(i, rfdgm.quadratic([[1]], [-2 * i])) for i in range(6)]
    later = {"id": 0, "objective": {"kind": "quadratic", "A": [[1]], "b": [-18]}}
    result = rfdgm.run(nodes, RING, method=MeanTracking, changes=[{"round": 50, "nodes": [later]}])
    assert (result.status, result.warnings) == ("converged", [])
    np.testing.assert_allclose(result.solution, [(9 + 15) / 6], atol=1e-5)
