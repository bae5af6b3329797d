"""MFE Lab from Python: each function runs the command of its name and returns a Result.

    run = mfe.compare(b=2, neurons=4000, runs=20, t_end=0.7)
    run.summary["l1Error"]["mean"]
    run.table("pde/trajectory")["mean_voltage"]

A keyword is an option with _ for -. True is a flag, None and False leave the option out, and a
list is joined by commas. `print(mfe.usage("compare"))` lists a command's options.

`init` and `drive` also take arrays, and `model` a dict. With `save=False` a call leaves no folder,
and draws its figures only when they are asked for.
"""

from __future__ import annotations

import json
from typing import Any, Mapping

from _mfe.calls import printed as _printed
from _mfe.calls import run as _run
from _mfe.errors import BadInput, Error, MfeWarning, RunFailed
from _mfe.launcher import program
from _mfe.options import command_line as _words
from _mfe.options import option as _option  # noqa: F401
from _mfe.options import span as _range
from _mfe.results import Figure, PathLike, Result, load
from _mfe.workers import close

__all__ = [
    "BadInput",
    "Error",
    "Figure",
    "MfeWarning",
    "PathLike",
    "Result",
    "RunFailed",
    "bench",
    "bench_against",
    "bench_compare",
    "bench_export",
    "bench_history",
    "close",
    "compare",
    "completion",
    "converge",
    "critical",
    "load",
    "particles",
    "pde",
    "predict",
    "program",
    "report",
    "reproduce",
    "steady",
    "stiffness",
    "study",
    "usage",
    "version",
]

# Tracebacks and pickles name a class by its module.
for _class in (BadInput, Error, Figure, MfeWarning, Result, RunFailed):
    _class.__module__ = __name__


def pde(**options: object) -> Result:
    """Solves the mean-field equation through its blow-ups."""
    return _run("pde", (), options)


def particles(**options: object) -> Result:
    """Simulates an ensemble of finite networks."""
    return _run("particles", (), options)


def compare(**options: object) -> Result:
    """Runs both solvers, and measures the distance between them."""
    return _run("compare", (), options)


def reproduce(**options: object) -> Result:
    """Reproduces the paper. A mismatch gives a warning, and the status 1."""
    return _run("reproduce", (), options)


def steady(**options: object) -> Result:
    """Finds the stationary states, with their stability and leading modes.

    `along={"b": (-4, 0)}` follows them over a range, and two entries give a phase diagram.
    """
    along = options.get("along")
    if isinstance(along, dict):
        options["along"] = [f"{name}={_range(ends)}" for name, ends in along.items()]
    return _run("steady", (), options)


def predict(**options: object) -> Result:
    """Predicts how far a finite network strays from the mean field, without simulating."""
    return _run("predict", (), options)


def converge(**options: object) -> Result:
    """Refines a PDE scheme, for its order and the events that survive."""
    return _run("converge", (), options)


def critical(**options: object) -> Result:
    """Brackets the least b that blows up."""
    return _run("critical", (), options)


def stiffness(**options: object) -> Result:
    """Measures bias and cost against the time step."""
    return _run("stiffness", (), options)


def study(file: PathLike | Mapping[str, object], **options: object) -> Result:
    """Runs the sweep in a TOML file or in a dict of the same form, or goes on with it."""
    return _run("study", [file], options)


def report(folder: PathLike, **options: object) -> Result:
    """Draws a results folder again, computing nothing."""
    return _run("report", [folder], options)


def bench(pattern: str | None = None, **options: object) -> Result:
    """Measures cost and error with JMH."""
    return _run("bench", [pattern], options)


def bench_against(base: PathLike, pattern: str | None = None, **options: object) -> Result:
    """Times two versions in turns. A regression gives a warning, and the status 1."""
    return _run("bench against", [base, pattern], options)


def bench_compare(old: PathLike, new: PathLike, **options: object) -> Result:
    """Compares two stored benchmark runs. A regression gives a warning, and the status 1."""
    return _run("bench compare", [old, new], options)


def bench_history(*folders: PathLike, **options: object) -> Result:
    """Draws benchmark results in the order of their commits."""
    return _run("bench history", folders, options)


def bench_export(folder: PathLike, **options: object) -> Any:
    """The JSON that a dashboard reads."""
    return json.loads(_printed(_words("bench export", [folder], options)))


def completion() -> str:
    """The completion script for bash and zsh."""
    return _printed(["completion"])


def usage(command: str = "") -> str:
    """A command's help."""
    return _printed([*command.replace("_", " ").split(), "--help"])


def version() -> str:
    """The command's version."""
    return _printed(["--version"]).split()[-1]
