"""Runs one command of the engine on a thread of its own, so that Ctrl-C reaches the caller."""

import ctypes
import re
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._callbacks import Callback
from ._java import java_class

_QUIET_SECONDS = 2
_REDRAW_SECONDS = 0.2

# The engine's log is one for the whole process.
_one_at_a_time = threading.Lock()
_thread = threading.local()


@dataclass
class Outcome:
    """A command's exit code, its standard output, and its messages."""

    code: int
    printed: str
    errors: list[str]
    warnings: list[str]


def execute(arguments: list[str], callbacks: list[Callback], progress: bool) -> Outcome:
    """Raises the first exception of a callback, with its own traceback."""
    import jpype

    command = java_class("cli.EmbeddedCommand")()
    registry = java_class("python.Callbacks")
    failures: list[BaseException] = []
    codes: list[int] = []
    ended = threading.Event()

    def guard(function: Callable[..., Any]) -> Callable[..., Any]:
        def guarded(*given: Any) -> Any:
            if not hasattr(_thread, "known"):
                _keep_thread_state()
            try:
                return function(*given)
            except BaseException as failure:
                failures.append(failure)
                command.cancel()
                raise jpype.JClass("java.lang.IllegalStateException")(repr(failure)) from None

        return guarded

    def work() -> None:
        _thread.known = True
        try:
            with _one_at_a_time:
                try:
                    for callback in callbacks:
                        interface = getattr(registry, callback.interface)
                        proxy = jpype.JProxy(interface, dict=callback.functions(guard))
                        registry.put(callback.handle, jpype.JObject(proxy, interface))
                    codes.append(int(command.execute(arguments)))
                finally:
                    registry.clear()
        except BaseException as failure:
            failures.append(failure)
        finally:
            jpype.JClass("java.lang.Thread").detach()
            ended.set()

    threading.Thread(target=work, name="rfdgm", daemon=True).start()
    try:
        _wait(ended, command if progress else None)
    except KeyboardInterrupt:
        command.cancel()
        ended.wait()
        raise
    if failures:
        raise failures[0]
    said = re.split(r"(?m)^(error|internal error|warning): ", str(command.err()))
    messages = [(kind, text.strip()) for kind, text in zip(said[1::2], said[2::2], strict=True)]
    return Outcome(
        codes[0],
        str(command.out()),
        [text for kind, text in messages if kind != "warning"],
        [text.splitlines()[0] for kind, text in messages if kind == "warning"],
    )


def _keep_thread_state() -> None:
    """Keeps Python's state for this Java thread. Building it anew would double a call's cost."""
    _thread.known = True
    ctypes.pythonapi.PyGILState_Ensure()


def _wait(ended: threading.Event, command: Any) -> None:
    started, shown = time.monotonic(), ""
    try:
        while not ended.wait(_REDRAW_SECONDS):
            if command is not None and time.monotonic() - started > _QUIET_SECONDS:
                line = str(command.progress())
                if line != shown:
                    print("\r" + line.ljust(len(shown)), end="", file=sys.stderr, flush=True)
                    shown = line
    finally:
        if shown:
            print("\r" + " " * len(shown) + "\r", end="", file=sys.stderr, flush=True)
