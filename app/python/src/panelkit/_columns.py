"""A data frame's columns, and the blocks in which one crosses over."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError

# Larger integers, such as some ids, would be rounded as doubles.
_EXACT = 2**53

_NUMBERS = {"floating", "integer", "mixed-integer-float", "boolean", "decimal", "empty"}
_DATES = {"date", "datetime", "datetime64", "period"}
_TIME_NAMES = {"t", "time", "year", "quarter", "month", "date", "period", "wave"}
_CONSTANT = re.compile(r"(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_TEXT = {"string", "mixed-integer", "mixed"}


class Frame:
    """A frame's columns and index levels, by position."""

    def __init__(self, data: pd.DataFrame) -> None:
        if data.columns.nlevels > 1:
            raise InputError(
                "The data's columns have several levels of names."
                " Join them into one, as in gdp2001, or stack the periods."
            )
        self._data = data
        self.rows = data.index
        # The formulas and conditions that read it.
        self.readers: Sequence[str] = ()
        self._computed: dict[str, pd.Series] = {}
        self.names = [str(name) for name in data.columns]
        given = list(data.index.names)
        if len(given) == 2:
            given = [
                usual if name is None else name
                for name, usual in zip(given, ("unit", "time"))
            ]
        self.index = [str(name) for name in given] if len(given) == 2 else []
        self._levels = []
        for level, name in enumerate(given):
            if name is not None and str(name) not in self.names:
                self.names.append(str(name))
                self._levels.append(level)

    def has_time_first(self) -> bool:
        """Whether the first index level looks like time, and the second does not."""

        def is_time(level: int) -> bool:
            values = self._data.index.levels[level]
            dated = isinstance(values, (pd.DatetimeIndex, pd.PeriodIndex))
            return dated or str(values.name).lower() in _TIME_NAMES

        return is_time(0) and not is_time(1)

    def add(self, name: str, column: pd.Series) -> None:
        if name not in self.names:
            self.names.append(name)
        self._computed[name] = column

    def column(self, name: str) -> pd.Series:
        return self._at(self.names.index(name))

    def _at(self, position: int) -> pd.Series:
        if self.names[position] in self._computed:
            return self._computed[self.names[position]]
        level = position - self._data.shape[1]
        if level < 0:
            return self._data.iloc[:, position]
        return pd.Series(self.rows.get_level_values(self._levels[level]), self.rows)

    def blocks(self, position: int) -> list[bytes]:
        """The type and label, and then the values, or the codes and levels."""
        column = self._at(position)
        if column.dtype.kind == "f" and column.dtype.itemsize < 8:
            column = self._widened(column)
        return _blocks(column)

    def _widened(self, column: pd.Series) -> pd.Series:
        """To numpy a narrow float's 0.1 equals 0.1, so it must do so as a double."""
        narrow = column.to_numpy(dtype=f"f{column.dtype.itemsize}", na_value=np.nan)
        values = narrow.astype(float)
        for constant in map(float, _CONSTANT.findall(" ".join(self.readers))):
            values[narrow == narrow.dtype.type(constant)] = constant
            values[narrow == narrow.dtype.type(-constant)] = -constant
        return pd.Series(values)


def texts(values: Iterable[str]) -> bytes:
    """A block of texts, each ended by a zero byte."""
    values = list(values)
    block = "\0".join([*values, ""]).encode("utf-8", "backslashreplace")
    if block.count(0) != len(values):
        culprit = next(value for value in values if "\0" in value)
        raise InputError(f"The text {culprit!r} holds a zero character. Remove it.")
    return block


def _blocks(column: pd.Series) -> list[bytes]:
    if isinstance(column.dtype, pd.CategoricalDtype):
        kind = "ORDERED" if column.cat.ordered else "FACTOR"
        return _coded(kind, column.cat.codes, column.cat.categories)
    content = pd.api.types.infer_dtype(column, skipna=True)
    if content in _NUMBERS and not _has_long_integers(column, content):
        if column.dtype == object:  # pd.NA is no float.
            column = column.where(column.notna(), np.nan)
        values = column.to_numpy(dtype="<f8", na_value=np.nan)
        kind = "LOGICAL" if content == "boolean" else "NUMBERS"
        return [texts([kind, ""]), values.tobytes()]
    if content in _NUMBERS | _DATES | _TEXT:
        try:
            codes, distinct = pd.factorize(column)
        except TypeError:  # It holds lists, say.
            content = "object"
        else:
            return _coded("DATES" if content in _DATES else "TEXT", codes, distinct)
    return [texts(["OTHER", content])]


def _has_long_integers(column: pd.Series, content: str) -> bool:
    if content != "integer":
        return False
    known = (column.dropna() if column.hasnans else column).to_numpy()
    return len(known) > 0 and (int(known.max()) > _EXACT or int(known.min()) < -_EXACT)


def _coded(kind: str, codes: Any, levels: pd.Index) -> list[bytes]:
    spell = _speller(levels)
    return [
        texts([kind, ""]),
        np.asarray(codes, dtype="<i4").tobytes(),
        texts(map(spell, levels.tolist())),
    ]


def _speller(levels: pd.Index) -> Callable[[Any], str]:
    if isinstance(levels, pd.PeriodIndex):
        # Years, quarters and months spell themselves; a week prints as a range.
        if levels.freqstr.lstrip("0123456789")[0] in "AYQM":
            return str
        return lambda period: str(period.start_time.isoformat())
    if isinstance(levels, pd.DatetimeIndex):
        # Moments are read in their own zone. If all are midnights, they are days.
        if levels.tz_localize(None).is_normalized:
            return lambda moment: str(moment.date().isoformat())
        return lambda moment: str(moment.isoformat())
    return _label


def _label(value: object) -> str:
    """2001.0 and 2001 are one label."""
    whole = isinstance(value, float) and value.is_integer()
    return f"{value:.0f}" if whole else str(value)
