"""Python code that the engine calls back. A configuration names it by a handle."""

import uuid
from collections.abc import Callable
from typing import Any

Guard = Callable[[Callable[..., Any]], Callable[..., Any]]


class Callback:
    """One term, set, loss or method.

    `functions` gives, by name, what implements the Java interface `Callbacks.<interface>`. It takes
    the guard that must go around each of them, which keeps an exception for the caller.
    """

    def __init__(self, interface: str, functions: Callable[[Guard], dict[str, Any]]) -> None:
        self.handle = uuid.uuid4().hex
        self.interface = interface
        self.functions = functions
