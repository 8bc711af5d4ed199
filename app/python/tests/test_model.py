import importlib.metadata
import warnings

import matplotlib
import numpy as np
import pytest
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose
from pandas.testing import assert_series_equal

import panelkit

matplotlib.use("agg")


def test_predictions_and_effects_are_those_of_statsmodels(produc, states):
    ours = states("unemp ~ np.tanh(emp / 900) | year", produc)
    theirs = smf.ols("unemp ~ 0 + state + C(year) + np.tanh(emp / 900)", produc).fit()
    new = produc.sample(50, random_state=1).drop(columns="unemp").assign(emp=700)
    assert_series_equal(ours.predict(new), theirs.predict(new))
    assert_allclose(ours.effects["state"], theirs.params[:48])
    assert_allclose(ours.effects["year"], [0, *theirs.params[48:-1]])
    with pytest.warns(panelkit.PanelkitWarning, match="no prediction for 1 row"):
        assert ours.predict(new[:1].assign(state="ATLANTIS")).isna().all()


@pytest.mark.parametrize(
    "hypothesis", ["x = 0, x + 2*z = 3", "z, x", "(x = 1), (z = 0)", ([[1, -1]], [0.5])]
)
def test_restrictions_are_tested_as_by_statsmodels(hypothesis, produc, states):
    data = produc.assign(x=np.log(produc.gsp), z=np.log(produc.emp))
    ours = states("unemp ~ x + z", data, "fe:classical")
    theirs = smf.ols("unemp ~ 0 + state + x + z", data).fit()
    wide = hypothesis
    if isinstance(hypothesis, tuple):
        wide = (np.pad(hypothesis[0], ((0, 0), (48, 0))), hypothesis[1])
    one, other = ours.t_test(hypothesis), theirs.t_test(wide)
    for name in ("effect", "sd", "tvalue", "pvalue"):
        assert_allclose(getattr(one, name), np.ravel(getattr(other, name)))
    assert_allclose(one.conf_int(0.2), other.conf_int(0.2))
    assert_allclose(ours.f_test(hypothesis).pvalue, theirs.f_test(wide).pvalue)
    assert ours.df_resid == theirs.df_resid


@pytest.mark.parametrize(
    "hypothesis", ["log(gsp) = -log(emp)", "(log(gsp) + log(emp))", "I(year == 1980)"]
)
def test_brackets_neither_hide_nor_make_a_right_side(hypothesis, produc, states):
    model = states("unemp ~ log(gsp) + log(emp) + I(year == 1980)", produc, "fe")
    weights = [0, 0, 1] if "year" in hypothesis else [1, 1, 0]
    assert_allclose(model.t_test(hypothesis).effect, [model.params @ weights])


def test_a_bootstrap_tests_by_its_draws(produc, states, command_line):
    model = states("unemp ~ l(unemp) + emp", produc, "hpj")
    theirs = command_line("fit", "unemp ~ l(unemp) + emp", "-mhpj").iloc[1]
    test = model.t_test("emp = 0")
    assert_allclose(
        [*test.pvalue, *test.conf_int()[0]], list(theirs[["p_value", "lower", "upper"]])
    )
    with pytest.warns(panelkit.PanelkitWarning, match="do not follow"):
        assert np.isnan(model.df_resid)


def test_a_result_in_doubt_warns_and_says_so(produc, states):
    with pytest.warns(panelkit.PanelkitWarning) as caught:
        model = states("log(gsp) ~ l(log(gsp))", produc[produc.year < 1977], None)
    assert any("No method can be trusted" in str(w.message) for w in caught)
    assert (model.trusted, model["fe"].trusted) == (False, None)
    assert model.estimator.startswith("bc")
    assert "auto" not in model["fe"].summary().as_text().splitlines()[4]
    # As in release 0.2.0, the report holds the paths that the page draws.
    assert states("unemp ~ l(unemp) + emp", produc).report["results"][0]["paths"]


def test_plots_show_the_intervals(produc, states):
    model = states("unemp ~ l(unemp) + emp", produc, ["fe", "hpj"])
    bars = model.plot("emp").axes[0].collections[0].get_segments()
    assert_allclose(
        [bar[:, 0] for bar in bars], model.to_frame()[["lower", "upper"]][1::2]
    )
    response = panelkit.project(
        "unemp ~ emp", produc, "state", "year", "fe", horizons=3
    )
    assert_allclose(response.plot().axes[0].lines[1].get_ydata(), response.params)
    study = panelkit.simulate("ar1", "fe", runs=10)
    points = study.plot().axes[0].collections[0].get_offsets()
    assert_allclose(points[:, 0], study.to_frame().coverage)


def test_the_wheel_describes_itself(states, produc):
    about = importlib.metadata.metadata("panelkit")
    assert about["License-Expression"] == "Apache-2.0"
    assert "panelkit.fit(" in about.get_payload()
    version = states("unemp ~ emp", produc).report["provenance"]["version"]
    assert panelkit.__version__ == version


def test_a_result_of_another_release_warns_if_it_cannot_be_repeated(produc, states):
    model = states("unemp ~ l(unemp)", produc, "fe")
    stored = model._run.answer["report"]
    stored["provenance"]["version"] = "0.2.0"
    del stored["results"][0]["df"]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert model.df_resid == 47
    stored["results"][0]["coefficients"][0]["estimate"] += 0.01
    with pytest.warns(panelkit.PanelkitWarning, match="fe:cluster now gives other"):
        model.conf_int(0.2)
