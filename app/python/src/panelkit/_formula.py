"""The parts of a formula or condition that are Python's: its functions and variables.

Each is computed here, and becomes a constant or a further column under its own
spelling. What panelkit knows is left to it, so that it sees which terms are made
from the outcome.
"""

from __future__ import annotations

import importlib
import itertools
import numbers
import pickle
import re
from collections.abc import Mapping, Sequence
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd

from ._columns import Frame
from ._errors import InputError

_TOKEN = re.compile(
    r"""`[^`]*`|"[^"]*"|'[^']*'|\.?\d[\w.]*|(?P<name>@?[^\W\d][\w.]*)|[][()]"""
)
_SHIFT = re.compile(r"(?<![\w.])(l|lag|f|lead|d)\s*\(")
# These would go by the order of the rows, and across units.
_FOREIGN_SHIFT = re.compile(r"\.(shift|diff|pct_change|roll)\s*\(")
_TREATMENT = re.compile(r",\s*Treatment\(\s*(?:reference\s*=\s*)?([^()]+)\)")
_QUOTED_NAME = re.compile(r"""\bQ\(\s*(["'])(.*?)\1\s*\)""")

_PLAIN = ("log", "log1p", "log10", "exp", "sqrt", "abs", "floor")
_KNOWN = {
    *_PLAIN,
    *(f"np.{name}" for name in (*_PLAIN, "arcsinh", "minimum", "maximum", "isnan")),
    *("l", "lag", "f", "lead", "d", "I", "i", "C", "c", "factor", "as.factor"),
    *("asinh", "ifelse", "pmin", "pmax", "is.na", "pd.isna"),
}
_WORDS = {"and", "or", "not", "in", "auto", "ref"}
_GIVEN: dict[str, Any] = {
    **{name: getattr(np, name) for name in _PLAIN},
    **{"np": np, "pd": pd, "I": lambda value: value},
}


class Computation:
    """An expression, with the variables of the caller's that it uses."""

    def __init__(self, code: str, variables: Mapping[str, Any]) -> None:
        self.label = code.replace("`", "")
        self._code = re.sub("`([^`]*)`", lambda name: f"Q({name[1]!r})", code)
        words = set(re.findall(r"\w+", code))
        self._variables = {name: variables[name] for name in words & variables.keys()}
        self.inputs: list[str] = []

    def is_in(self, texts: Sequence[str]) -> bool:
        return any(f"`{self.label}" in text for text in texts)

    def evaluate(self, frame: Frame) -> tuple[Any, list[str]]:
        """The value, and the columns that it read."""
        words = set(re.findall(r"\w+", self._code))
        read = {name: frame.column(name) for name in frame.names if name in words}

        def quoted(name: str) -> pd.Series:
            return read.setdefault(name, frame.column(name))

        try:
            value = eval(self._code, {**_GIVEN, **self._variables, **read, "Q": quoted})
        except Exception as fault:
            raise InputError(f"Cannot compute {self.label}: {fault}.") from fault
        return value, list(read)

    def add_to(self, frame: Frame, value: Any) -> list[str]:
        """Gives the names of its columns, which for a matrix are numbered."""
        if isinstance(value, (pd.Series, pd.DataFrame)):
            value = self._aligned(value, frame.rows)
        if np.ndim(value) not in (1, 2) or len(value) != len(frame.rows):
            raise InputError(
                f"{self.label} needs one value for each of the {len(frame.rows)} rows,"
                " or a single one."
            )
        table = pd.DataFrame(value)
        names = [f"{self.label}[{j}]" for j in range(table.shape[1])]
        names = [self.label] if len(names) == 1 else names
        for place, name in enumerate(names):
            column = table.iloc[:, place]
            is_text = pd.api.types.infer_dtype(column) == "string"
            frame.add(name, column.astype("category") if is_text else column)
        return names

    def _aligned(self, value: Any, rows: pd.Index) -> Any:
        if value.index.equals(rows):
            return value
        if not value.index.is_unique or not rows.isin(value.index).all():
            raise InputError(
                f"{self.label} has another index than the data. Make it a column."
            )
        return value.reindex(rows)

    def __getstate__(self) -> dict[str, Any]:
        """What cannot be pickled, such as a lambda, is then missing for `predict`."""
        kept: dict[str, Any] = {}
        modules = {}
        for name, value in self._variables.items():
            if isinstance(value, ModuleType):
                modules[name] = value.__name__
            elif _can_pickle(value):
                kept[name] = value
        return {**vars(self), "_variables": kept, "modules": modules}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, module in state.pop("modules").items():
            state["_variables"][name] = importlib.import_module(module)
        vars(self).update(state)


