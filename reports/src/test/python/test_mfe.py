import json
import math
import os
import re
import signal
import subprocess
import sys
import tarfile
import time
from pathlib import Path

import mfe
import numpy
import pandas
import pytest

SMALL = dict(neurons=500, t_end=0.1, no_figures=True)


def test_every_command_has_a_function():
    def commands(parent):
        return re.findall(r"^  ([a-z]+)  ", mfe.usage(parent).split("Commands:")[1], re.MULTILINE)

    names = commands("") + ["bench_" + name for name in commands("bench")]
    assert len(names) >= 16
    assert [name for name in names if not callable(getattr(mfe, name, None))] == []


def test_a_result_has_its_summary_tables_and_figures():
    run = mfe.compare(b=1, neurons=numpy.int64(400), runs=2, t_end=numpy.float64(0.02), tol=None)
    assert run.status == 0 and run.summary["l1Error"]["mean"] > 0
    frame = run.table("pde/trajectory")
    assert isinstance(frame, pandas.DataFrame)
    # At b = 1 the kicks make up exactly for the resets.
    assert frame["mean_voltage"].iloc[-1] == pytest.approx(0.5 * math.exp(-0.02), abs=1e-4)
    assert frame["mean_voltage"].iloc[-1] == run.summary["pde"]["final"]["meanVoltage"]
    assert run.figure("mean-voltage")._repr_png_().startswith(b"\x89PNG")
    assert run._repr_html_().count("<img") == len(run.figures) >= 3
    assert mfe.load(run.folder).summary == run.summary
    with pytest.raises(KeyError, match="pde/trajectory"):
        run.table("trajectory")


def test_without_pandas_a_table_is_an_array_of_the_same_values(monkeypatch):
    Path("model.toml").write_text('[population.NA]\n[population."a,\\"<b>"]\n')
    run = mfe.compare(model="model.toml", **SMALL)
    frames = {name: run.table(name) for name in run.tables}
    monkeypatch.setitem(sys.modules, "pandas", None)
    for name, frame in frames.items():
        array = run.table(name)
        assert array.dtype.names == tuple(frame.columns)
        for title in frame.columns:
            column = frame[title].fillna("") if array[title].dtype.kind == "U" else frame[title]
            numpy.testing.assert_equal(list(array[title]), list(column))
    assert list(run.table("populations")["name"]) == ["NA", 'a,"<b>']
    assert "<b>" not in run._repr_html_()


def test_figures_that_were_put_off_are_drawn_by_report():
    run = mfe.steady(b=0.5, no_figures=True)
    assert "<img" not in run._repr_html_()
    assert "<img" in mfe.report(run.folder)._repr_html_()


def test_bad_input_raises_the_commands_own_message(capsys):
    with pytest.raises(mfe.BadInput, match="^--t-end is -1; give a number above 0$"):
        mfe.pde(t_end=-1)
    with pytest.raises(ValueError, match="did you mean --scheme"):
        mfe.pde(schem="paper")
    assert not Path("results").exists()


def test_a_failed_run_raises_and_a_failed_check_warns():
    with pytest.raises(mfe.RunFailed, match="without bound") as failure:
        mfe.pde(b=10, delay=0.01, t_end=5, tol=1e-2, no_figures=True)
    kept = failure.value.result
    assert kept.status == 3
    assert kept.array("trajectory")["time"][-1] == kept.summary["stopped"]["time"] < 5
    with pytest.warns(mfe.MfeWarning, match="a check failed") as caught:
        run = mfe.reproduce(quick=True, only=["table2"], a=1.05, no_figures=True)
    assert run.status == 1 and caught[-1].filename == __file__


def test_a_dict_gives_the_range_of_a_bifurcation_diagram():
    run = mfe.steady(v_reset=1, v_fire=2, along={"b": (1.5, 3)}, no_figures=True)
    assert run.summary["bifurcations"][0]["at"] == pytest.approx(2.1009678, abs=1e-7)
    assert run.array("branches")["b"].min() == 1.5


def test_warnings_are_pythons():
    with pytest.warns(mfe.MfeWarning, match="v-reset on the mesh"):
        mfe.pde(h=0.03, t_end=0.01, no_figures=True)


def test_no_value_passes_through_a_shell():
    name = "-$(touch made) `touch made`; 'é' \"*\" @x"
    Path(name + ".toml").write_text("neurons = 100\nt-end = 0.01\n")
    run = mfe.study(name + ".toml", out=Path(name), no_figures=True)
    assert run.folder == Path(name).absolute() and run.summary["cells"] == 1
    assert sorted(os.listdir()) == [name, name + ".toml"]


def test_lists_units_and_dry_runs():
    found = mfe.critical(b_range=numpy.array([0.5, 2]), t_end=0.1, b_tol=0.1, no_figures=True)
    assert found.summary["low"] < 1.0016 < found.summary["high"]
    neuron = dict(tau_m="10 ms", sigma="2 mV", v_reset="-65 mV", v_fire="-55 mV", drive="-45 mV")
    assert mfe.steady(b="-1 mV", **neuron, no_figures=True).summary["units"]["rate"] == "Hz"
    plan = mfe.reproduce(only=("table1", "figure9"), dry_run=True)
    assert plan.folder is None and plan.summary
    assert mfe._option("sbatch", ["--a=1,2", "--b"]) == ["--sbatch=--a=1,2", "--sbatch=--b"]


