"""Where a result's files are, and the drawing of its figures when they are first asked for."""

from __future__ import annotations

import io
import json
import multiprocessing.util
import os
import shutil
import tempfile
import threading
import warnings
from pathlib import Path
from typing import BinaryIO, Union

from .errors import BadInput, MfeWarning
from .workers import execute

# The program refuses to draw a folder that it is drawing already.
_drawing = threading.RLock()


def _draw(folder: Path) -> None:
    reply = execute(["report", str(folder)])
    if reply.status != 0:
        raise reply.failure()
    for warning in reply.warnings():
        warnings.warn(warning, MfeWarning, stacklevel=4)


def _names(folder: Path) -> list[str]:
    return [
        Path(at, name).relative_to(folder).as_posix()
        for at, _, names in os.walk(folder)
        for name in names
    ]


class Folder:
    """A results folder. Only one whose figures this program has put off is ever drawn."""

    def __init__(self, folder: Path, put_off: bool = False) -> None:
        self.folder = folder
        self._put_off = put_off

    def names(self) -> list[str]:
        return _names(self.folder)

    def has(self, name: str) -> bool:
        return (self.folder / name).is_file()

    def open(self, name: str) -> BinaryIO:
        return (self.folder / name).open("rb")

    def shows(self, name: str) -> bool:
        """Whether a notebook's view of the whole result has this picture."""
        return self.has(name)

    def drawn(self, name: str) -> Path:
        with _drawing:
            if self._put_off and not self.has(name):
                _draw(self.folder)
                self._put_off = False
        return self.folder / name


class Memory:
    """The content of a results folder that is gone. It can be pickled, and needs no cleaning up."""

    folder = None

    def __init__(self, source: Path, shows_figures: bool) -> None:
        self._contents = {name: (source / name).read_bytes() for name in _names(source)}
        self._shows_figures = shows_figures
        self._pictures: Path | None = None

    def names(self) -> list[str]:
        """With the figures' data, which are written only when they are drawn."""
        sections = json.loads(self._contents["report.json"])["page"]["sections"]
        figures = (figure["name"] for section in sections for figure in section["figures"])
        return [*self._contents, *(f"figures/{name}.csv" for name in figures)]

    def has(self, name: str) -> bool:
        return name in self._contents or name in self.names()

    def open(self, name: str) -> BinaryIO:
        if name in self._contents:
            return io.BytesIO(self._contents[name])
        return self.drawn(name).open("rb")

    def shows(self, name: str) -> bool:
        return self._shows_figures

    def drawn(self, name: str) -> Path:
        """The file is temporary, and lasts as long as the process that asked for it."""
        with _drawing:
            if self._pictures is None or not self._pictures.is_dir():
                folder = Path(tempfile.mkdtemp(prefix="mfe-")).absolute()
                # Unlike atexit, this runs in a pool's processes too, and never in a fork.
                multiprocessing.util.Finalize(None, shutil.rmtree, (folder, True), exitpriority=0)
                self._write(folder, ["summary.json", "report.json"])
                self._pictures = folder
            return self._pictures / name

    def save(self, folder: Path) -> Folder:
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise BadInput(f"{folder} exists already; give a new or empty folder")
        self._write(folder, list(self._contents))
        return Folder(folder)

    def _write(self, folder: Path, names: list[str]) -> None:
        for name in names:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(self._contents[name])
        _draw(folder)


Files = Union[Folder, Memory]


def _after_fork() -> None:
    global _drawing
    _drawing = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
