"""The keyword arguments: the command line's options, with underscores for dashes."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypedDict, Union

from ._errors import InputError

Path = Union[str, "os.PathLike[str]"]
Texts = Union[str, Sequence[str]]
Integers = Union[int, Sequence[int]]
Numbers = Union[float, Sequence[float]]

# These name columns or hold a condition, where other libraries take arrays.
_NAMING = {"unit", "time", "cluster", "weights", "where", "subset"}


class RunOptions(TypedDict, total=False):
    threads: int
    plugins: Path | Sequence[Path]
    output: Path
    format: str


class DataOptions(RunOptions, total=False):
    time_step: str | float
    date_order: str
    subset: str
    missing: str | float | Sequence[str | float]
    series: str
    values: str
    drop_aggregates: bool
    member: str
    sheet: str | int
    separator: str
    decimal: str
    encoding: str
    read: Mapping[str, str]


class ModelOptions(DataOptions, total=False):
    where: str
    weights: str
    cluster: Texts
    predetermined: Texts
    endogenous: Texts
    instruments: str
    keep_singletons: bool
    level: Numbers
    test: Texts
    check: Texts
    after: Integers
    reps: int
    seed: int


class TableOptions(ModelOptions, total=False):
    common_sample: bool
    plot: Path
    journal: bool
    stars: bool
    star_levels: Numbers
    intervals: bool
    digits: int
    keep: Texts
    label: Mapping[str, str]
    title: str


class FitOptions(TableOptions, total=False):
    details: bool
    fitted: Path
    unit_slopes: Path


class ProjectOptions(TableOptions, total=False):
    cumulative: bool
    shock: Texts


class CheckOptions(ModelOptions, total=False):
    runs: int


class SimulateOptions(RunOptions, total=False):
    units: Integers
    periods: Integers
    runs: int
    reps: int
    seed: int
    level: float


def option_texts(options: Mapping[str, object]) -> dict[str, list[str]]:
    """Spells each option's values. Java knows which options exist."""
    return {
        name: list(_texts(name, value))
        for name, value in options.items()
        if value is not None and value is not False
    }


def _texts(name: str, value: object) -> Iterator[str]:
    if name in _NAMING and hasattr(value, "dtype") and not isinstance(value, str):
        raise InputError(
            f"`{name}` takes names, and not values."
            " Put the values in a column of the data, and name it."
        )
    if isinstance(value, Mapping):
        yield from (f"{key}={text}" for key, text in value.items())
    elif isinstance(value, os.PathLike):
        yield os.fspath(value)
    elif isinstance(value, Iterable) and not isinstance(value, str):
        for item in value:
            yield from _texts(name, item)
    elif isinstance(value, float) and value.is_integer():
        yield str(int(value))
    else:
        yield str(value)
