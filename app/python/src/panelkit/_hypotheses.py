"""Tests of linear restrictions, by the fit's own inference."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import InputError
from ._java import Json

_COLUMNS = ["coef", "std err", "t", "P>|t|", "lower", "upper"]


def restrictions(given: Any, terms: Sequence[str]) -> str:
    """Texts, a matrix, or a matrix with the right sides, as panelkit's equations."""
    if isinstance(given, str):
        return ", ".join(
            part if "=" in _outside(part) else f"{part} = 0" for part in _split(given)
        )
    if len(given) > 0 and all(isinstance(item, str) for item in given):
        return ", ".join(restrictions(item, terms) for item in given)
    weights, sides = given if isinstance(given, tuple) else (given, 0)
    matrix = np.atleast_2d(np.asarray(weights, dtype=float))
    if matrix.shape[1] != len(terms) or np.size(sides) not in (1, len(matrix)):
        raise InputError(
            f"The matrix needs a column for each of the {len(terms)} terms, and any"
            " right sides a value for each of its rows."
        )
    return ", ".join(
        " ".join(f"{w:+.17g}*{term}" for w, term in zip(row, terms) if w)
        + f" = {side:.17g}"
        for row, side in zip(matrix, np.resize(sides, len(matrix)))
    )


def _split(text: str) -> Iterator[str]:
    """At the commas outside brackets, and without any around a whole restriction."""
    start = 0
    for piece in _outside(text).split(","):
        part = text[start:][: len(piece)].strip()
        start += len(piece) + 1
        yield part[1:-1] if re.fullmatch(r"\(_*\)", piece.strip()) else part


def _outside(text: str) -> str:
    """The text with all that stands in brackets or backticks blanked."""
    depth = 0
    letters = []
    for letter in re.sub("`.*?`", lambda name: "_" * len(name[0]), text):
        depth -= letter in ")]"
        letters.append("_" if depth > 0 else letter)
        depth += letter in "(["
    return "".join(letters)


class TTest:
    """For each restriction, the combination of the coefficients on its left side."""

    def __init__(self, text: str, at: Callable[[float | None], Json]) -> None:
        self._text = text
        self._at = at
        columns: NDArray[np.float64] = self.summary_frame().to_numpy().T
        self.effect, self.sd, self.tvalue, self.pvalue = columns[:4]
        self.statistic = self.tvalue

    def summary_frame(self, alpha: float | None = None) -> pd.DataFrame:
        table = pd.DataFrame(self._at(alpha)["each"], columns=_COLUMNS, dtype=float)
        return table.rename("c{}".format)

    def conf_int(self, alpha: float | None = None) -> NDArray[np.float64]:
        return np.array(self.summary_frame(alpha)[["lower", "upper"]])

    def summary(self) -> str:
        return f"{self._text}\n{self.summary_frame()}"

    __repr__ = summary


@dataclass(frozen=True)
class JointTest:
    """The distribution is F, chi2 or bootstrap; only F has `df_denom`."""

    distribution: str
    statistic: float
    df_num: float
    df_denom: float
    pvalue: float

    @staticmethod
    def of(test: Json) -> JointTest:
        names = ("distribution", "statistic", "df", "denominatorDf", "pValue")
        return JointTest(*(test[name] for name in names))
