"""Usage: loop.py FILE statsmodels|panelkit 1|2.

Prints the seconds of the first or the second loop of 30 fits with clustered errors,
each without one state. Java starts in the first.
"""

import sys
import time

import numpy as np
import pandas as pd
import statsmodels.formula.api as smf

import panelkit


def by_statsmodels(data: pd.DataFrame) -> list[float]:
    data = data.assign(lag=data.groupby("state").unemp.shift()).dropna()
    clusters = {"groups": pd.factorize(data.state)[0], "use_correction": False}
    model = smf.ols("unemp ~ C(state) + lag + np.log(gsp)", data)
    result = model.fit(cov_type="cluster", cov_kwds=clusters)
    return [*result.params[-2:], *result.bse[-2:]]


def by_panelkit(data: pd.DataFrame) -> list[float]:
    formula = "unemp ~ l(unemp) + np.log(gsp)"
    result = panelkit.fit(formula, data, "state", "year", "fe:ccm")
    return [*result.params, *result.bse]


states = pd.read_csv(sys.argv[1])
fitter = by_statsmodels if sys.argv[2] == "statsmodels" else by_panelkit
for _ in range(int(sys.argv[3])):
    start = time.perf_counter()
    for left_out in states.state.unique()[:30]:
        fitter(states[states.state != left_out])
print(time.perf_counter() - start)
np.testing.assert_allclose(by_panelkit(states), by_statsmodels(states))
