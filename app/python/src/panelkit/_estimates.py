"""Results with estimates, under the names that statsmodels uses."""

from __future__ import annotations

import copy
import math
import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeVar

import numpy as np
import pandas as pd

from . import _plots
from ._errors import InputError
from ._java import Json
from ._reports import Report, Summary

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Our names of a table's columns, and the report's.
FIELDS = {
    "estimate": "estimate",
    "std_error": "stdError",
    "statistic": "statistic",
    "p_value": "pValue",
}

_Self = TypeVar("_Self", bound="Estimates")


class _WithIntervals(Report):
    def _levels(self) -> list[float]:
        given = ",".join(self._run.job.options.get("level") or ["0.95"])
        return [float(text) for text in given.split(",")]

    def _level(self, alpha: float | None) -> float:
        return self._levels()[0] if alpha is None else round(1 - alpha, 12)

    def _at(self, alpha: float | None) -> tuple[Json, float]:
        """The report with intervals at 1 - alpha, and that level.

        Bootstrap and inverted intervals do not follow from the errors, so a
        level that was not asked for takes another run with the same seed.
        """
        level = self._level(alpha)
        if any(math.isclose(level, known) for known in self._levels()):
            return self._report, level
        return self._run.again(options={"level": [str(level)]})["report"], level


class Estimates(_WithIntervals, ABC):
    """Its figures are those of the recommended method, or else of the first."""

    _chosen: str | None = None

    @abstractmethod
    def _records(self, report: Json) -> list[Json]:
        """A report's results or responses."""

    @abstractmethod
    def _table(self, record: Json, level: float) -> pd.DataFrame:
        """One of those, with a row for each estimate."""

    @property
    def methods(self) -> list[str]:
        """Any of these picks another method's figures, as in `model["fe"].params`."""
        return list(dict.fromkeys(r["method"] for r in self._records(self._report)))

    @property
    def method(self) -> str:
        recommended = self._report.get("recommended")
        default = recommended if recommended in self.methods else self.methods[0]
        return self._chosen or str(default)

    def __getitem__(self: _Self, method: str) -> _Self:
        # An estimator's name is enough where it has one inference.
        found = [name for name in self.methods if name == method] or [
            name for name in self.methods if re.split("[(:]", name)[0] == method
        ]
        if len(found) != 1:
            raise KeyError(f"Name one of the methods {', '.join(self.methods)}.")
        view = copy.copy(self)
        view._chosen = found[0]
        return view

    def summary(self) -> Summary:
        """Of all the methods, or of the one that was picked."""
        return Summary(self._run, self._chosen or "")

    @abstractmethod
    def _decisions(self) -> list[Json]:
        """What a rule such as auto has decided."""

    @property
    def trusted(self) -> bool | None:
        """False if auto is in doubt. Other methods make no claim, and give None."""
        decisions = self._decisions()
        return all(decision["trusted"] for decision in decisions) if decisions else None

    @property
    def estimator(self) -> str:
        """The method that auto chose, or else the method itself."""
        chosen = dict.fromkeys(decision["method"] for decision in self._decisions())
        return ", ".join(chosen) or self.method

    def _record(self, report: Json) -> Json:
        return next(r for r in self._records(report) if r["method"] == self.method)

    def _own_table(self, alpha: float | None = None) -> pd.DataFrame:
        report, level = self._at(alpha)
        return self._table(self._record(report), level)

    def _column(self, name: str) -> pd.Series:
        return self._own_table()[name]

    @property
    def params(self) -> pd.Series:
        return self._column("estimate")

    @property
    def bse(self) -> pd.Series:
        return self._column("std_error")

    @property
    def pvalues(self) -> pd.Series:
        return self._column("p_value")

    def conf_int(self, alpha: float | None = None) -> pd.DataFrame:
        """The ends, in columns 0 and 1; by default at the fit's own level."""
        return self._own_table(alpha)[["lower", "upper"]].set_axis([0, 1], axis=1)

    def cov_params(self) -> pd.DataFrame:
        names = self.params.index
        covariance = self._record(self._report)["covariance"] or None
        return pd.DataFrame(covariance, index=names, columns=names, dtype=float)

    def to_frame(self, alpha: float | None = None) -> pd.DataFrame:
        """Every method's estimates, a row each."""
        report, level = self._at(alpha)
        return _stacked(
            "method",
            {
                name: self._table(self[name]._record(report), level)
                for name in self.methods
            },
        )


