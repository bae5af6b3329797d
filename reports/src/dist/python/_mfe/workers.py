"""Runs command lines in JVMs that stay alive between them, one for each call at a time."""

from __future__ import annotations

import atexit
import collections
import contextlib
import json
import os
import re
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from .errors import BadInput
from .launcher import last_change, program
from .process import BAD_INPUT, RUN_FAILED, Process, Reply, shows_bar

_SECONDS_BETWEEN_LOOKS_AT_THE_PROGRAM = 1
_INHERITED = re.compile(rb"^(?:Umask|Uid|Gid|Groups|Cpus_allowed):.*", re.MULTILINE)


@dataclass(frozen=True)
class _Surroundings:
    """What a process inherits at its start, and a JVM cannot change."""

    launcher: Path
    environment: dict[str, str]
    folder: tuple[str, int] | None
    limits: list[bytes]

    @staticmethod
    def now() -> _Surroundings:
        folder, limits = None, []
        with contextlib.suppress(OSError):
            # The inode tells a folder from a later one of the same name.
            folder = os.getcwd(), os.stat(".").st_ino
        with contextlib.suppress(OSError):
            limits = _INHERITED.findall(Path("/proc/thread-self/status").read_bytes())
        return _Surroundings(program(), dict(os.environ), folder, limits)


class _Worker(Process):
    def __init__(self, surroundings: _Surroundings) -> None:
        super().__init__(surroundings.launcher, ["worker"], is_worker=True)
        self._surroundings = surroundings
        self._version: int | None = None
        self._looked = 0.0

    def run(self, request: bytes) -> Reply:
        """Afterwards it is idle or, if it cannot be trusted with another command, stopped."""
        try:
            reply = self.ask(request)
            # After a failure such as a full heap, threads may run on and classes be half loaded.
            is_sound = reply.status != RUN_FAILED or reply.folder() is not None
            if self._version is None:
                # Not at the start, since a checkout's launcher may first build the program.
                self._version = last_change(self._surroundings.launcher)
                self._looked = time.monotonic()
        except BaseException:
            self.stop()
            raise
        if reply.begun and is_sound and not self.has_ended():
            _idle.append(self)
        else:
            self.stop()
        return reply

    def suits(self, surroundings: _Surroundings) -> bool:
        if surroundings != self._surroundings or self.has_ended():
            return False
        if time.monotonic() < self._looked + _SECONDS_BETWEEN_LOOKS_AT_THE_PROGRAM:
            return True
        self._looked = time.monotonic()
        return last_change(surroundings.launcher) == self._version


# A deque's append and pop are atomic. The latest worker is the first to be used again, so that
# spare ones stay idle and leave.
_idle: collections.deque[_Worker] = collections.deque()


def _take_idle() -> _Worker | None:
    try:
        return _idle.pop()
    except IndexError:
        return None


def close() -> None:
    """Ends the idle workers now, which frees their memory. A later call starts a new one."""
    while worker := _take_idle():
        worker.stop()


def _run_alone(launcher: Path, words: Sequence[str]) -> Reply:
    if launcher.suffix == ".cmd" and any(re.search(r'[&|<>^%!"\r\n]', word) for word in words):
        raise BadInput('Windows runs mfe.cmd in its shell, so no value may hold & | < > ^ % ! or "')
    process = Process(launcher, words, is_worker=False)
    try:
        return process.ask(b"\n")
    finally:
        process.stop()


def execute(words: Sequence[str], scratch: Path | None = None) -> Reply:
    """Runs a command line. If this process is killed meanwhile, a worker removes `scratch`."""
    surroundings = _Surroundings.now()
    # JMH's forks would inherit a worker's JVM options, and Slurm's jobs its environment.
    if words[0] == "bench" or "--slurm" in words:
        return _run_alone(surroundings.launcher, words)
    fields = {"arguments": words, "bar": shows_bar(), "scratch": scratch and str(scratch)}
    request = json.dumps(fields).encode() + b"\n"
    while worker := _take_idle():
        if not worker.suits(surroundings):
            worker.stop()
        elif (reply := worker.run(request)).begun:
            return reply
    reply = _Worker(surroundings).run(request)
    # An earlier release of the program knows no worker.
    is_unknown = not reply.begun and reply.status == BAD_INPUT
    return _run_alone(surroundings.launcher, words) if is_unknown else reply


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)
