"""The commands. Each turns its arguments into a job, and runs it."""

from __future__ import annotations

import os
import re
import sys
import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, overload

import pandas as pd

from ._columns import Frame
from ._errors import InputError, PanelkitWarning
from ._estimates import Models, Projection
from ._fit import Fit
from ._formula import Translator
from ._java import Job, call_java
from ._options import (
    CheckOptions,
    DataOptions,
    FitOptions,
    Integers,
    Path,
    ProjectOptions,
    SimulateOptions,
    Texts,
    option_texts,
)
from ._reports import Description, Run, Study

if TYPE_CHECKING:
    from typing_extensions import Unpack


@overload
def fit(
    formula: str,
    data: pd.DataFrame | Path,
    unit: Texts | None = None,
    time: Texts | None = None,
    method: Texts | None = None,
    **options: Unpack[FitOptions],
) -> Fit:
    ...


@overload
def fit(
    formula: list[str],
    data: pd.DataFrame | Path,
    unit: Texts | None = None,
    time: Texts | None = None,
    method: Texts | None = None,
    **options: Unpack[FitOptions],
) -> Fit | Models:
    ...


def fit(
    formula: str | list[str],
    data: pd.DataFrame | Path,
    unit: Texts | None = None,
    time: Texts | None = None,
    method: Texts | None = None,
    **options: Unpack[FitOptions],
) -> Fit | Models:
    """Fits a model by several methods, or several models side by side.

    Args:
        formula: Such as "y ~ l(y) + x | firm + year". Unit effects are implied.
            With a data frame it may use your own functions and variables.
        data: A data frame, or the name of any file that panelkit reads.
        unit: The column of ids. The default is the first of two index levels.
        time: The column of periods. The default is the second.
        method: Such as "fe" or "hpj:bootstrap-t", or several. The default is
            fe, hpj, mwj and auto, which is the one to report.
        **options: Those of `panelkit fit`, with underscores for dashes, as in
            cluster="region", level=[0.9, 0.95] or keep_singletons=True.

    Raises:
        InputError: For a fault in the data, the formula or an option.
        JavaError: If there is no Java 17 or later.
    """
    formulas = [formula] if isinstance(formula, str) else list(formula)
    run = _run(
        "fit", formulas, data, dict(options, unit=unit, time=time, method=method)
    )
    return Models(run) if len(formulas) > 1 else Fit(run)


def project(
    formula: str,
    data: pd.DataFrame | Path,
    unit: Texts | None = None,
    time: Texts | None = None,
    method: Texts | None = None,
    *,
    horizons: Integers,
    **options: Unpack[ProjectOptions],
) -> Projection:
    """Traces the response to a shock over time, by local projections.

    `horizons` is a range, or the last of those from 0. The shock is the first
    term, unless `shock` names others. The rest is as for `fit`.
    """
    given = dict(options, unit=unit, time=time, method=method, horizons=horizons)
    steps = option_texts({"horizons": horizons})["horizons"]
    if len(steps) == 1 and not pd.api.types.is_scalar(horizons):
        given["horizons"] = f"{steps[0]}:{steps[0]}"
    return Projection(_run("project", [formula], data, given))


def check(
    formula: str,
    data: pd.DataFrame | Path,
    unit: Texts | None = None,
    time: Texts | None = None,
    method: Texts | None = None,
    **options: Unpack[CheckOptions],
) -> Study:
    """Measures bias and coverage on `runs` simulated twins of your own panel.

    The arguments are those of `fit`.
    """
    given = dict(options, unit=unit, time=time, method=method)
    return Study(_run("check", [formula], data, given))


def describe(
    data: pd.DataFrame | Path,
    unit: Texts | None = None,
    time: Texts | None = None,
    **options: Unpack[DataOptions],
) -> Description:
    """Shows a panel's size, balance, gaps, missing values and variation."""
    return Description(_run("describe", [], data, dict(options, unit=unit, time=time)))


def simulate(
    design: Texts, method: Texts | None = None, **options: Unpack[SimulateOptions]
) -> Study:
    """Measures bias and coverage on panels from a design, such as "ar1"."""
    return Study(
        _run("simulate", [], None, dict(options, design=design, method=method))
    )


