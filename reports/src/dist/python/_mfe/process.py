"""One process of the program: what it says, and its end, which comes no later than ours."""

from __future__ import annotations

import base64
import contextlib
import os
import queue
import re
import subprocess
import sys
import threading
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Iterator, Sequence

from .errors import BadInput, Error, RunFailed

CHECK_FAILED = 1
BAD_INPUT = 2
RUN_FAILED = 3

_SECONDS_TO_STOP = 10
_WARNING = "mfe: warning: "
_FOLDER = re.compile(r"mfe: results are in (.*).report\.html")
_END_OF_BAR = "\x1b[K"
_REPLY = re.compile(rb"mfe-worker (begun|out|err|status) (\S*)$")

# Held while a process starts or ends, so that a fork knows of every pipe that it inherits.
_lock = threading.RLock()
_running: set[Process] = set()


@dataclass
class Reply:
    """What a command said: its standard output, and the lines of its standard error."""

    status: int = 0
    out: bytearray = field(default_factory=bytearray)
    lines: list[str] = field(default_factory=list)
    # Whether a worker took the request.
    begun: bool = False

    def printed(self) -> str:
        return self.out.decode(errors="replace")

    def warnings(self) -> list[str]:
        return [line.removeprefix(_WARNING) for line in self.lines if line.startswith(_WARNING)]

    def folder(self) -> str | None:
        return next((named[1] for named in map(_FOLDER.match, self.lines) if named), None)

    def failure(self) -> Error:
        said = [line for line in self.lines if _is_news(line)]
        if said and self.status in (CHECK_FAILED, BAD_INPUT, RUN_FAILED):
            message = said[-1].removeprefix("mfe: ")
        else:
            message = f"mfe ended with status {self.status}"
            if self.status in (-9, 128 + 9):
                message += "; it was killed, perhaps because the system ran out of memory"
            elif said:
                message += f", after saying: {said[-1].removeprefix('mfe: ')}"
        return BadInput(message) if self.status == BAD_INPUT else RunFailed(message)


def _is_news(line: str) -> bool:
    return not line.startswith(_WARNING) and not _FOLDER.match(line)


def shows_bar() -> bool:
    asked = os.environ.get("MFE_PROGRESS") == "bar"
    return asked or "ipykernel" in sys.modules or sys.stderr.isatty()


def _show(text: str) -> None:
    if text:
        print(text, end="", file=sys.stderr, flush=True)


class _Relay:
    """Shows progress, and keeps every line. The last is not shown, as it may be an error's."""

    def __init__(self, lines: list[str]) -> None:
        self._lines = lines
        self._rest = b""
        self._waiting = ""

    def hear(self, chunk: bytes) -> None:
        *pieces, self._rest = re.split(rb"(?<=\n)|(?<=\x1b\[K)", self._rest + chunk)
        for piece in (each.decode(errors="replace") for each in pieces):
            self.flush()
            if piece.endswith(_END_OF_BAR):
                # A notebook does not know the code that clears a line.
                _show(piece.removesuffix(_END_OF_BAR).ljust(72) + "\r")
            else:
                self._lines.append(piece.rstrip("\r\n"))
                self._waiting = piece if _is_news(piece) else ""

    def flush(self) -> None:
        _show(self._waiting)
        self._waiting = ""

    def end(self) -> None:
        if self._rest:
            self.hear(b"\n")


def _chunks(stream: IO[bytes]) -> Iterator[bytes]:
    while chunk := stream.read(1 << 16):
        yield chunk


def _replies(stream: IO[bytes]) -> Iterator[tuple[str, bytes]]:
    """A worker's lines, as Worker.java describes them. Any others are the JVM's own logs."""
    rest = b""
    for chunk in _chunks(stream):
        *lines, rest = (rest + chunk).split(b"\n")
        for found in filter(None, map(_REPLY.search, lines)):
            yield found[1].decode(), base64.b64decode(found[2])


class Process:
    """Its standard input closes when this process ends, even by SIGKILL, and that ends the JVM."""

    def __init__(self, launcher: Path, words: Sequence[str], is_worker: bool) -> None:
        environment = dict(os.environ, MFE_LIFELINE="stdin")
        if shows_bar():
            environment["MFE_PROGRESS"] = "bar"
        self._heard: queue.SimpleQueue[tuple[str, bytes]] = queue.SimpleQueue()
        self._open_streams = 2
        with _lock:
            try:
                # Unbuffered, since a buffer has a lock that a fork could inherit as held.
                self._process = subprocess.Popen(
                    [str(launcher), *words],
                    bufsize=0,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    env=environment,
                )
            except OSError as failure:
                raise Error(f"cannot start {launcher}: {failure.strerror}") from None
            _running.add(self)
        stdin, out, err = self._process.stdin, self._process.stdout, self._process.stderr
        assert stdin and out and err
        self._stdin, self._pipes = stdin, (stdin, out, err)
        replies = _replies(out) if is_worker else (("out", chunk) for chunk in _chunks(out))
        messages = (("err", chunk) for chunk in _chunks(err))
        for stream, news in ((out, replies), (err, messages)):
            threading.Thread(target=self._listen, args=(stream, news), daemon=True).start()

    def _listen(self, stream: IO[bytes], news: Iterator[tuple[str, bytes]]) -> None:
        try:
            for each in news:
                self._heard.put(each)
        finally:
            with _lock:
                stream.close()
            self._heard.put(("closed", b""))
            # A worker that leaves while it is idle would otherwise stay as a zombie.
            self._process.wait()

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def ask(self, line: bytes) -> Reply:
        """Sends a line, and listens until a worker gives its status or the process ends."""
        # If it has ended, what it said tells why.
        with contextlib.suppress(OSError):
            while line:
                written = self._stdin.write(line)
                line = line[written:]
        reply = Reply()
        relay = _Relay(reply.lines)
        while self._open_streams:
            try:
                kind, data = self._heard.get(timeout=1)
            except queue.Empty:
                relay.flush()
                continue
            if kind == "err":
                relay.hear(data)
            elif kind == "out":
                reply.out += data
            elif kind == "begun":
                reply.begun = True
            elif kind == "status":
                reply.status = int(data)
                break
            else:
                self._open_streams -= 1
        else:
            reply.status = self._process.wait()
        relay.end()
        return reply

    def stop(self) -> None:
        """Gives the JVM time to remove its unfinished files."""
        try:
            with _lock:
                self._stdin.close()
            self._process.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_STOP)
        finally:
            self._process.kill()
            self._process.wait()
            _running.discard(self)

    def disown(self) -> None:
        """For a forked child, which would keep its parent's JVM alive, or disturb it."""
        self._process.returncode = 0
        for pipe in self._pipes:
            pipe.close()


def _after_fork() -> None:
    global _lock
    _lock = threading.RLock()
    while _running:
        _running.pop().disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_after_fork,
    )
