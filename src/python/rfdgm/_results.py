"""What a run or a comparison has written, as arrays, frames and figures."""

import html
import json
import os
import re
import shutil
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ERRORS = ("optimality_error", "consensus_error")
_TEXT_COLUMNS = ("id", "node", "variable", "variant", "label", "method")
# A CSV file has an apostrophe before text that a spreadsheet would take for a formula.
_APOSTROPHE = re.compile(r"^'(?=[ ']*[=+\-@\t\r])")


class _Files:
    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder)

    def frame(self, name: str) -> pd.DataFrame:
        """Returns one of the CSV files, such as "allocation" or "prices"."""
        file = self.folder / (name.removesuffix(".csv") + ".csv")
        if not file.exists():
            names = ", ".join(sorted(path.stem for path in self.folder.glob("*.csv")))
            raise ValueError(f"there is no table {name!r}; this result has {names}")
        frame = pd.read_csv(
            file,
            dtype=dict.fromkeys(("id",) if name == "nodes" else _TEXT_COLUMNS, str),
            keep_default_na=False,
            na_values=[""],
            float_precision="round_trip",
        )
        for column in frame.select_dtypes(exclude=["number", "bool"]):
            frame[column] = frame[column].fillna("").str.replace(_APOSTROPHE, "", regex=True)
        return frame.rename(columns=lambda column: _APOSTROPHE.sub("", column))

    def write(self, folder: str | os.PathLike[str]) -> Path:
        """Copies the usual files into a new or empty folder, and returns it."""
        target = Path(folder)
        if target.exists() and any(target.iterdir()):
            raise ValueError(f"{target} is not empty; choose another folder")
        return Path(shutil.copytree(self.folder, target, dirs_exist_ok=True))


class Result(_Files):
    """The result of a run, read from its folder. Each field of result.json is an attribute."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        super().__init__(folder)
        self._fields = json.loads((self.folder / "result.json").read_text(encoding="utf-8"))
        self.status: str = self._fields["status"]
        self.reason: str = self._fields["reason"]
        self.warnings: list[str] = self._fields["warnings"]
        self.rounds: int = self._fields["rounds"]
        self.variables: list[str] = self._fields["variables"]
        self.solution: NDArray[np.float64] = np.array(self._fields["solution"], dtype=float)
        reference = self._fields["reference_solution"]
        self.reference_solution = None if reference is None else np.array(reference, dtype=float)

    def __getattr__(self, name: str) -> Any:
        if name not in self.__dict__.get("_fields", ()):
            raise AttributeError(f"a Result has no attribute {name!r}")
        return self._fields[name]

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields})

    @cached_property
    def trace(self) -> pd.DataFrame:
        """The errors and the cost against rounds."""
        return self.frame("trace")

    @cached_property
    def nodes(self) -> pd.DataFrame:
        """The last estimates by node; if the problem is partitioned, a row for each variable."""
        return self.frame("nodes").set_index("id")

    def plot(self, *measures: str, x: str = "round") -> "Figure":
        """Draws columns of the trace, by default the two errors."""
        return _figure({self._fields["method"]: [self.trace]}, measures, x)

    def __repr__(self) -> str:
        return f"<Result: {self.status} after {self.rounds:,} rounds, solution {self.solution}>"

    def _repr_html_(self) -> str:
        figures = ("method", "solution_objective", "reference_objective", "gap", "consensus_error")
        known = {name: self._fields[name] for name in figures if self._fields.get(name) is not None}
        return "".join(
            [
                f"<p><b>{html.escape(self.status)}</b> after {self.rounds:,} rounds: ",
                f"{html.escape(self.reason)}</p>",
                *(f"<p><b>Warning:</b> {html.escape(warning)}</p>" for warning in self.warnings),
                pd.DataFrame([known]).to_html(index=False),
                pd.DataFrame({"solution": self.solution}, self.variables).to_html(max_rows=20),
            ]
        )


class Comparison(_Files):
    """The result of a comparison. Its folder also holds figure.pdf and summary.tex."""

    def __init__(self, folder: str | os.PathLike[str], printed: str = "") -> None:
        super().__init__(folder)
        self._printed = re.sub(r"(?m)^Results are in .*", "", printed).strip()

    @cached_property
    def summary(self) -> pd.DataFrame:
        """A row for each variant and method, with its rank and its cost of each level."""
        return self.frame("summary")

    @cached_property
    def runs(self) -> pd.DataFrame:
        """A row for each single run."""
        return self.frame("runs")

    @cached_property
    def traces(self) -> pd.DataFrame:
        """The traces of all runs, with the columns variant, label and seed."""
        ran = self.runs[self.runs["trace"].fillna("") != ""]
        traces = [
            self.frame(run["trace"]).assign(
                variant=run["variant"], label=run["label"], seed=run["seed"]
            )
            for _, run in ran.iterrows()
        ]
        return pd.concat(traces, ignore_index=True)

    def plot(self, *measures: str, x: str = "round") -> "Figure":
        """Draws columns of the traces, with one line for each seed in its method's color."""
        curves: dict[str, list[pd.DataFrame]] = {}
        for _, trace in self.traces.groupby(["variant", "label", "seed"], sort=False):
            name = ", ".join(filter(None, [trace["label"].iloc[0], trace["variant"].iloc[0]]))
            curves.setdefault(name, []).append(trace)
        return _figure(curves, measures, x)

    def __repr__(self) -> str:
        return self._printed or f"<Comparison in {self.folder}>"

    def _repr_html_(self) -> str:
        figure = (self.folder / "figure.svg").read_text(encoding="utf-8")
        return f"<pre>{html.escape(repr(self))}</pre>{figure[figure.index('<svg') :]}"


def _figure(curves: dict[str, list[pd.DataFrame]], measures: tuple[str, ...], x: str) -> "Figure":
    from matplotlib import pyplot

    first = next(iter(curves.values()))[0]
    if not measures:
        measures = _ERRORS if first[_ERRORS[0]].notna().any() else ("objective", _ERRORS[1])
    for name in (x, *measures):
        if name not in first:
            raise ValueError(f"the trace has no column {name!r}; it has {', '.join(first.columns)}")
    size = (4.5 * len(measures), 3.2)
    figure, axes = pyplot.subplots(1, len(measures), figsize=size, squeeze=False, layout="tight")
    for axis, measure in zip(axes[0], measures, strict=True):
        lines = []
        for k, traces in enumerate(curves.values()):
            style: dict[str, Any] = {"color": f"C{k}", "linestyle": ("-", "--", ":")[k // 10 % 3]}
            drawn = [axis.plot(trace[x], trace[measure], **style)[0] for trace in traces]
            lines.append(drawn[0])
        axis.set(xlabel=x.replace("_", " "), ylabel=measure.replace("_", " "))
        if not measure.endswith(("objective", "accuracy")):
            axis.set_yscale("log", nonpositive="mask")
    for text in axes[0][0].legend(lines, list(curves)).get_texts():
        text.set_parse_math(False)
    return figure
