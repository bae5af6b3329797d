"""Arrays and dicts give what the same numbers give in a file."""

import os
import subprocess
from pathlib import Path

import mfe
import numpy
import pandas
import pytest

pytestmark = pytest.mark.filterwarnings("error::mfe.MfeWarning")

SHORT = dict(t_end=0.05, tol=1e-2, save=False)
CIRCUIT = {
    "parameters": {"g": 2},
    "population": {"L2.3 é": {"share": numpy.float64(0.8), "tau_m": 0.5, "a": None}, "I": {}},
    "connection": [{"from": "I", "to": "L2.3 é", "b": "-0.5 * g", "delay": 0.01}],
}
CIRCUIT_FILE = """
[parameters]
g = 2
[population."L2.3 é"]
share = 0.8
tau-m = 0.5
[population.I]
[[connection]]
from = "I"
to = "L2.3 é"
b = "-0.5 * g"
delay = 0.01
"""


def course(**options):
    return mfe.pde(**options, **SHORT).array("trajectory").tobytes()


def test_arrays_are_tables():
    voltages = numpy.random.default_rng(1).uniform(-1, 0.5, 200)
    times = numpy.linspace(0, 0.05, 7)
    numpy.savetxt("v.csv", voltages, header="voltage", comments="")
    pandas.DataFrame({"time": times, "drive": numpy.sin(40 * times)}).to_csv("d.csv", index=False)
    expected = course(init="file:v.csv", drive="file:d.csv")
    assert course(init=voltages, drive=(times, numpy.sin(40 * times))) == expected
    assert course(init=pandas.Series(voltages), drive=[times, numpy.sin(40 * times)]) == expected
    assert course(drive=numpy.array([1.5])) == course(drive=1.5) != expected

    def mean(init):
        return mfe.pde(init=init, **SHORT).array("trajectory")["mean_voltage"][0]

    assert mean(([-1, 0, 0.5], [0, 4 / 3, 0])) == pytest.approx(-1 / 6, abs=1e-3)
    # A quarter of the neurons are around -0.5, and the others around 0.25.
    for histogram in (
        ([-1, 0, 0.5], [1, 3]),
        numpy.histogram([-0.5, 0.1, 0.2, 0.3], [-1, 0, 0.5]),
        numpy.histogram([-0.5, 0.1, 0.2, 0.3], [-1, 0, 0.5], density=True),
    ):
        assert mean(histogram) == pytest.approx(1 / 16, abs=1e-3)


def test_a_dict_is_a_model_file_and_its_folder_can_repeat_it():
    Path("model.toml").write_text(CIRCUIT_FILE, encoding="utf-8")
    assert course(model=CIRCUIT) == course(model="model.toml")
    Path("d.csv").write_text("time,drive\n0,0\n1,2\n")
    model = {"population": {"E": {"init": numpy.array([0.1, 0.3]), "drive": "file:d.csv"}}}
    for _ in range(2):
        run = mfe.pde(model=model, t_end=0.05, tol=1e-2, out="kept", no_figures=True)
    name = run.summary["parameters"]["model"]
    words = ["pde", "--model", name, "--t-end=0.05", "--tol=1e-2", "--no-figures", "--out=../again"]
    subprocess.run([mfe.program(), *words], cwd="kept/inputs", check=True, capture_output=True)
    assert mfe.load("kept/again").summary["final"] == run.summary["final"]


def test_a_dict_is_a_study_which_resumes():
    study = {"runs": 0, "model": {"b": numpy.array([0.5, -2]), "t_end": 0.05}, "tol": 1e-2}
    first, second = (mfe.study(study, no_figures=True) for _ in range(2))
    assert (first.summary["computed"], second.summary["reused"]) == (2, 2)
    assert len(os.listdir("results")) == 1
    alone = mfe.pde(b=-2, **SHORT).summary["final"]["meanVoltage"]
    assert first.array("results")["pde_final_mean_voltage"][1] == alone

    axes = {"parameter.g": (1, 2), "population.I.drive": [([0, 1], [0, 1]), 0]}
    model = {"file": CIRCUIT, "t-end": 0.05, **axes}
    cells = mfe.study({"runs": 0, "model": model, "tol": 1e-2}, save=False).array("results")
    assert list(cells["parameter.g"]) == [1, 1, 2, 2]
    alone = mfe.pde(model=CIRCUIT, **SHORT).summary["final"]["meanVoltage"]
    assert cells["pde_final_mean_voltage"][3] == alone != cells["pde_final_mean_voltage"][2]


def test_a_mistake_is_named_as_the_caller_wrote_it():
    for options, message in [
        (dict(init=[0.1, numpy.nan]), "^init has nan at index 1"),
        (dict(init=[]), "^init has an empty array"),
        (dict(init=numpy.zeros((5, 2))), "^init has 5 parts"),
        (dict(init=numpy.eye(2)), "of rows or of columns"),
        (dict(drive=numpy.ones(5)), r"a pair \(times, values\)"),
        (dict(drive=([0, 1, 2], [0, 1])), "3 and 2 numbers"),
        (dict(drive=([0, 2, 1], [0, 1, 1])), "^drive, index 2: time 1"),
        (dict(model={"population": {"E": {"tau": 1}}}), "^model, at population.E.tau = 1: .*tau-m"),
        (dict(model={"population": {"E": {"a": 1j}}}), "^population.E.a cannot be 1j"),
        (dict(model={}), "^model has no population"),
    ]:
        with pytest.raises(mfe.BadInput, match=message):
            mfe.pde(**options)
    assert os.listdir() == []
