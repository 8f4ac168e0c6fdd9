"""The yardstick of the benchmark's `large` part: NIDS (Li, Shi and Yan, 2019) in SciPy.

Usage: nids.py LIBSVM_FILE OPTIMUM

Twenty nodes on a fixed graph fit a logistic regression with the penalty |x|^2 / 2. The loop ends
when their mean is within 1e-6 of the optimum and they agree as closely, or after 100 CPU seconds.
"""

import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy import sparse, special
from scipy.sparse.linalg import svds

NODES = 20
TOLERANCE = 1e-6
MOST_SECONDS = 100


def read_margins(path: str) -> sparse.csr_matrix:
    """Returns each row times its label."""
    where, which, entries = [], [], []
    with open(path, encoding="ascii") as lines:
        for row, line in enumerate(lines):
            label, *pairs = line.split()
            for pair in pairs:
                column, value = pair.split(":")
                where.append(row)
                which.append(int(column) - 1)
                entries.append(float(label) * float(value))
    return sparse.csr_matrix((entries, (where, which)))


def mixing_matrix() -> np.ndarray:
    """Returns (I + W) / 2, where W averages over a ring with chords, of degree 6."""
    identity = np.eye(NODES)
    neighbors = sum(np.roll(identity, hop, axis=0) for hop in (-7, -3, -1, 1, 3, 7))
    return (identity + (identity + neighbors) / 7) / 2


def fit(path: str, optimum: float) -> str:
    data = read_margins(path)
    shares = [data[node::NODES] for node in range(NODES)]
    forward = sparse.block_diag(shares, format="csr")
    backward = forward.transpose().tocsr()
    steepest = max(svds(share, k=1, return_singular_vectors=False)[0] for share in shares)
    step = 1.9 / (steepest**2 / 4 + 1 / NODES)
    mixing = mixing_matrix()

    def descend(points: np.ndarray) -> np.ndarray:
        pull = backward @ special.expit(-(forward @ points.reshape(-1)))
        return points + step * (pull.reshape(points.shape) - points / NODES)

    descended = descend(np.zeros((NODES, data.shape[1])))
    points, rounds = descended, 0
    while True:
        earlier, descended = descended, descend(points)
        points = mixing @ (points + descended - earlier)
        rounds += 1
        if rounds % 50 == 0:
            center = points.mean(axis=0)
            value = np.logaddexp(0, -(data @ center)).sum() + center @ center / 2
            spread = np.linalg.norm(points - center, axis=1).max() / np.linalg.norm(center)
            error = max(value / optimum - 1, spread)
            if error <= TOLERANCE or time.process_time() > MOST_SECONDS:
                return f"error {error:.0e} after {rounds} rounds"


if __name__ == "__main__":
    print(fit(sys.argv[1], float(sys.argv[2])))
