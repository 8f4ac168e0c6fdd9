"""Convex optimization over networks whose links come and go.

This package writes a configuration from Python's objects, runs the Java engine on it in this
process, and reads the results. It holds no mathematics of its own.
"""

from ._commands import RfdgmWarning, check, compare, resume, run
from ._method import Inbox, Method, Site, method
from ._own import convex_set, own_loss, proximal_term, smooth_term
from ._problems import (
    Node,
    ball,
    box,
    distance,
    l1,
    l1_ball,
    linear,
    linear_constraints,
    loss,
    max_affine,
    quadratic,
    simplex,
    table,
)
from ._results import Comparison, Result

__all__ = [
    "Comparison",
    "Inbox",
    "Method",
    "Node",
    "Result",
    "RfdgmWarning",
    "Site",
    "ball",
    "box",
    "check",
    "compare",
    "convex_set",
    "distance",
    "l1",
    "l1_ball",
    "linear",
    "linear_constraints",
    "loss",
    "max_affine",
    "method",
    "own_loss",
    "proximal_term",
    "quadratic",
    "resume",
    "run",
    "simplex",
    "smooth_term",
    "table",
]