class Translator:
    """Rewrites texts for Java, and adds what it computes to the frame."""

    def __init__(self, frame: Frame, variables: Mapping[str, Any]) -> None:
        self._frame = frame
        self._variables = variables
        self.computations: list[Computation] = []
        self.inputs: list[str] = []

    def translate(self, text: str) -> str:
        text = _TREATMENT.sub(r", ref=\1", _QUOTED_NAME.sub(r"`\2`", text))
        self._refuse_exclusive_or(text)
        parts, copied, at = [], 0, 0
        while token := _TOKEN.search(text, at):
            at = token.end()
            end = self._end_of_own(text, token) if token["name"] else None
            if end is not None:
                before, code = text[copied : token.start()], text[token.start() : end]
                context = text[: token.start()], text[end:]
                parts += [before, self._stand_in(code.lstrip("@"), *context)]
                copied = at = end
        return "".join(parts) + text[copied:]

    def _refuse_exclusive_or(self, text: str) -> None:
        # After a bar, a^b is the effect of each combination.
        for name in re.findall(r"I\([^|~]*\^\s*([^\W\d]\w*)", text):
            if name in self._frame.names and self._frame.column(name).dtype == bool:
                raise InputError(
                    f"To panelkit ^ is a power, and {name!r} is a boolean."
                    " For an exclusive or, write !=."
                )

    def _end_of_own(self, text: str, token: re.Match[str]) -> int | None:
        """Where the expression ends that starts with a name, if it is Python's."""
        name = token["name"]
        if name in _WORDS or name.startswith("@"):
            return None if name in _WORDS else _end_of_chain(text, token.end())
        if not text[token.end() :].lstrip().startswith("("):
            root = name.split(".")[0]
            if root in self._frame.names and name not in self._frame.names:
                is_attribute = hasattr(self._frame.column(root), name.split(".")[1])
                return _end_of_chain(text, token.end()) if is_attribute else None
            value = self._variables.get(root, np if root == "np" else None)
            is_value = name in ("True", "False") or not (
                value is None
                or callable(value)
                or (isinstance(value, ModuleType) and root == name)
            )
            is_column = name in self._frame.names or root in self._frame.names
            if is_column or not is_value:
                return None
            return _end_of_chain(text, token.end())
        end = _end_of_chain(text, token.end())
        # For a missing value np.where takes the second choice, and ours neither.
        is_lagged_choice = name == "np.where" and _SHIFT.search(text, token.end(), end)
        is_chain = _end_of_chain(text, token.end(), steps=1) < end
        return None if (name in _KNOWN and not is_chain) or is_lagged_choice else end

    def _stand_in(self, code: str, before: str, after: str) -> str:
        if _SHIFT.search(code) or _FOREIGN_SHIFT.search(code):
            raise InputError(
                f"Python would have to compute {code}, but only panelkit can take lags,"
                " leads and changes. Write those as l(), f() and d(), and put them"
                " outermost, as in l(np.tanh(x))."
            )
        computation = Computation(code, self._variables)
        value, computation.inputs = computation.evaluate(self._frame)
        if re.search(r"\bin%?\s*$", before):
            return f"[{', '.join(map(_literal, value))}]"
        if pd.api.types.is_scalar(value):
            # In -2**2 the power comes before the sign.
            is_base = after.lstrip().startswith(("**", "^"))
            return f"({_literal(value)})" if is_base else _literal(value)
        names = computation.add_to(self._frame, value)
        self.computations.append(computation)
        for pair in itertools.product(names, computation.inputs):
            self.inputs += pair
        terms = " + ".join(f"`{name}`" for name in names)
        if len(names) > 1 and not _is_among_terms(before):
            raise InputError(
                f"{code} gives several terms, so it cannot stand inside another"
                " expression. Make its columns in the data, and name them."
            )
        return f"({terms})" if len(names) > 1 else terms


def _is_among_terms(before: str) -> bool:
    """Whether a formula that starts so is past its tilde, and in no function."""
    calls, previous = [], ""
    for token in _TOKEN.finditer(before):
        if token[0] == "(":
            calls.append(
                bool(previous) and before[: token.start()].rstrip().endswith(previous)
            )
        elif token[0] == ")" and calls:
            calls.pop()
        previous = token["name"] or ""
    return "~" in before and not any(calls)


def _end_of_chain(text: str, at: int, steps: int = -1) -> int:
    """Passes over calls, subscripts and attributes, as in g(x)[0].mean()."""
    while steps and (step := re.compile(r"\s*[(\[]|\.[^\W\d]\w*").match(text, at)):
        steps -= 1
        depth = int(step[0][-1] in "([")
        at = step.end()
        while depth and (token := _TOKEN.search(text, at)):
            depth += (token[0] in ("(", "[")) - (token[0] in (")", "]"))
            at = token.end()
    return at


def _literal(value: object) -> str:
    if pd.isna(value):
        raise InputError(f"A formula cannot hold the constant {value}. Use pd.isna(x).")
    if isinstance(value, (numbers.Integral, np.bool_)):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    text = str(value).removesuffix(" 00:00:00")
    return f"'{text}'" if '"' in text else f'"{text}"'


def _can_pickle(value: object) -> bool:
    try:
        pickle.dumps(value)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False
    return True
