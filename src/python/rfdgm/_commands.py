"""run, compare, check and resume: each is one command of the engine, run in this process."""

import difflib
import json
import os
import re
import shutil
import tempfile
import warnings
import weakref
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ._configuration import Configuration, Keys, hyphenated
from ._execution import Outcome, execute
from ._method import method_keys
from ._networks import network_keys
from ._problems import problem_keys
from ._results import Comparison, Result

Folder = str | os.PathLike[str]
Written = TypeVar("Written", Result, Comparison)

# The keywords that stand for a key inside a block.
_BLOCKS = {
    "problem": ("dimension", "variables", "start"),
    "network": ("faults", "compression", "clock"),
    "stop": ("tolerance", "rounds"),
    "compare": ("seeds", "vary", "levels", "relative", "rank", "figure"),
}
_FAILED, _BAD_INPUT, _MISSED = 1, 2, 3


class RfdgmWarning(UserWarning):
    """What to know before relying on a result, such as that it missed its tolerance."""


def run(
    problem: Any,
    network: Any = None,
    *,
    method: Any = None,
    out: Folder | None = None,
    progress: bool = True,
    flags: Sequence[str] = (),
    **keys: Any,
) -> Result:
    """Solves a problem over a network.

    Args:
        problem: a list of `Node`, a `table`, a dict with the keys of `problem`, or the path of a
            configuration, which the other arguments then change.
        network: a NetworkX graph, a list with one for each round, or a dict of keys.
        method: a name, a `Method` class, or `method(...)` with its keys.
        out: the folder for the usual files. Without it they last as long as the result.
        progress: whether a run of more than two seconds shows a line on standard error.
        flags: further flags of the command line, such as "--force" or "--workers=2".
        keys: any key of a configuration, as in `seed=2` or `stop={"time": "5m"}`, and the short
            forms `tolerance`, `rounds`, `dimension`, `variables`, `start`, `faults`,
            `compression` and `clock`.

    Raises:
        ValueError: if the input is wrong.
        RuntimeError: if the run fails.
    """
    if method is not None:
        keys["method"] = method_keys(method)
    with _Workspace(out) as space:
        outcome = space.execute("run", problem, network, keys, progress, flags)
        return space.hand_over(_warned(Result(space.folder), outcome))


def compare(
    problem: Any,
    network: Any = None,
    *,
    methods: Sequence[Any] | None = None,
    out: Folder | None = None,
    progress: bool = True,
    flags: Sequence[str] = (),
    **keys: Any,
) -> Comparison:
    """Runs several methods on one problem, and ranks them.

    Each of `methods` is like `method` in `run`, and may have `tune` and `label`. The other
    arguments are those of `run`, with the further short forms `seeds`, `vary`, `levels`,
    `relative`, `rank` and `figure`.
    """
    if methods is not None:
        keys["compare.methods"] = [method_keys(method) for method in methods]
    with _Workspace(out) as space:
        outcome = space.execute("compare", problem, network, keys, progress, flags)
        return space.hand_over(_warned(Comparison(space.folder, outcome.printed), outcome))


def check(problem: Any, network: Any = None, *, method: Any = None, **keys: Any) -> dict[str, Any]:
    """Tests the assumptions without simulating, and returns what `rfdgm check --json` prints."""
    if method is not None:
        keys["method"] = method_keys(method)
    with _Workspace(None) as space:
        return dict(json.loads(space.execute("check", problem, network, keys, False, ()).printed))


def resume(
    folder: Folder, *, progress: bool = True, flags: Sequence[str] = (), **keys: Any
) -> Result | Comparison:
    """Continues the run or comparison in a folder, as with more `rounds` or more `seeds`."""
    path = Path(folder).absolute()
    arguments = Configuration(_paths(keys), path).arguments
    outcome = _succeeded(execute(["resume", str(path), *arguments, *flags], [], progress))
    if (path / "summary.csv").exists():
        return _warned(Comparison(path, outcome.printed), outcome)
    return _warned(Result(path), outcome)


