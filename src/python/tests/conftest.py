import matplotlib
import numpy as np
import pytest

import rfdgm

matplotlib.use("Agg")


@pytest.fixture
def quadratics():
    """Six nodes with synthetic quadratics in seven variables, and the minimizer of their sum."""
    random = np.random.default_rng(5)
    roots = random.normal(size=(6, 12, 7)) / 4
    A = roots.transpose(0, 2, 1) @ roots
    b = random.normal(size=(6, 7))
    nodes = [rfdgm.Node(i, [rfdgm.quadratic(A[i], b[i])]) for i in range(6)]
    return nodes, np.linalg.solve(2 * A.sum(0), -b.sum(0)), A, b
