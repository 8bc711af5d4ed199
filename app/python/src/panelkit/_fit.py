"""A fitted model, under the names that statsmodels uses."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from . import _plots
from ._columns import Frame
from ._errors import InputError, PanelkitWarning
from ._estimates import FIELDS, Estimates, estimates_table
from ._hypotheses import JointTest, TTest, restrictions
from ._java import Json, call_java

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Fit(Estimates):
    """A model, fitted by one or more methods."""

    def _records(self, report: Json) -> list[Json]:
        return list(report["results"])

    def _table(self, record: Json, level: float) -> pd.DataFrame:
        return estimates_table(record["coefficients"], "term", level)

    def _column(self, name: str) -> pd.Series:
        # A whole table would take as long as a small fit.
        records = self._record(self._report)["coefficients"]
        terms = pd.Index([record["term"] for record in records], name="term")
        values = [record[FIELDS[name]] for record in records]
        return pd.Series(np.array(values, dtype=float), terms, name=name)

    def _decisions(self) -> list[Json]:
        record = self._record(self._report)
        return [record["decision"]] if "decision" in record else []

    @property
    def df_resid(self) -> float:
        """Those of the t distribution: infinite for the normal, NaN for a bootstrap."""
        record = self._record(self._run.current_report())
        if not record["followsT"]:
            warnings.warn(
                f"The p-values and intervals of {self.method} do not follow from its"
                " errors and degrees of freedom. Take them from pvalues, conf_int and"
                " t_test.",
                PanelkitWarning,
                stacklevel=2,
            )
        return math.nan if record["df"] is None else float(record["df"])

    def t_test(self, r_matrix: Any) -> TTest:
        """Tests each restriction on its own, by the method's inference.

        They are text such as "x = 0, l(y) + l(y, 2) = 1", a matrix, or a pair of a
        matrix and the right sides.
        """
        text = restrictions(r_matrix, self.params.index)

        def at(alpha: float | None) -> Json:
            return self._inquire("test", text, str(self._level(alpha)))

        return TTest(text, at)

    def wald_test(self, r_matrix: Any) -> JointTest:
        """Tests all the restrictions at once. They are written as for `t_test`."""
        text = restrictions(r_matrix, self.params.index)
        return JointTest.of(
            self._inquire("test", text, str(self._level(None)))["joint"]
        )

    f_test = wald_test

    def plot(
        self, terms: Sequence[str] | None = None, alpha: float | None = None
    ) -> Figure:
        """Every method's estimate and interval; by default of the first nine terms."""
        terms = [terms] if isinstance(terms, str) else terms
        terms = list(self.params.index[:9] if terms is None else terms)
        table = self.to_frame(alpha).loc[
            [self._chosen] if self._chosen else slice(None)
        ]
        known = table.index.get_level_values(1)
        if not set(terms) <= set(known):
            raise InputError(f"Name some of the terms {', '.join(known.unique())}.")
        caption = f"Estimate and {100 * self._level(alpha):g}% interval"
        return _plots.estimates(table[known.isin(terms)], self.method, caption)

    @property
    def tvalues(self) -> pd.Series:
        return self._column("statistic")

    @property
    def nobs(self) -> int:
        return int(self._record(self._report)["observations"])

    def dynamics(self, alpha: float | None = None) -> pd.DataFrame:
        """The persistence, half-life and long-run effects, and those of `after`."""
        report, level = self._at(alpha)
        table = estimates_table(self._record(report)["dynamics"], "name", level)
        return table.drop(columns=["statistic", "p_value"])

    @property
    def resid(self) -> pd.Series:
        """For the usable rows, under the data's own index. Always in levels."""
        return _by_row(self._inquire("rows"), "residuals", self._run.rows)

    @property
    def fittedvalues(self) -> pd.Series:
        """With the effects; indexed like `resid`."""
        return _by_row(self._inquire("rows"), "fitted", self._run.rows)

    @property
    def effects(self) -> dict[str, pd.Series]:
        """The value of each level, for each effect that is absorbed."""
        return {
            name: pd.Series(effect["values"], effect["levels"], name=name, dtype=float)
            for name, effect in self._inquire("effects")["effects"].items()
        }

    def predict(self, exog: pd.DataFrame | None = None) -> pd.Series:
        """The terms and the effects in each row of new data, whose lags are its own.

        It is NaN where a term is missing, and where the fit has no such unit, period
        or level.
        """
        if exog is None:
            return self.fittedvalues
        if not isinstance(exog, pd.DataFrame):
            raise InputError(
                f"`exog` is of type {type(exog).__name__}. Give a DataFrame."
            )
        frame = Frame(exog)
        frame.readers = self._run.job.formulas
        for part in self._run.computations:
            # The outcome's may be absent.
            if set(part.inputs) <= set(frame.names) and part.is_in(frame.readers):
                part.add_to(frame, part.evaluate(frame)[0])
        job = self._run.changed(
            method=self.method, inquiry=["predict"], new_names=frame.names
        )
        own = len(job.names)
        answer = call_java(
            job, lambda j: job.sent[j] if j < own else frame.blocks(j - own)
        )
        if "unknown" in answer:
            warnings.warn(answer["unknown"], PanelkitWarning, stacklevel=2)
        if "places" not in answer:
            return _by_row(answer, "predicted", None)
        values = np.full(len(exog), np.nan)
        values[np.array(answer["places"], dtype=int)] = answer["predicted"]
        return pd.Series(values, exog.index)

    def _inquire(self, *inquiry: str) -> Json:
        """Java's class Inquiry has the kinds of question."""
        return self._run.again(method=self.method, inquiry=inquiry)


def _by_row(answer: Json, what: str, rows: pd.Index | None) -> pd.Series:
    if rows is None or "places" not in answer:
        labels = [answer["units"], answer["periods"]]
        index = pd.MultiIndex.from_arrays(labels, names=["unit", "time"])
        return pd.Series(answer[what], index=index)
    places = np.array(answer["places"], dtype=int)
    order = np.argsort(places)
    return pd.Series(np.array(answer[what])[order], rows[places[order]])
