"""The JVM that stays alive between calls."""

import concurrent.futures
import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

import mfe
import pytest
from _mfe import options, workers
from test_mfe import is_running, wait_until

pytestmark = pytest.mark.filterwarnings("ignore::mfe.MfeWarning")

ENDLESS = dict(engine="reference", dt=1e-7, record_spikes=5)


def jvms(parent="self"):
    lists = Path(f"/proc/{parent}/task").glob("*/children")
    children = [pid for each in lists for pid in each.read_text().split()]
    return {pid for pid in children if Path(f"/proc/{pid}/comm").read_text() == "java\n"}


def rate(b):
    return mfe.steady(b=b, save=False).summary["states"][0]["rate"]


def without_times(value):
    if isinstance(value, dict):
        return {key: without_times(each) for key, each in value.items() if key != "seconds"}
    return value


@pytest.fixture
def temporary(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("temporary")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def test_one_worker_gives_each_commands_results_to_the_bit_whatever_came_before():
    calls = {
        "steady": dict(b=1.5, v_reset=1, v_fire=2),
        "pde": dict(b=2, t_end=0.1, tol=1e-2),
        "compare": dict(b=2, t_end=0.1, tol=1e-2, neurons=500, runs=3, record_spikes=5),
    }
    rate(0.5)
    worker = jvms()
    with pytest.raises(mfe.BadInput):
        mfe.pde(t_end=-1)
    with pytest.raises(mfe.RunFailed, match="without bound") as stop:
        mfe.pde(b=10, delay=0.01, t_end=5, tol=1e-2, save=False)
    assert stop.value.result.status == 3 and len(stop.value.result.array("trajectory")) > 10
    for command, given in calls.items():
        words = options.command_line(command, (), dict(given, out=command, no_figures=True))
        subprocess.run([mfe.program(), *words], check=True, capture_output=True)
        theirs = mfe.load(command)
        for save in (False, True):
            ours = getattr(mfe, command)(**given, save=save, no_figures=True)
            assert without_times(ours.summary) == without_times(theirs.summary)
            assert ours.tables == theirs.tables
            for name in theirs.tables:
                assert ours.array(name).tobytes() == theirs.array(name).tobytes(), name
    assert jvms() == worker and len(worker) == 1


def test_an_unsaved_result_leaves_nothing_and_draws_when_asked(temporary):
    run = mfe.particles(neurons=200, t_end=0.2, record_spikes=20, save=False)
    run = pickle.loads(pickle.dumps(run))
    assert run.folder is None and run.answer in repr(run) and "raster" in run.figures
    assert sum(map(len, run.spike_trains().values())) == len(run.table("spikes")) > 0
    assert os.listdir() == os.listdir(temporary) == []
    assert run.figure("raster").path("pdf").read_bytes().startswith(b"%PDF")
    assert run._repr_html_().count("<img") == len(run.figures)
    assert os.listdir() == []
    kept = run.save("kept")
    assert mfe.load("kept").summary == run.summary and kept.figure("raster").path().exists()
    with pytest.raises(mfe.BadInput, match="exists already"):
        run.save("kept")
    with pytest.raises(mfe.BadInput, match="out needs a results folder"):
        mfe.steady(save=False, out="somewhere")
    with pytest.raises(mfe.BadInput, match="name a folder with out"):
        mfe.steady(save="somewhere")

    assert list((mfe.steady().folder / "figures").glob("*.png"))
    put_off = mfe.steady(no_figures=True)
    name = next(iter(put_off.figures))
    assert not mfe.load(put_off.folder).figure(name).path().exists()
    assert put_off.figure(name).path().exists()


def test_each_call_has_its_own_folder_environment_and_umask(monkeypatch):
    mfe.steady(no_figures=True)
    Path("inner").mkdir()
    monkeypatch.chdir("inner")
    assert mfe.steady(no_figures=True).folder.parent == Path("results").absolute()
    monkeypatch.setenv("MFE_COMMIT", "a" * 40 + " 1")
    assert mfe.steady(save=False).summary["commit"]["id"] == "a" * 40
    usual = os.umask(0o077)
    try:
        assert mfe.steady(no_figures=True).folder.stat().st_mode & 0o777 == 0o700
    finally:
        os.umask(usual)
    assert len(jvms()) == 1
    mfe.close()
    assert jvms() == set()


def test_a_changed_program_is_started_anew_and_one_without_a_worker_still_runs(monkeypatch):
    launcher = Path("mfe").absolute()
    launcher.write_text(f'#!/bin/sh\nexec "{mfe.program()}" "$@"\n')
    launcher.chmod(0o755)
    monkeypatch.setenv("MFE_PROGRAM", str(launcher))
    monkeypatch.setattr(workers, "_SECONDS_BETWEEN_LOOKS_AT_THE_PROGRAM", 0)
    before = rate(0.5)
    assert len(jvms()) == 1
    launcher.write_text(launcher.read_text().replace("exec", '[ "$1" != worker ] || exit 2\nexec'))
    assert rate(0.5) == before and jvms() == set()


def test_a_worker_is_replaced_after_its_death_an_interrupt_or_a_full_heap(monkeypatch, temporary):
    # The JVM logs its collections among the worker's replies.
    monkeypatch.setenv("MFE_JAVA_OPTS", "-Xmx64m -Xlog:gc")
    expected = rate(0.5)
    os.kill(int(jvms().pop()), signal.SIGKILL)
    assert rate(0.5) == expected

    def once_running(pid, ending):
        def send():
            wait_until(lambda: list(temporary.glob("*/results/.unfinished")))
            os.kill(pid, ending)

        threading.Thread(target=send, daemon=True).start()

    once_running(int(jvms().pop()), signal.SIGKILL)
    with pytest.raises(mfe.RunFailed, match="it was killed"):
        mfe.particles(**ENDLESS, save=False)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    once_running(os.getpid(), signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        mfe.particles(**ENDLESS, save=False)
    signal.signal(signal.SIGINT, usual)
    assert jvms() == set() and os.listdir(temporary) == []
    with pytest.raises(mfe.RunFailed, match="out of memory"):
        mfe.pde(sample_dt=1e-6, t_end=1, save=False)
    assert jvms() == set()
    assert rate(0.5) == expected


def unsaved(b):
    return mfe.steady(b=b, save=False)


def test_threads_and_processes_get_their_own_answers():
    couplings = [-0.1 * i for i in range(8)]
    expected = list(map(rate, couplings))
    assert expected == sorted(set(expected), reverse=True)
    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        assert list(pool.map(rate, couplings)) == expected
    ours = jvms()
    for method in ("fork", "spawn"):
        with multiprocessing.get_context(method).Pool(2 if method == "fork" else 1) as pool:
            runs = pool.map(unsaved, couplings, chunksize=1)
            theirs = [pid for child in multiprocessing.active_children() for pid in jvms(child.pid)]
        assert [run.array("states")["rate"][0] for run in runs] == expected
        assert theirs
        wait_until(lambda: not any(map(is_running, theirs)))
    assert rate(0) == expected[0] and jvms() == ours


@pytest.mark.parametrize("busy", [False, True])
def test_a_killed_python_leaves_no_worker_and_no_temporary_files(busy, temporary):
    script = f"""
import json, mfe
mfe.steady(save=False)
print(flush=True)
mfe.particles(**json.loads('{json.dumps(ENDLESS)}'), save=False) if {busy} else input()
"""
    with subprocess.Popen(
        [sys.executable, "-c", script],
        env={**os.environ, "PYTHONPATH": str(Path(mfe.__file__).parent), "TMPDIR": str(temporary)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as python:
        try:
            python.stdout.readline()
            wait_until(lambda: not busy or len(list(temporary.glob("*/results/.*.draft"))) == 5)
            (worker,) = jvms(python.pid)
        finally:
            python.kill()
    wait_until(lambda: not is_running(worker))
    assert os.listdir(temporary) == []
