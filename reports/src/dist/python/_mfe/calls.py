"""A call from start to end: its arguments, the command, and its result, warnings or error."""

from __future__ import annotations

import contextlib
import json
import os
import tempfile
import warnings
from pathlib import Path
from typing import Iterable, Iterator, Mapping, Sequence

from .errors import BadInput, MfeWarning, RunFailed
from .files import Files, Folder, Memory
from .inputs import Inputs
from .options import command_line, text
from .process import CHECK_FAILED
from .results import Result, with_files
from .workers import execute


def printed(words: Sequence[str]) -> str:
    reply = execute(words)
    if reply.status != 0:
        raise reply.failure()
    return reply.printed()


@contextlib.contextmanager
def _scratch(is_needed: bool) -> Iterator[Path | None]:
    if is_needed:
        with tempfile.TemporaryDirectory(prefix="mfe-") as folder:
            yield Path(folder).absolute()
    else:
        yield None


def _refuse_unsaved(command: str, options: Mapping[str, object]) -> None:
    if command == "report":
        raise BadInput("report draws into the folder that it is given; leave out save=False")
    for name in ("out", "slurm", "status"):
        if options.get(name):
            raise BadInput(f"{name} needs a results folder, and save=False has none; give only one")


def run(command: str, operands: Iterable[object], given: Mapping[str, object]) -> Result:
    inputs = Inputs()
    operands = [
        inputs.toml("study", each) if command == "study" and isinstance(each, Mapping) else each
        for each in operands
    ]
    options = {key: inputs.option(key, value) for key, value in given.items()}
    save = options.pop("save", None)
    if save not in (None, True, False):
        raise BadInput(f"save is {save!r}; give True or False, and name a folder with out")
    saves = save is None or bool(save)
    if not saves:
        _refuse_unsaved(command, options)
    no_figures = bool(options.get("no_figures"))

    files: Files | None = None
    with _scratch(bool(inputs.files) or not saves) as scratch:
        if scratch and inputs.files:
            options["supplied"] = inputs.write(scratch / "inputs")
        if scratch and not saves:
            options.update(out=scratch / "results", no_figures=True, no_report=True)
        reply = execute(command_line(command, operands, {**options, "json": True}), scratch)
        if named := reply.folder():
            folder = Path(os.path.expanduser(text(options.get("out") or named))).absolute()
            files = Folder(folder, no_figures) if saves else Memory(folder, not no_figures)

    reply.lines = [inputs.explain(line) for line in reply.lines]
    for warning in reply.warnings():
        warnings.warn(warning, MfeWarning, stacklevel=3)
    if files is None:
        if reply.status != 0:
            raise reply.failure()
        out = reply.printed()
        return Result(json.loads(out) if out.startswith("{") else {"text": out}, None, 0)
    result = with_files(files, reply.status)
    if reply.status == CHECK_FAILED:
        warnings.warn(f"a check failed. {result.answer}", MfeWarning, stacklevel=3)
    elif reply.status != 0:
        failure = RunFailed(result.answer)
        failure.result = result
        raise failure
    return result
