"""Nodes, terms, sets and tables, each as the keys that a configuration has for it."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._configuration import Arrays, DataFile, Keys, hyphenated, is_sparse, sparse_arrays

# The keys of terms and sets whose last axis runs over the variables.
_MATRICES = ("A", "rows")
_VECTORS = ("b", "weight", "center", "lower", "upper")


class Node(dict[str, Any]):
    """One participant, with the terms whose sum it minimizes and the sets that bind it.

    With `variables`, it holds only the variables of those names. With `coupling`, its variables are
    its own, and it shares a resource. Further keywords are further keys of a node.
    """

    def __init__(
        self,
        id: object,
        objective: Sequence[Keys] | Keys = (),
        constraints: Sequence[Keys] | Keys = (),
        **keys: Any,
    ) -> None:
        super().__init__(id=str(id), **hyphenated(keys))
        for key, parts in (("objective", objective), ("constraints", constraints)):
            if parts:
                self[key] = [parts] if isinstance(parts, Mapping) else list(parts)


def quadratic(A: ArrayLike, b: ArrayLike = 0, c: float = 0) -> Keys:
    """The term x'Ax + b'x + c."""
    return {"kind": "quadratic", "A": A, "b": b, "c": c}


def linear(b: ArrayLike, c: float = 0) -> Keys:
    """The term b'x + c."""
    return {"kind": "linear", "b": b, "c": c}


def l1(weight: ArrayLike = 1) -> Keys:
    """The sum of weight[k] * |x[k]|."""
    return {"kind": "l1", "weight": weight}


def distance(center: ArrayLike = 0, weight: float = 1) -> Keys:
    """The Euclidean distance from a center, times a weight."""
    return {"kind": "distance", "center": center, "weight": weight}


def max_affine(A: ArrayLike, b: ArrayLike = 0) -> Keys:
    """The largest entry of Ax + b."""
    return {"kind": "max-affine", "A": A, "b": b}


def loss(kind: str | Keys, rows: Any, targets: ArrayLike, **keys: Any) -> Keys:
    """A loss summed over dense or sparse rows. `kind` is a name such as "huber", or `own_loss`."""
    term: Keys = {"name": kind} if isinstance(kind, str) else dict(kind)
    return {"kind": term.pop("name"), **term, "rows": rows, "targets": targets} | hyphenated(keys)


def box(lower: ArrayLike = -math.inf, upper: ArrayLike = math.inf) -> Keys:
    """The set lower <= x <= upper."""
    return {"kind": "box", "lower": lower, "upper": upper}


def linear_constraints(A: Any, lower: ArrayLike = -math.inf, upper: ArrayLike = math.inf) -> Keys:
    """The set lower <= Ax <= upper, for a dense or sparse A."""
    return {"kind": "linear", "A": A, "lower": lower, "upper": upper}


def ball(radius: float, center: ArrayLike = 0) -> Keys:
    """The points within a Euclidean distance of a center."""
    return {"kind": "ball", "radius": radius, "center": center}


def l1_ball(radius: float) -> Keys:
    """The points whose absolute entries sum to at most the radius."""
    return {"kind": "l1-ball", "radius": radius}


def simplex(total: float = 1) -> Keys:
    """The points with no negative entry, whose entries sum to the total."""
    return {"kind": "simplex", "total": total}


def table(data: Any, target: Any, *, test: Any = None, **keys: Any) -> Keys:
    """A linear model that is fitted to rows, which are dealt to the nodes.

    Either `data` is a frame and `target` the name of a column, or `data` is a frame, an array or a
    sparse matrix and `target` has a value for each row. `test` holds test rows in the same form: a
    frame, or a pair of rows and targets. Further keywords are the keys of `kind = table`.
    """
    named = isinstance(data, pd.DataFrame) and np.ndim(target) == 0
    problem: Keys = {"kind": "table", "target": str(target) if named else "target"}
    problem["missing-values"] = []  # A frame marks what is missing itself, so "NA" is a name.
    problem["file"] = _table_file(data, None if named else target)
    if test is not None:
        problem["test-file"] = _table_file(test, None) if named else _table_file(*test)
    if named and (levels := [str(c) for c in data.select_dtypes("category") if c != target]):
        others = {keys.get("node_column"), *keys.get("ignore", ())}
        used = keys.get("features", levels)
        problem["categorical"] = [name for name in levels if name not in others and name in used]
    return problem | hyphenated(keys)


