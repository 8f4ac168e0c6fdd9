"""Methods that are written in Python. The class PythonNode in Java is the other end."""

import inspect
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._callbacks import Callback, Guard
from ._configuration import Keys, hyphenated
from ._java import java_class
from ._own import Vector, vector_like

_STEP, _SEND_EACH, _SUBGRADIENT, _CHANGED, _JOINED = 1, 2, 3, 4, 5
_HEADER = 4
_NOTHING = -1


class Site:
    """What a node has to itself: its objective f = s + r, its set X, and exact solvers.

    s is the smooth part of f, and r the rest.
    """

    def __init__(self, java: Any) -> None:
        self._java = java
        self._gradient = java.gradient
        self._point: Vector = np.frombuffer(java.point(), dtype=float)
        self.index: int = int(java.index())
        self.id: str = str(java.id())
        self.dimension: int = len(self._point)
        self.start: Vector = np.array(java.start())

    @property
    def smoothness(self) -> float:
        """A Lipschitz constant of the gradient of s."""
        return float(self._java.smoothness())

    def shared(self, neighbor: int) -> NDArray[np.int64]:
        """Returns the positions in x of the variables that a neighbor holds too, in its order."""
        return np.array(self._java.shared(int(neighbor)), dtype=np.int64)

    def value(self, x: ArrayLike) -> float:
        """Returns f(x)."""
        self._put(x)
        return float(self._java.value())

    def gradient(self, x: ArrayLike) -> Vector:
        """Returns the gradient of s at x."""
        self._put(x)
        self._gradient()
        return self._point.copy()

    def subgradient(self, x: ArrayLike) -> Vector:
        """Returns a subgradient of f at x."""
        self._put(x)
        self._java.subgradient()
        return self._point.copy()

    def prox(self, v: ArrayLike, t: float) -> Vector:
        """Returns the minimizer over X of r(x) + |x - v|^2 / (2 t)."""
        self._put(v)
        self._java.prox(float(t))
        return self._point.copy()

    def project(self, v: ArrayLike) -> Vector:
        """Returns the point of X nearest to v."""
        self._put(v)
        self._java.project()
        return self._point.copy()

    def argmax(self, w: ArrayLike, rho: float) -> Vector:
        """Returns the maximizer over X of w'x - f(x) - (rho / 2) |x|^2."""
        self._put(w)
        self._java.argmax(float(rho))
        return self._point.copy()

    def _put(self, x: ArrayLike) -> None:
        self._point[:] = vector_like(x, self.dimension, "a point")


class Inbox:
    """The messages that reached a node in one round. There may be none."""

    __slots__ = ("_senders", "messages", "round", "weights")

    def __init__(self, round: int, senders: Vector, weights: Vector, messages: Vector) -> None:
        self.round = round
        """The round, counted from 0."""
        self.weights = weights
        """The weight of each message's link: 1 / (1 + the larger degree of its ends)."""
        self.messages = messages
        """The messages along the first axis, in the shape in which this node sends.

        Messages of other sizes come as a list of flat arrays.
        """
        self._senders = senders

    @property
    def senders(self) -> NDArray[np.int64]:
        """The index of each message's sender."""
        return self._senders.astype(np.int64)

    def mix(self, own: ArrayLike) -> Vector:
        """Returns own + the sum of weight * (message - own): the weighted neighborhood's mean."""
        mine = np.asarray(own, dtype=float)
        if not len(self.weights):
            return mine.copy()
        gaps = self.messages - mine
        mixed: Vector = self.weights.dot(gaps) if gaps.ndim <= 2 else gaps.T.dot(self.weights).T
        mixed += mine
        return mixed


class Method(ABC):
    """What one node does under a method of your own. Each node gets an instance.

    The constructor takes the node's `Site`, and sets `x`. Its further parameters are the method's
    keys, which `method(...)` can set or tune. In each round a node sends, and then receives.
    """

    assumptions: ClassVar[tuple[str, ...]] = ()
    """What the method needs, such as "smooth" or "unconstrained". Other problems are refused."""
    bears: ClassVar[tuple[str, ...]] = ()
    """What it is made for, of "one-way", "loss", "delay", "noise", "compression", "asynchrony",
    "nodes-off" and "change". It is refused on one-way links otherwise, and warned of elsewhere."""
    partitioned: ClassVar[bool] = False
    """Whether it works on partitioned problems, by exchanging only `Site.shared` entries."""
    gradients: ClassVar[tuple[int, ...]] = ()
    """The rows of a message that are gradients, which noise meets differently if preconditioned."""
    scalars: ClassVar[int] = 0
    """How many numbers at the end of a message are exempt from noise and compression."""

    x: Vector
    """The node's estimate."""

    def send(self) -> ArrayLike | None:
        """Returns the message for all neighbors, by default x, or None to send nothing."""
        return self.x

    def send_each(self, neighbors: NDArray[np.int64]) -> Iterable[ArrayLike | None]:
        """Override this in place of `send` to return a message for each neighbor's index."""
        raise NotImplementedError

    @abstractmethod
    def receive(self, inbox: Inbox) -> None:
        """Takes the round's step. It is called in every round, also when nothing has arrived."""

    def changed(self, round: int, joined: bool) -> None:
        """Says, before a round, that the node has joined or has a new problem, or both.

        `send` is then called anew. A node learns nothing of changes at the others.
        """
        return None

    def subgradient(self) -> ArrayLike | None:
        """Returns a subgradient at x of f plus the indicator of X, if the method knows one.

        Without it the stopping test cannot pass at a kink or on the boundary.
        """
        return None


