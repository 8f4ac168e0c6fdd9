import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import rfdgm

RANDOM = np.random.default_rng(3)
ROWS = RANDOM.normal(size=(48, 3)) * (RANDOM.random((48, 3)) < 0.6)
TARGETS = RANDOM.normal(size=48)
RING = nx.cycle_graph(4)


def least_squares(*columns):
    return np.linalg.lstsq(np.column_stack([*columns, np.ones(48)]), TARGETS, rcond=None)[0]


@pytest.mark.parametrize(
    "form", [np.asarray, np.asfortranarray, scipy.sparse.coo_matrix, pd.DataFrame]
)
def test_rows_in_every_form_give_least_squares(form):
    result = rfdgm.run(rfdgm.table(form(ROWS), TARGETS), RING, tolerance=1e-9)
    np.testing.assert_allclose(result.solution, least_squares(ROWS), atol=1e-6)


def test_a_frame_keeps_its_names_categories_and_nodes():
    soil = pd.Categorical([1, 2, 2] * 16)
    frame = pd.DataFrame(
        {"file": ROWS[:, 0], "soil": soil, "wet/dry": ROWS[:, 1] > 0, "y": TARGETS}
    )
    frame["plant"] = ["007", "NA", "ü", "7"] * 12
    problem = rfdgm.table(frame, "y", node_column="plant")
    with pytest.warns(rfdgm.RfdgmWarning, match='"007" and "7" look alike'):
        result = rfdgm.run(problem, nx.cycle_graph(frame["plant"][:4]), tolerance=1e-9)
    assert set(result.nodes.index) == {"007", "NA", "ü", "7"}
    expected = least_squares(ROWS[:, 0], soil == 2, ROWS[:, 1] > 0)
    found = dict(zip(result.variables, result.solution, strict=True))
    names = ["file", "soil=2", "wet/dry", "intercept"]
    np.testing.assert_allclose([found[name] for name in names], expected, atol=1e-6)


def test_labels_and_test_rows():
    labels = np.where(ROWS[:, 0] + 0.5 * TARGETS > 0, "yes", "no")
    problem = rfdgm.table(
        ROWS[:40], labels[:40], test=(ROWS[40:], labels[40:]), loss="logistic", l2=1
    )
    result = rfdgm.run(problem, RING)
    predicted = ROWS[40:] @ result.solution[:3] + result.solution[3] > 0
    assert result.fit["test"]["accuracy"] == np.mean(predicted == (labels[40:] == "yes"))


def test_a_loss_of_ones_own_fits_a_table():
    half_square = rfdgm.own_loss(lambda p, y: (p - y) ** 2 / 2, lambda p, y: p - y, lambda p, y: 1)
    result = rfdgm.run(rfdgm.table(ROWS, TARGETS, loss=half_square), RING)
    np.testing.assert_allclose(result.solution, least_squares(ROWS), atol=1e-4)


def test_a_missing_cell_is_refused_or_dropped_as_asked():
    frame = pd.DataFrame({"a": pd.array([1, 2, None, 4, 5], dtype="Int64"), "y": [3, 5, 0, 9, 11]})
    with pytest.raises(ValueError, match=r'3.*"a"'):
        rfdgm.run(rfdgm.table(frame, "y"), nx.path_graph(2))
    result = rfdgm.run(rfdgm.table(frame, "y", missing="drop"), nx.path_graph(2))
    np.testing.assert_allclose(result.solution, [2, 1], atol=1e-4)
