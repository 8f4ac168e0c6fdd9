"""Terms, sets and losses that are given as Python functions."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._callbacks import Callback
from ._configuration import Keys, hyphenated

Vector = NDArray[np.float64]
_FLOAT = np.dtype(float)


def smooth_term(
    value: Callable[[Vector], float],
    gradient: Callable[[Vector], ArrayLike],
    *,
    smoothness: float = math.inf,
    convexity: float = 0,
) -> Keys:
    """A differentiable convex term.

    `smoothness` is a Lipschitz constant of the gradient, and `convexity` a lower bound on the
    curvature, if you know them.
    """
    handle = _vector_functions(value, lambda x, _: gradient(x), "gradient")
    return {
        "kind": "python-smooth",
        "handle": handle,
        "smoothness": smoothness,
        "convexity": convexity,
    }


def proximal_term(
    value: Callable[[Vector], float],
    prox: Callable[[Vector, float], ArrayLike],
    *,
    convexity: float = 0,
) -> Keys:
    """A convex term f, where prox(v, t) is the exact minimizer of f(u) + |u - v|^2 / (2 t)."""
    handle = _vector_functions(value, prox, "prox")
    return {"kind": "python-proximal", "handle": handle, "convexity": convexity}


def convex_set(project: Callable[[Vector], ArrayLike]) -> Keys:
    """A closed convex set, where project(v) is its point nearest to v."""
    handle = _vector_functions(lambda _: 0, lambda v, _: project(v), "project")
    return {"kind": "python", "handle": handle}


def own_loss(
    value: Callable[[float, float], float],
    slope: Callable[[float, float], float],
    curvature: Callable[[float, float], float],
    *,
    largest_curvature: float | None = None,
    classifies: bool = False,
) -> Keys:
    """A smooth convex loss, for `loss` and `table`.

    The three functions take a prediction and a target. They return the loss and its first two
    derivatives by the prediction. `largest_curvature` bounds the second, if you know a bound.
    With `classifies`, the targets are two classes, as 1 and -1.
    """
    functions = {"value": value, "slope": slope, "curvature": curvature}
    handle = Callback(
        "Loss", lambda guard: {name: guard(_as_float(f)) for name, f in functions.items()}
    )
    keys = {"largest_curvature": largest_curvature, "classifies": classifies}
    return {"name": "org.rfdgm.python.PythonLoss", "handle": handle} | hyphenated(keys)


def vector_like(given: ArrayLike, size: int, what: str) -> Vector:
    """Returns what a user's code gave as a vector, without repeating or dropping any entry."""
    if type(given) is np.ndarray and given.shape == (size,) and given.dtype is _FLOAT:
        return given
    vector = np.asarray(given, dtype=float)
    if given is None or vector.size != size:
        found = "None" if given is None else f"the shape {vector.shape}"
        raise ValueError(f"{what} must have one entry for each of {size} variables, found {found}")
    return vector.ravel()


def _as_float(function: Callable[[float, float], float]) -> Callable[[float, float], float]:
    return lambda prediction, target: float(function(float(prediction), float(target)))


def _vector_functions(
    value: Callable[[Vector], float], apply: Callable[[Vector, float], ArrayLike], name: str
) -> Callback:
    def java_value(x: Any) -> float:
        return float(np.asarray(value(np.array(x))).item())

    def java_apply(x: Any, step: float, into: Any) -> None:
        into[:] = vector_like(apply(np.array(x), float(step)), len(into), f"the result of {name}")

    return Callback(
        "Function", lambda guard: {"value": guard(java_value), "apply": guard(java_apply)}
    )