def test_the_first_formats_folders_open_and_a_later_one_does_not(root):
    fixtures = root / "reports/src/test/fixtures/v1"
    study = mfe.load(next(fixtures.rglob("results.csv")).parent)
    assert len(study.table("results")) == study.summary["cells"] and study.figures
    assert mfe.bench_export(fixtures / "jmh.json", format="github")[0]["value"] > 0
    Path("summary.json").write_text(json.dumps({"formatVersion": 2}))
    with pytest.raises(mfe.BadInput, match="format 2"):
        mfe.load(".")
    with pytest.raises(mfe.BadInput, match="finished command"):
        mfe.load("nowhere")


@pytest.mark.parametrize("notebook, shown", [(False, b"this will take"), (True, b"% done")])
def test_progress_shows_and_an_interrupt_ends_the_jvm(notebook, shown):
    script = f"""
import signal, sys, mfe
signal.signal(signal.SIGINT, signal.default_int_handler)
if {notebook}: sys.modules["ipykernel"] = sys
mfe.particles(engine="reference", dt=1e-7, record_spikes=5, out="endless")
"""
    with subprocess.Popen(
        [sys.executable, "-c", script],
        env={**os.environ, "PYTHONPATH": str(Path(mfe.__file__).parent)},
        stderr=subprocess.PIPE,
    ) as python:
        heard = b""
        while shown not in heard:
            chunk = os.read(python.stderr.fileno(), 1000)
            assert chunk, heard
            heard += chunk
        jvm = Path(f"/proc/{python.pid}/task/{python.pid}/children").read_text().strip()
        assert Path(f"/proc/{jvm}/exe").resolve().name == "java"
        python.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in python.communicate()[1]
    assert not Path("/proc", jvm).exists()
    assert sorted(os.listdir("endless")) == [".mfe", ".mfe-lock", ".unfinished"]


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("waited in vain")


def is_running(pid):
    try:
        return Path("/proc", pid, "stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_the_jvm_ends_with_a_python_that_is_killed_though_a_fork_lives_on(ending):
    script = """
import os, sys, threading, mfe
def fork():
    input()
    if os.fork() == 0:
        print("forked", flush=True)
        sys.stdin.read()
        os._exit(0)
threading.Thread(target=fork).start()
mfe.particles(engine="reference", dt=1e-7, record_spikes=5, out="endless")
"""
    with subprocess.Popen(
        [sys.executable, "-c", script],
        env={**os.environ, "PYTHONPATH": str(Path(mfe.__file__).parent)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        bufsize=0,
    ) as python:
        try:
            wait_until(lambda: len(list(Path("endless").glob(".*.draft"))) == 5)
        except BaseException:
            python.kill()
            raise
        jvm = Path(f"/proc/{python.pid}/task/{python.pid}/children").read_text().strip()
        try:
            python.stdin.write(b"\n")
            assert python.stdout.readline() == b"forked\n"
            assert is_running(jvm)
            python.send_signal(ending)
            wait_until(lambda: not is_running(jvm))
        finally:
            if is_running(jvm):
                os.kill(int(jvm), signal.SIGKILL)
    assert list(Path("endless").glob(".*.draft")) == []


def test_a_job_that_inherits_the_variable_without_the_pipe_runs_to_its_end():
    subprocess.run(
        [mfe.program(), "steady", "--no-figures"],
        env={**os.environ, "MFE_LIFELINE": "stdin"},
        stdin=subprocess.DEVNULL,
        check=True,
    )


@pytest.mark.filterwarnings("ignore::mfe.MfeWarning")
def test_a_tilde_is_the_home_folder(monkeypatch):
    home = Path("home").absolute()
    home.mkdir()
    (home / "mfe").symlink_to(mfe.program())
    (home / "study.toml").write_text("neurons = 100\nt-end = 0.01\n")
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("MFE_PROGRAM", "~/mfe")
    run = mfe.study("~/study.toml", out=Path("~/run"), no_figures=True)
    assert run.folder == mfe.load("~/run").folder == home / "run"
    assert os.listdir() == ["home"]


def python_says(code, path, **environment):
    clean = {key: value for key, value in os.environ.items() if key != "MFE_PROGRAM"}
    return subprocess.check_output(
        [sys.executable, "-c", "import mfe; print(" + code + ")"],
        env={**clean, "PYTHONPATH": str(path), **environment},
        text=True,
    ).strip()


def install(source, target):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps"]
    subprocess.run([*pip, "--no-build-isolation", "--target", target, source], check=True)
    return Path(target).absolute()


def test_it_finds_the_command_of_an_archive_beside_it_and_after_pip(root):
    with tarfile.open(next(root.glob("reports/target/mfe-*.tar.gz"))) as archive:
        archive.extractall("with spaces")
    home = next(Path("with spaces").iterdir()).resolve()
    installed = install(home / "python", "installed")
    for place in (home / "python", installed):
        assert python_says("mfe.program()", place) == str(home / "bin/mfe")
    assert python_says("mfe.version()", installed) == mfe.version()
    assert (installed / f"mfe_lab-{mfe.version()}.dist-info").is_dir()
    moved = home.rename(home.with_name("moved"))
    path = f"{moved / 'bin'}:{os.environ['PATH']}"
    assert python_says("mfe.program()", installed, PATH=path) == str(moved / "bin/mfe")


def test_it_finds_the_command_of_a_checkout_beside_it_and_after_pip(root):
    source = root / "reports/src/dist/python"
    for place in (source, install(source, "installed")):
        assert python_says("mfe.program()", place) == str(root / "mfe")