def _run(
    command: str, formulas: Sequence[str], data: object, options: Mapping[str, object]
) -> Run:
    if not all(isinstance(formula, str) for formula in formulas):
        raise InputError('`formula` is no text. Write one such as "y ~ l(y) + x".')
    texts = option_texts(options)
    if isinstance(data, pd.DataFrame):
        caller = sys._getframe(2)
        variables = {**caller.f_globals, **caller.f_locals}
        run = _run_on(Frame(data), command, formulas, texts, variables)
    elif isinstance(data, (str, os.PathLike)) or command == "simulate":
        file = "" if data is None else os.path.abspath(os.path.expanduser(str(data)))
        job = Job(command, texts, formulas, file=file)
        run = Run(job, call_java(job, job.sent.__getitem__))
    else:
        raise InputError(
            f"`data` is of type {type(data).__name__}."
            " Give a pandas DataFrame or the name of a file."
        )
    for message in run.answer["warnings"]:
        warnings.warn(message, PanelkitWarning, stacklevel=3)
    return run


def _run_on(
    frame: Frame,
    command: str,
    formulas: Sequence[str],
    options: dict[str, list[str]],
    variables: Mapping[str, object],
) -> Run:
    _default_index(options, frame)
    conditions = [name for name in ("where", "subset") if name in options]
    translator = Translator(frame, variables)
    # In a wide or long frame, a name that is no column may be one of its variables.
    time = ",".join(options.get("time", [])).split(",")
    if set(time) <= set(frame.names) and "series" not in options:
        formulas = [translator.translate(formula) for formula in formulas]
        for name in conditions:
            options[name] = [translator.translate(text) for text in options[name]]
    frame.readers = [
        *formulas,
        *(text for name in conditions for text in options[name]),
    ]
    # Outside a notebook few look at a fit's page, so it is made when one does.
    wanted = "page" if command != "fit" or "IPython" in sys.modules else ""
    job = Job(
        command,
        options,
        formulas,
        frame.names,
        translator.inputs,
        len(frame.rows),
        wanted=wanted,
    )
    answer = call_java(job, frame.blocks)
    for name in conditions:
        answer["warnings"] += _negated_gaps(name, " ".join(options[name]), frame)
    answer["warnings"] += _compared_gaps(formulas, frame)
    return Run(job, answer, frame.rows, translator.computations)


def _negated_gaps(option: str, condition: str, frame: Frame) -> list[str]:
    """pandas keeps a missing x under x != 1, and panelkit does not."""
    if not re.search(r"[!~]|\bnot\b", condition) or re.search("is.?na", condition):
        return []
    words = {word.strip("`") for word in re.findall(r"`[^`]*`|[\w.]+", condition)}
    return [
        f"`{option}` drops a row if it cannot be decided because {name!r} is missing,"
        f" even where pandas would keep it. To keep such rows, add: or pd.isna({name})"
        for name in frame.names
        if name in words and frame.column(name).hasnans
    ]


def _compared_gaps(formulas: Sequence[str], frame: Frame) -> list[str]:
    """To pandas a missing x is not above 0, and to panelkit that is unknown."""
    # What Python has computed stands in backticks.
    text = re.sub("`[^`]*`", "", " ".join(formulas))
    compared = re.findall(r"([^\W\d][\w.]*)\s*(?:[<>]|[=!]=)", text)
    return [
        f"A comparison of {name!r} is missing where that is, and the row is dropped."
        f" pandas would count it as false, as np.where({name} > 0, 1, 0) does here too."
        for name in dict.fromkeys(compared)
        if name in frame.names and frame.column(name).hasnans
    ]


def _default_index(options: dict[str, list[str]], frame: Frame) -> None:
    """Two index levels are the unit and the time, unless the user names others."""
    if not frame.index:
        return
    named = options.get("unit", []) + options.get("time", [])
    if not named and frame.has_time_first():
        raise InputError(
            f"The index starts with {frame.index[0]!r}, which looks like time, where"
            " the unit is expected. Swap its levels, or give `unit` and `time`."
        )
    free = [level for level in frame.index if level not in named]
    if "unit" not in options and free:
        options["unit"] = [free.pop(0)]
    if "time" not in options and free:
        options["time"] = [free.pop()]