class Projection(Estimates):
    """The response to a shock. Its estimates are indexed by horizon."""

    _shock: str | None = None

    @property
    def shocks(self) -> list[str]:
        return list(dict.fromkeys(r["term"] for r in self._report["responses"]))

    def to_frame(self, alpha: float | None = None) -> pd.DataFrame:
        """A row for each shock, method and horizon."""
        tables = {s: Estimates.to_frame(self.to_shock(s), alpha) for s in self.shocks}
        return _stacked("shock", tables)

    def to_shock(self, term: str) -> Projection:
        """The response to another of the shocks; the default is the first."""
        if term not in self.shocks:
            raise InputError(f"Name one of the shocks {', '.join(self.shocks)}.")
        view = copy.copy(self)
        view._shock = term
        return view

    def plot(self, alpha: float | None = None) -> Figure:
        """The response, within its intervals and its simultaneous band."""
        title = f"Response to {self._record(self._report)['term']} ({self.method})"
        caption = f"{100 * self._level(alpha):g}% intervals (dark) and band (light)"
        return _plots.response(self._own_table(alpha), title, caption)

    def _decisions(self) -> list[Json]:
        return [
            result["decision"]
            for step in self._report["horizons"]
            for result in step["results"]
            if result["method"] == self.method and "decision" in result
        ]

    def _records(self, report: Json) -> list[Json]:
        shock = self._shock or report["responses"][0]["term"]
        return [r for r in report["responses"] if r["term"] == shock]

    def _table(self, record: Json, level: float) -> pd.DataFrame:
        table = estimates_table(record["points"], "horizon", level).drop(
            columns="statistic"
        )
        bands = [_ends(point["bands"], level) for point in record["points"]]
        table[["band_lower", "band_upper"]] = np.array(bands, dtype=float)
        return table


class Models(_WithIntervals):
    """Several models side by side."""

    def to_frame(self, alpha: float | None = None) -> pd.DataFrame:
        """A row for each model, method and term. Models are numbered from 1."""
        report, level = self._at(alpha)

        def table(model: Json) -> pd.DataFrame:
            tables = {
                result["method"]: estimates_table(result["coefficients"], "term", level)
                for result in model["results"]
            }
            return _stacked("method", tables)

        return _stacked("model", dict(enumerate(map(table, report["models"]), 1)))


def __getattr__(name: str) -> type:
    """A fit that was pickled by release 0.2.0 looks for its class here."""
    if name != "Fit":
        raise AttributeError(name)
    from ._fit import Fit

    return Fit


def _stacked(
    name: str, tables: dict[str, pd.DataFrame] | dict[int, pd.DataFrame]
) -> pd.DataFrame:
    return pd.concat(tables, names=[name])


def estimates_table(records: Sequence[Json], key: str, level: float) -> pd.DataFrame:
    return pd.DataFrame(
        [
            [*map(r.get, FIELDS.values()), *_ends(r["intervals"], level)]
            for r in records
        ],
        index=pd.Index([r[key] for r in records], name=key),
        columns=[*FIELDS, "lower", "upper"],
        dtype=float,
    )


def _ends(intervals: Sequence[Json], level: float) -> tuple[float | None, float | None]:
    for interval in intervals:
        if math.isclose(interval["level"], level):
            return interval["lower"], interval["upper"]
    return None, None
