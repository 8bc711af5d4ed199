"""What every command gives back."""

from __future__ import annotations

import html
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from importlib.metadata import version
from typing import TYPE_CHECKING, Any, cast

import pandas as pd

from . import _plots
from ._errors import PanelkitWarning
from ._formula import Computation
from ._java import Job, Json, call_java

if TYPE_CHECKING:
    from matplotlib.figure import Figure

VERSION = version("panelkit")

# A later run must not write these again.
_DESTINATIONS = {"output", "format", "plot", "fitted", "unit_slopes"}


@dataclass(frozen=True)
class Run:
    """A job with its answer, and the answers of later runs on the same columns."""

    job: Job
    answer: Json
    # The data frame's index, if there was one.
    rows: pd.Index | None = None
    computations: Sequence[Computation] = ()
    later: dict[str, Json] = field(default_factory=dict)

    def current_report(self) -> Json:
        """The report as this release makes it. A pickle may be from another."""
        stored: Json = self.answer["report"]
        release = stored["provenance"]["version"]
        if release == VERSION:
            return stored
        if "current" not in self.later:
            job = self._job_with()
            self.later["current"] = call_java(job, job.sent.__getitem__)["report"]
        differing = {
            row[0] for row in _figures(stored) - _figures(self.later["current"])
        }
        if differing:
            warnings.warn(
                f"This result is from panelkit {release}, and"
                f" {', '.join(sorted(differing))} now gives other figures. What is"
                " computed now does not go with the stored ones. Fit the model anew.",
                PanelkitWarning,
                stacklevel=2,
            )
        return self.later["current"]

    def changed(self, **changes: Any) -> Job:
        """The job for a further run."""
        self.current_report()
        return self._job_with(**changes)

    def _job_with(self, options: Json | None = None, **changes: Any) -> Job:
        kept = {
            name: values
            for name, values in self.job.options.items()
            if name not in _DESTINATIONS
        }
        options = {**kept, **(options or {})}
        changes = {"wanted": "", "stamp": self.answer["stamp"], **changes}
        return replace(self.job, options=options, **changes)

    def again(self, **changes: Any) -> Json:
        """Runs the job again with a change, once for each change."""
        key = repr(changes)
        if key not in self.later:
            job = self.changed(**changes)
            self.later[key] = call_java(job, job.sent.__getitem__)
        return self.later[key]


def _figures(report: Json) -> set[tuple[str, str]]:
    """Each estimate with its error, rounded, beside its method."""
    return {
        (record["method"], f"{one['estimate']:.6g} {one['stdError'] or 0:.6g}")
        for fit in report.get("models", [report])
        for record in fit.get("results", fit.get("responses", []))
        for one in record.get("coefficients", record.get("points"))
        if one["estimate"] is not None
    }


# The frame grows with its page, also when a part of that is unfolded.
_FIT_HEIGHT = (
    "const page = this.contentDocument.documentElement;"
    " new ResizeObserver(() => this.style.height = page.offsetHeight + 20 + 'px')"
    ".observe(page)"
)


class Summary:
    """A report as a table, or in a notebook as a page with plots."""

    def __init__(self, run: Run, method: str = "") -> None:
        self._run = run
        self._method = method

    def _written(self, form: str) -> str:
        if self._method or form not in self._run.answer:
            wanted = "page" if form == "html" else "text"
            return str(self._run.again(method=self._method, wanted=wanted)[form])
        return str(self._run.answer[form])

    def as_text(self) -> str:
        return self._written("text")

    def as_html(self) -> str:
        """A whole page."""
        return self._written("html")

    def as_latex(self) -> str:
        """This runs the job again."""
        latex = self._run.again(options={"format": ["latex"]}, method=self._method)
        return str(latex["text"])

    def __repr__(self) -> str:
        return self.as_text()

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles away from the notebook's. It runs no script.
        return (
            '<iframe sandbox="allow-same-origin" title="panelkit"'
            f' srcdoc="{html.escape(self.as_html())}"'
            f' onload="{html.escape(_FIT_HEIGHT)}"'
            ' style="width: 100%; height: 90em; border: 0"></iframe>'
        )


class Report:
    """The result of a command."""

    def __init__(self, run: Run) -> None:
        self._run = run

    @property
    def _report(self) -> Json:
        return cast(Json, self._run.answer["report"])

    @property
    def report(self) -> Json:
        """Everything, in the fields of the JSON format."""
        # The implied paths are computed with the page that draws them.
        if self._run.job.wanted == "page":
            return self._report
        return cast(Json, self._run.again(method="", wanted="page")["report"])

    def summary(self) -> Summary:
        return Summary(self._run)

    def __repr__(self) -> str:
        return self.summary().as_text()

    def _repr_html_(self) -> str:
        return self.summary()._repr_html_()


class Study(Report):
    """The bias and coverage that `check` or `simulate` measured."""

    def to_frame(self) -> pd.DataFrame:
        """A row for each design and method, and after `check` for each term."""
        return pd.DataFrame(self._report["rows"])

    def plot(self) -> Figure:
        """The coverage of each method, beside the level that it claims."""
        rows = self.to_frame()
        sizes = "n = " + rows["n"].astype(str) + ", T = " + rows["T"].astype(str)
        labels = rows["design"] + ", " + rows.get("term", sizes) + ": " + rows["method"]
        return _plots.coverage(labels, rows["coverage"], self._report["level"])


class Description(Report):
    """A panel's size, gaps and variation."""

    def to_frame(self) -> pd.DataFrame:
        """A row for each column."""
        return pd.DataFrame(self._report["columns"]).set_index("name")
