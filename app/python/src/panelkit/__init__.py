"""Fixed-effects regression for dynamic panels, with intervals that cover.

>>> model = panelkit.fit("y ~ l(y) + x | firm + year", data, unit="firm", time="year")
>>> model.params, model.bse, model.conf_int()

The work is done by a bundled program, which needs Java 17 or later.
"""

from ._commands import check, describe, fit, project, simulate
from ._errors import InputError, JavaError, PanelkitWarning
from ._estimates import Models, Projection
from ._fit import Fit
from ._process import clear_cache
from ._reports import VERSION, Description, Report, Study, Summary

__version__ = VERSION

__all__ = [
    "Description",
    "Fit",
    "InputError",
    "JavaError",
    "Models",
    "PanelkitWarning",
    "Projection",
    "Report",
    "Study",
    "Summary",
    "check",
    "clear_cache",
    "describe",
    "fit",
    "project",
    "simulate",
]