def method(name: str | type[Method], **keys: Any) -> Keys:
    """A built-in method or a `Method` class with its keys, and `tune` or `label` to compare it."""
    if isinstance(name, str):
        return {"name": name} | hyphenated(keys)
    if not (isinstance(name, type) and issubclass(name, Method)):
        raise ValueError(f"method: expected a name or a subclass of rfdgm.Method, found {name!r}")
    handle = Callback("Method", lambda guard: _functions(name, guard))
    return {"name": "org.rfdgm.python.PythonMethod", "handle": handle} | hyphenated(keys)


def method_keys(given: Any) -> Keys:
    if not isinstance(given, Mapping):
        return method(given)
    keys = dict(given)
    return keys | method(keys["name"]) if "name" in keys else keys


def _functions(kind: type[Method], guard: Guard) -> dict[str, Any]:
    import jpype

    def start(java_site: Any, java_node: Any, values: Any) -> Any:
        named = {key: _typed(p, values[key.replace("_", "-")]) for key, p in parameters.items()}
        site = Site(java_site)
        create: Any = kind
        node = _Node(create(site, **named), site.dimension, java_node)
        functions = {"attach": node.attach, "call": guard(node.call)}
        return jpype.JProxy(java_class("python.Callbacks").Node, dict=functions)

    parameters = {
        parameter.name: parameter
        for parameter in list(inspect.signature(kind).parameters.values())[1:]
        if parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    }
    method_class = java_class("python.PythonMethod")
    keys = method_class.Keys()
    declared = kind.assumptions, kind.bears, kind.partitioned, kind.scalars, kind.gradients
    optional = [_overrides(kind, name) for name in ("send_each", "subgradient", "changed")]
    description = method_class.Description(kind.__name__, *declared, *optional, keys)
    for name, parameter in parameters.items():
        default = parameter.default
        if isinstance(default, bool | str):
            keys.key(name.replace("_", "-"), default)
        else:
            number = default if isinstance(default, int | float) else np.nan
            keys.numberKey(name.replace("_", "-"), float(number), default is parameter.empty)
    return {"description": lambda: description, "start": guard(start)}


def _overrides(kind: type[Method], name: str) -> bool:
    return getattr(kind, name) is not getattr(Method, name)


def _typed(parameter: inspect.Parameter, value: Any) -> Any:
    """Gives a key's value the type of its default. NaN stands for a key that was not given."""
    default = parameter.default
    if isinstance(default, bool | str):
        return type(default)(value)
    number = float(value)
    if np.isnan(number):
        return default
    return int(number) if isinstance(default, int) and number.is_integer() else number


class _Node:
    """Answers the requests in the buffer that it shares with PythonNode, which describes them."""

    def __init__(self, state: Method, dimension: int, java: Any) -> None:
        self._state = state
        self._dimension = dimension
        self._java = java
        self._buffer: Vector = np.empty(0)
        self._header = self._buffer.view(np.int64)
        self._shape: tuple[int, ...] = (dimension,)
        self._broadcasts = not _overrides(type(state), "send_each")

    def attach(self, buffer: Any) -> None:
        self._buffer = np.frombuffer(buffer, dtype=float)
        self._header = self._buffer[:_HEADER].view(np.int64)

    def call(self) -> None:
        request, round, count, length = self._header.tolist()
        if request == _SUBGRADIENT:
            found = self._state.subgradient()
            self._answer(
                None if found is None else vector_like(found, self._dimension, "a subgradient")
            )
        elif request == _SEND_EACH:
            self._answer(self._messages(self._buffer[_HEADER : _HEADER + count].astype(np.int64)))
        else:
            if request == _STEP:
                self._state.receive(self._inbox(round, count, length))
            elif request in (_CHANGED, _JOINED):
                self._state.changed(round, request == _JOINED)
            message = self._state.send() if self._broadcasts else None
            if message is not None:
                message = np.asarray(message, dtype=float)
                self._shape = message.shape
            self._answer(message)

    def _messages(self, neighbors: NDArray[np.int64]) -> Vector:
        given = list(self._state.send_each(neighbors))
        if len(given) != len(neighbors):
            raise ValueError(f"send_each must return {len(neighbors)} messages, not {len(given)}")
        messages = [np.asarray(message, dtype=float) for message in given if message is not None]
        self._shape = messages[0].shape if messages else self._shape
        lengths = [_NOTHING if message is None else np.size(message) for message in given]
        return np.concatenate([lengths, *(message.ravel() for message in messages)])

    def _inbox(self, round: int, count: int, length: int) -> Inbox:
        given = self._buffer[_HEADER : _HEADER + length].copy()
        lengths = given[2 * count : 3 * count].tolist()
        messages: Any = given[3 * count :]
        if lengths.count(math.prod(self._shape)) == count:
            messages = messages.reshape((count, *self._shape))
        else:
            messages = np.split(messages, np.cumsum(lengths[:-1], dtype=int))
        return Inbox(round, given[:count], given[count : 2 * count], messages)

    def _answer(self, numbers: NDArray[Any] | None) -> None:
        """Writes how many numbers there are, then x, and then the numbers."""
        first = 1 + self._dimension
        end = first if numbers is None else first + numbers.size
        if end > len(self._buffer):
            self.attach(self._java.reserve(end))
        buffer = self._buffer
        buffer[0] = _NOTHING if numbers is None else numbers.size
        buffer[1:first] = vector_like(self._state.x, self._dimension, "x")
        if numbers is not None:
            buffer[first:end] = numbers.ravel()
