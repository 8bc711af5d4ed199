"""Plots, by matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ACCENT = "#1f5fa8"


def estimates(table: pd.DataFrame, reported: str, caption: str) -> Figure:
    """A panel for each term of a table by method and term."""
    terms = table.groupby(level=1, sort=False)
    height = 1 + 0.3 * table.index.get_level_values(0).nunique()
    figure, panels = _panels(len(terms), height)
    for axes, (term, rows) in zip(panels, terms):
        methods = rows.index.get_level_values(0)
        colours = np.where(methods == reported, _ACCENT, "#595959")
        places = np.arange(len(rows))
        edges = _edges(rows[["estimate", "lower", "upper"]])
        axes.axvline(0, color="#b3b3b3", linewidth=1)
        axes.hlines(places, rows.lower.clip(*edges), rows.upper.clip(*edges), colours)
        axes.scatter(rows.estimate, places, c=colours)
        axes.set_yticks(places, methods)
        axes.set(xlim=edges, ylim=(len(rows) - 0.5, -0.5))
        axes.set_title(_plain(term))
    panels[-1].set_xlabel(caption)
    return figure


def response(table: pd.DataFrame, title: str, caption: str) -> Figure:
    """Estimates by horizon, within their intervals and their band."""
    figure, (axes,) = _panels(1, 4)
    ends = [["band_lower", "band_upper"], ["lower", "upper"]]
    edges = _edges(table[["estimate", *ends[0], *ends[1]]].assign(zero=0))
    for pair in ends:
        low, high = table[pair].clip(*edges).to_numpy().T
        axes.fill_between(table.index, low, high, color=_ACCENT, alpha=0.18, lw=0)
    axes.axhline(0, color="#808080", linewidth=1)
    axes.plot(table.index.to_numpy(), table.estimate.to_numpy(), "o-", color=_ACCENT)
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.set(ylim=edges, title=_plain(title), xlabel=f"Horizon\n{caption}")
    return figure


def coverage(labels: pd.Series, shares: pd.Series, level: float) -> Figure:
    figure, (axes,) = _panels(1, 1 + 0.25 * len(labels))
    axes.axvline(level, color=_ACCENT, linewidth=1)
    axes.scatter(shares, range(len(labels)), c="#595959", clip_on=False)
    axes.set_yticks(range(len(labels)), labels.map(_plain))
    axes.set(xlim=(0, 1), ylim=(len(labels) - 0.5, -0.5), xlabel="Coverage")
    return figure


def _panels(count: int, height: float) -> tuple[Figure, list[Any]]:
    try:
        from matplotlib import pyplot
    except ImportError as absent:
        raise ImportError(
            'plot() needs matplotlib. Install it, or fit with plot="file.svg".'
        ) from absent
    figure, panels = pyplot.subplots(
        count, figsize=(7, count * height), squeeze=False, constrained_layout=True
    )
    return figure, list(panels.flat)


def _edges(table: pd.DataFrame) -> tuple[float, float]:
    """A little beyond the finite values. An unbounded interval runs to the edge."""
    values = table.to_numpy()[np.isfinite(table.to_numpy())]
    margin = 0.05 * (values.max() - values.min()) or 1
    return values.min() - margin, values.max() + margin


def _plain(text: object) -> str:
    """Between dollar signs matplotlib would read mathematics."""
    return str(text).replace("$", r"\$")