def problem_keys(problem: Any) -> Keys:
    """Takes a list of nodes or a `problem` block, and fills in what its nodes imply."""
    if isinstance(problem, Sequence) and all(isinstance(node, Mapping) for node in problem):
        problem = {"nodes": problem}
    if not isinstance(problem, Mapping):
        raise ValueError(
            "problem: expected a list of Node, a table, a dict of keys or the path of a "
            f"configuration, found a {type(problem).__name__}"
        )
    keys = dict(problem)
    nodes = keys.get("nodes")
    if not isinstance(nodes, Sequence) or not all(isinstance(node, Mapping) for node in nodes):
        return keys
    kind = "explicit"
    if any("coupling" in node for node in nodes):
        kind = "coupled"
    elif any("variables" in node for node in nodes):
        kind = "partitioned"
    kind = keys.setdefault("kind", kind)
    if kind == "coupled":
        keys["nodes"] = [_with_own_dimension(node) for node in nodes]
    elif kind == "explicit" and "dimension" not in keys:
        found = len(keys.get("variables", ())) or next(filter(None, map(_dimension, nodes)), 0)
        if nodes and not found:
            raise ValueError("problem: no array shows the number of variables; give dimension=")
        keys["dimension"] = found or 1
    return keys


def _with_own_dimension(node: Keys) -> Keys:
    if "coupling" not in node:
        return node
    shape = np.shape(node["coupling"])
    return {"dimension": shape[-1] if len(shape) == 2 else _dimension(node) or 1} | node


def _dimension(node: Keys) -> int:
    """Returns the number of variables that the node's first array shows, or 0."""
    for key in ("objective", "constraints"):
        parts = node.get(key, ())
        for part in [parts] if isinstance(parts, Mapping) else parts:
            if not isinstance(part, Mapping):
                raise ValueError(
                    f"node {node.get('id')!r}: {key} holds a {type(part).__name__}; build its "
                    "entries with functions such as quadratic, box, smooth_term and convex_set"
                )
            matrix = [part[name] for name in _MATRICES if name in part]
            for array in matrix or [part[name] for name in _VECTORS if name in part]:
                if shape := np.shape(array):
                    return int(shape[-1] * part.get("classes", 1))
    return 0


def _table_file(data: Any, target: Any) -> DataFile:
    arrays: Arrays = {}
    if is_sparse(data):
        arrays = sparse_arrays("x", data)
    elif isinstance(data, pd.DataFrame):
        arrays = {str(name): _column(column) for name, column in data.items()}
        if len(arrays) < data.shape[1]:
            raise ValueError("problem: two columns of the frame have the same name")
    elif np.ndim(data) == 2:
        rows = np.ma.asarray(data)
        if rows.dtype.kind not in "fiub":
            raise ValueError(f"problem: the rows hold {rows.dtype}; give numbers, or a frame")
        arrays = {"x": np.where(np.ma.getmask(rows), np.nan, np.ma.getdata(rows))}
    else:
        raise ValueError(f"problem: a table has two axes, but this has the shape {np.shape(data)}")
    if target is not None:
        if np.shape(target) != np.shape(data)[:1] or "target" in arrays:
            raise ValueError(
                f"problem.target: expected one value for each of {np.shape(data)[0]} rows, "
                "or the name of a frame's column that holds them"
            )
        arrays["target"] = _column(pd.Series(target))
    return DataFile(arrays)


def _column(column: "pd.Series[Any]") -> NDArray[Any]:
    """Returns numbers with NaN, or text with "", for what is missing."""
    if column.dtype.kind in "iub" and not column.hasnans:
        return column.to_numpy(dtype=np.uint64 if column.dtype.kind == "u" else np.int64)
    if column.dtype.kind in "fiub":
        return column.to_numpy(dtype=float, na_value=np.nan)
    return np.where(column.isna(), "", column.astype(str).to_numpy(dtype=str))