class _Workspace:
    """The folder of one command. A temporary one goes with its result, or with an error."""

    def __init__(self, out: Folder | None) -> None:
        self._temporary = out is None
        self.folder = Path(tempfile.mkdtemp(prefix="rfdgm-") if out is None else out).absolute()
        self.folder.mkdir(parents=True, exist_ok=True)

    def __enter__(self) -> "_Workspace":
        return self

    def __exit__(self, *_: object) -> None:
        if self._temporary:
            shutil.rmtree(self.folder, ignore_errors=True)

    def hand_over(self, result: Written) -> Written:
        if self._temporary:
            weakref.finalize(result, shutil.rmtree, self.folder, ignore_errors=True)
            self._temporary = False
        return result

    def execute(
        self,
        command: str,
        problem: Any,
        network: Any,
        keywords: Keys,
        progress: bool,
        flags: Sequence[str],
    ) -> Outcome:
        keys = _paths(keywords)
        in_file = isinstance(problem, str | os.PathLike)
        if not in_file:
            own = {
                key: keys.pop(f"problem.{key}")
                for key in _BLOCKS["problem"]
                if f"problem.{key}" in keys
            }
            whole = problem if isinstance(problem, Mapping) else {"nodes": problem}
            keys = {"problem": problem_keys({**whole, **own})} | keys
        if network is not None:
            keys = {"network": network_keys(network)} | keys
        configuration = Configuration(keys, self.folder)
        arguments = configuration.arguments
        if configuration.callbacks:
            arguments = [*_for_callbacks(keys, flags), *arguments]
        arguments += ["--json"] if command == "check" else [f"--out={self.folder}", *flags]
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(problem) if in_file else Path(scratch, "empty.conf")
            if not in_file:
                file.write_text("{}")
            arguments = [command, *arguments, "--", str(file)]
            outcome = execute(arguments, configuration.callbacks, progress)
        if outcome.code == _BAD_INPUT:
            for unused in configuration.created:
                unused.unlink()
        return _succeeded(outcome)


def _paths(keywords: Keys) -> Keys:
    block_of = {key: f"{block}.{key}" for block, keys in _BLOCKS.items() for key in keys}
    # The engine would suggest another key, since it knows no short forms. `seed` is a true key.
    for key in keywords.keys() - {*block_of, "seed"}:
        if near := difflib.get_close_matches(key, block_of, n=1, cutoff=0.85):
            raise ValueError(f'{key}: unknown key; did you mean "{near[0]}"?')
    return {block_of.get(key, key): value for key, value in hyphenated(keywords).items()}


def _for_callbacks(keys: Keys, flags: Sequence[str]) -> list[str]:
    """Python runs one thread at a time, and its objects can go to no file or worker."""
    wanted = [key for key in keys if key.startswith("checkpoint")]
    wanted += [flag for flag in flags if flag.startswith("--workers")]
    if wanted:
        raise ValueError(
            f"{wanted[0]}: a term, set, loss or method written in Python lives in this process "
            "alone, so it cannot go into a checkpoint or to a worker; write it in Java for that"
        )
    return ["--set=engine={kind=sequential,threads=1}", "--set=checkpoint.every=off"]


def _succeeded(outcome: Outcome) -> Outcome:
    if outcome.code in (0, _MISSED) and not outcome.errors:
        return outcome
    # The keys went in by --set and an empty file, which are no places that the caller knows.
    message = re.sub(r"(--set|\S*empty\.conf): ", "", "\n".join(outcome.errors))
    raise ValueError(message) if outcome.code == _BAD_INPUT else RuntimeError(message)


def _warned(result: Written, outcome: Outcome) -> Written:
    messages = outcome.warnings
    if isinstance(result, Result):
        messages = list(result.warnings)
        if outcome.code == _MISSED:
            messages.insert(0, f"the run ended as {result.status}: {result.reason}")
    for message in messages:
        warnings.warn(message, RfdgmWarning, stacklevel=3)
    return result
