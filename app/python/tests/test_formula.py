import pickle

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose

import panelkit


def shrink(x, by):
    return x / (by + x)


@pytest.mark.parametrize(
    "terms",
    [
        "1 + np.log(gsp) + I(emp**2) + np.arcsinh(pc - 5e4) + I(year % 4)",
        "I(year > first) + shrink(emp, limits[1]) + np.where(emp > 1000, gsp, 0)",
        "C(year // 6, Treatment(329)) + np.log(shrink(Q('emp'), 2)) + noise",
        "I(~(year > 1980) * emp) + np.log(gsp).clip(10, 12) + pc.values",
        "emp.clip(500, 900) + np.vander(noise, 3)[:, :2] + I(np.pi * gsp)",
    ],
)
def test_formulas_give_the_slopes_of_statsmodels(terms, produc):
    limits, first, noise = [3, 800], 1975, np.sin(np.arange(816))  # noqa: F841
    ours = panelkit.fit(f"unemp ~ {terms}", produc, "state", "year", "fe").params
    theirs = smf.ols(f"unemp ~ state + {terms}", produc).fit(method="qr").params
    assert_allclose(ours, theirs[48:], rtol=1e-6)


def test_lags_may_stand_outside_any_function_and_inside_numpys(produc, with_dummies):
    before = produc.groupby("state").emp.shift()
    formula = "unemp ~ l(shrink(emp, 500)) + np.log(l(emp)) + gsp**2"
    model = panelkit.fit(formula, produc, "state", "year", "fe")
    columns = shrink(before, 500), np.log(before), (produc.gsp / 1e5) ** 2
    assert_allclose(model.params * [1, 1, 1e10], with_dummies(produc, *columns)[0])
    assert model.params.index[1] == "np.log(l(emp))"
    restored = pickle.loads(pickle.dumps(model))
    assert_allclose(restored.predict(produc).dropna(), model.fittedvalues)


@pytest.mark.parametrize(
    "formula, words",
    [
        ("unemp ~ np.tanh(l(emp))", "put them outermost"),
        ("unemp ~ emp.shift(1)", "only panelkit can take lags"),
        ("unemp ~ log(np.vander(emp, 2))", "gives several terms"),
        ("unemp ~ unknown(emp)", "name 'unknown' is not defined"),
        ("unemp ~ np.unique(year)", "one value for each of the 816 rows"),
        ("unemp ~ I(emp ^ post)", "exclusive or"),
        ("unemp ~ Emp", "No column 'Emp'"),
    ],
)
def test_what_would_be_misread_is_refused(formula, words, produc, states):
    with pytest.raises(panelkit.InputError, match=words):
        states(formula, produc.assign(post=produc.year > 1980))


def test_a_function_that_hides_the_outcome_draws_a_warning(produc, states):
    with pytest.warns(panelkit.PanelkitWarning, match="counts as exogenous"):
        states("unemp ~ l(unemp) + l(np.tanh(unemp / 9))", produc)


@pytest.mark.parametrize(
    "condition",
    [
        "year > 1975 and not region == 3 or emp < 200",
        "state in @west and year not in [1980, 1981]",
        "~(region > 4) & (rich == True)",
        "share == 0.1 or share >= 0.7",
        "share <= 0.1 and share > -0.3",
    ],
)
def test_conditions_keep_the_rows_that_pandas_keeps(condition, produc):
    west = ["OREGON", "IDAHO", "UTAH"]  # noqa: F841
    produc["rich"] = produc.pc > 2e4
    produc["share"] = np.float32([0.1, -0.3, 0.7, 0.5])[np.arange(816) % 4]
    model = panelkit.fit(
        "unemp ~ gsp",
        produc,
        "state",
        "year",
        "fe",
        where=condition,
        keep_singletons=True,
    )
    expected = produc.query(condition, engine="python").index
    assert list(model.resid.index) == list(expected)


def test_a_missing_value_that_pandas_would_keep_draws_a_warning(produc, states):
    produc["kind"] = pd.Series(["a", "b", None] * 272)
    with pytest.warns(panelkit.PanelkitWarning, match="pandas would keep it"):
        states("unemp ~ gsp", produc, where="kind != 'a'")
    with pytest.warns(panelkit.PanelkitWarning, match="pandas would count it as false"):
        states("unemp ~ I(kind == 'a')", produc)
    model = states("unemp ~ gsp", produc, where="kind != 'a' or pd.isna(kind)")
    assert model.nobs == (produc.kind != "a").sum()
