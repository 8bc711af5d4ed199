import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import panelkit


@pytest.mark.parametrize(
    "formula, options, words",
    [
        ("unemp ~ gps", {}, "Did you mean 'gsp'?"),
        ("unemp ~ gsp", {"clustre": "region"}, "Did you mean `cluster`?"),
        ("unemp ~ gsp", {"time_step": "decade"}, 'time_step="decade" is unknown'),
        ("unemp ~ gsp", {"where": "a\0"}, "zero character"),
    ],
)
def test_faults_are_in_pythons_words(formula, options, words, produc, states):
    with pytest.raises(panelkit.InputError, match=re.escape(words)):
        states(formula, produc, **options)


def test_a_warning_points_at_the_call(produc):
    with pytest.warns(panelkit.PanelkitWarning, match="log") as caught:
        panelkit.fit("emp ~ log(unemp - 3)", produc, "state", "year", "fe")
    assert caught[0].filename == __file__


def test_a_missing_or_old_java_gets_one_message(produc, states, tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(panelkit.JavaError, match="Cannot find"):
        states("unemp ~ gsp", produc)
    java = tmp_path / "bin/java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n")
    java.chmod(0o755)
    with pytest.raises(panelkit.JavaError, match="is Java 11. Install Java 17"):
        states("unemp ~ gsp", produc)


def test_a_full_heap_is_explained(produc, states, monkeypatch):
    monkeypatch.setenv("PANELKIT_JAVA_OPTS", "-Xmx64m -Xmn8m -Xshare:off")
    with pytest.raises(panelkit.InputError, match="PANELKIT_JAVA_OPTS"):
        states("unemp ~ gsp", produc.sample(4_000_000, replace=True, random_state=1))


def test_a_log_on_standard_output_is_passed_over(
    produc, states, with_dummies, monkeypatch
):
    monkeypatch.setenv("PANELKIT_JAVA_OPTS", "-Xlog:gc+init -Xshare:off")
    slopes, _ = with_dummies(produc, produc.emp)
    assert states("unemp ~ emp", produc).params["emp"] == pytest.approx(slopes[0])


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def java_id():
    with panelkit._process.KEEPER.lend(quick=True) as java:
        return java._popen.pid


def slopes(data):
    return panelkit.fit("unemp ~ emp", data, "state", "year", "fe")


def test_one_process_serves_all_threads_and_forks_have_their_own(produc, with_dummies):
    parts = [produc[produc.region != region] for region in range(1, 9)]
    expected = [with_dummies(part, part.emp)[0][0] for part in parts]
    slopes(produc)
    own = java_id()
    with ThreadPoolExecutor(4) as threads:
        in_threads = threads.map(slopes, parts)
        # These fork while a thread is in the middle of a call.
        with multiprocessing.get_context("fork").Pool(2) as forks:
            in_forks = forks.map(slopes, parts)
    for fits in (in_threads, in_forks):
        assert [fit.params["emp"] for fit in fits] == pytest.approx(expected)
    assert java_id() == own


def test_java_starts_again_after_a_crash(produc):
    first = slopes(produc).report
    own = java_id()
    os.kill(own, signal.SIGKILL)
    wait_until(lambda: java_id() != own)
    assert slopes(produc).report == first


def test_an_idle_java_gives_memory_back(produc):
    # The job must be large beside the 160 MB that Java holds anyway.
    data = produc.loc[produc.index.repeat(7500)]
    slopes(
        data.assign(
            state=[row // 17 for row in range(len(data))],
            year=list(range(17)) * 360_000,
        )
    )

    def resident():
        return int(Path(f"/proc/{java_id()}/statm").read_text().split()[1])

    busy = resident()
    wait_until(lambda: resident() < 0.7 * busy)


def test_the_cache_can_be_cleared(produc, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    panelkit.clear_cache()
    slopes(produc)
    assert list(tmp_path.glob("panelkit/*.jsa"))
    panelkit.clear_cache()
    assert not list(tmp_path.glob("panelkit/*"))


@pytest.mark.parametrize("end", [signal.SIGINT, signal.SIGKILL])
def test_java_ends_with_its_caller_and_leaves_no_file(end, tmp_path):
    mark = f"Dmark={os.getpid()}"
    code = (
        "import signal, panelkit; signal.signal(2, signal.default_int_handler);"
        "panelkit.simulate('ar1', runs=100_000, output='out.csv')"
    )
    environment = {
        **os.environ,
        "PANELKIT_JAVA_OPTS": f"-{mark}",
        "TMPDIR": str(tmp_path),
    }
    with subprocess.Popen(
        [sys.executable, "-c", code], cwd=tmp_path, env=environment
    ) as caller:
        try:
            wait_until(lambda: list(tmp_path.glob(".panelkit*")))  # The output's draft.
        finally:
            caller.send_signal(end)
    wait_until(lambda: subprocess.run(["pgrep", "-f", mark]).returncode == 1)
    assert list(tmp_path.iterdir()) == []
