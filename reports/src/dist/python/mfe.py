"""MFE Lab from Python: each function runs the command of its name and returns a Result.

    run = mfe.compare(b=2, neurons=4000, runs=20, t_end=0.7)
    run.summary["l1Error"]["mean"]
    run.table("pde/trajectory")["mean_voltage"]

A keyword is an option with _ for -. True is a flag, None and False leave the option out, and a
list is joined by commas. `print(mfe.usage("compare"))` lists a command's options.
"""

from __future__ import annotations

import base64
import contextlib
import csv
import html
import importlib.metadata
import itertools
import json
import os
import queue
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import urllib.parse
import urllib.request
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Iterable, Iterator, Sequence, Union

if TYPE_CHECKING:
    from numpy.typing import NDArray

PathLike = Union[str, "os.PathLike[str]"]

_FORMAT_VERSION = 1
_CHECK_FAILED = 1
_BAD_INPUT = 2
_SECONDS_TO_STOP = 10
_WARNING = "mfe: warning: "
_FOLDER = re.compile(r"mfe: results are in (.*).report\.html")
_END_OF_BAR = "\x1b[K"


class Error(Exception):
    """The command could not be started, or did not end well."""


class BadInput(Error, ValueError):
    """An option or a file was refused."""


class RunFailed(Error):
    """A run failed. `result` has what was saved nonetheless, such as a study's other cells."""

    result: Result | None = None


class MfeWarning(UserWarning):
    """A warning of the command."""


@dataclass(frozen=True)
class Figure:
    """One picture, which shows itself in a notebook."""

    name: str
    caption: str
    folder: Path

    def path(self, extension: str = "png") -> Path:
        """Its file as png, svg or pdf, or its data as csv."""
        return self.folder / "figures" / f"{self.name}.{extension}"

    def _repr_png_(self) -> bytes | None:
        return self.path().read_bytes() if self.path().exists() else None

    def _repr_html_(self) -> str:
        png = self._repr_png_()
        caption = html.escape(self.caption)
        picture = (
            f'<img src="data:image/png;base64,{base64.b64encode(png).decode()}"'
            f' alt="{caption}" width="440">'
            if png
            else "<i>Not drawn; mfe.report(folder) draws it.</i>"
        )
        return (
            '<figure style="display:inline-block;vertical-align:top;width:440px;margin:8px">'
            f"{picture}<figcaption>{caption}</figcaption></figure>"
        )


class Result:
    """What a command found.

    `summary` is its summary.json. `folder` is None after a dry run, a status or a submission.
    `status` is 1 if a check failed, 3 if a run did, and otherwise 0; None if it was loaded.
    """

    def __init__(self, summary: dict[str, Any], folder: Path | None, status: int | None) -> None:
        self.summary = summary
        self.folder = folder
        self.status = status

    def _existing_folder(self) -> Path:
        if self.folder is None:
            raise Error("this command wrote no results; all that it said is in .summary")
        return self.folder

    def _page(self) -> Any:
        return _stored(self._existing_folder() / "report.json")["page"]

    @property
    def answer(self) -> str:
        """The result in a sentence or two."""
        return str(self._page()["answer"])

    @property
    def tables(self) -> list[str]:
        """The names that `table` and `array` take."""
        folder = self._existing_folder()
        names = (file.relative_to(folder).with_suffix("") for file in folder.rglob("*.csv"))
        return sorted(name.as_posix() for name in names if name.parts[0] not in ("inputs", "slurm"))

    def _csv(self, name: str) -> Path:
        file = self._existing_folder() / f"{name.removesuffix('.csv')}.csv"
        if not file.is_file():
            raise KeyError(f"there is no table {name}; there are {', '.join(self.tables)}")
        return file

    def table(self, name: str) -> Any:
        """A CSV file as a pandas frame, or as `array` gives it where pandas is not installed."""
        try:
            import pandas
        except ImportError:
            return self.array(name)
        # By default pandas rounds the last digit, and takes a population named NA for a gap.
        return pandas.read_csv(
            self._csv(name), float_precision="round_trip", keep_default_na=False, na_values=[""]
        )

    def array(self, name: str) -> NDArray[Any]:
        """A CSV file as a structured NumPy array. A missing number is NaN."""
        import numpy

        with self._csv(name).open(encoding="utf-8", newline="") as file:
            titles, *rows = csv.reader(file)
        columns = [_column([row[i] for row in rows]) for i in range(len(titles))]
        table = numpy.empty(len(rows), [(t, column.dtype) for t, column in zip(titles, columns)])
        for title, column in zip(titles, columns):
            table[title] = column
        return table

    def spike_trains(self) -> dict[int, NDArray[Any]]:
        """The spike times of each recorded neuron, by its number. A silent one's array is empty."""
        import numpy

        if not (self._existing_folder() / "spikes.csv").is_file():
            raise Error('no spikes were recorded; give record_spikes="all", or a number of neurons')
        neurons = [
            neuron
            for group in self.array("recorded")
            if group["recorded"] == "spikes"
            for neuron in range(group["first_neuron"], group["last_neuron"] + 1)
        ]
        with self._csv("spikes").open(encoding="utf-8") as file:
            file.readline()
            # NumPy warns of a file without rows, so it is given one of neuron 0, who is nobody.
            spikes = numpy.loadtxt(itertools.chain(["0,0"], file), delimiter=",", ndmin=2)
        owners, times = spikes[numpy.argsort(spikes[:, 0], kind="stable")].T.copy()
        starts = numpy.searchsorted(owners, neurons, side="left")
        ends = numpy.searchsorted(owners, neurons, side="right")
        return {neuron: times[start:end] for neuron, start, end in zip(neurons, starts, ends)}

    @property
    def figures(self) -> dict[str, Figure]:
        """By name, in the page's order."""
        return {
            figure["name"]: Figure(figure["name"], figure["caption"], self._existing_folder())
            for section in self._page()["sections"]
            for figure in section["figures"]
        }

    def figure(self, name: str) -> Figure:
        figures = self.figures
        if name not in figures:
            raise KeyError(f"there is no figure {name}; there are {', '.join(figures)}")
        return figures[name]

    def __repr__(self) -> str:
        if self.folder is None:
            return f"<mfe.Result {self.summary}>"
        return f"<mfe.Result in {self.folder}: {self.answer}>"

    def _repr_html_(self) -> str | None:
        if self.folder is None:
            return None
        pictures = "".join(figure._repr_html_() for figure in self.figures.values())
        return f"<p>{html.escape(self.answer)}</p>{pictures}"


def _column(cells: list[str]) -> NDArray[Any]:
    import numpy

    if cells and set(cells) <= {"true", "false"}:
        return numpy.array([cell == "true" for cell in cells])
    try:
        return numpy.array([int(cell) for cell in cells], dtype=numpy.int64)
    except (ValueError, OverflowError):
        pass
    try:
        return numpy.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return numpy.array(cells)


def _stored(file: Path) -> Any:
    try:
        content = json.loads(file.read_bytes())
        newer = content["formatVersion"] > _FORMAT_VERSION
    except OSError as failure:
        raise BadInput(
            f"cannot read {file}: {failure.strerror}; give the folder of a finished command"
        ) from None
    except (ValueError, KeyError, TypeError):
        raise BadInput(f"{file} is damaged, or was not written by mfe") from None
    if newer:
        raise BadInput(f"{file} has format {content['formatVersion']}; it needs a newer mfe.py")
    return content


def load(folder: PathLike) -> Result:
    """Opens an existing results folder, and runs nothing."""
    path = Path(os.path.expanduser(folder)).absolute()
    return Result(_stored(path / "summary.json"), path, None)


def _launchers_beside(module_folder: Path) -> Iterator[Path]:
    if (module_folder.parent / "lib").is_dir():
        yield module_folder.parent / "bin" / ("mfe.cmd" if os.name == "nt" else "mfe")
    if module_folder.parts[-4:] == ("reports", "src", "dist", "python"):
        yield module_folder.parents[3] / "mfe"


def _launchers() -> Iterator[Path]:
    yield from _launchers_beside(Path(__file__).resolve().parent)
    on_path = shutil.which("mfe")
    if on_path:
        yield Path(on_path)
    try:
        origin = importlib.metadata.distribution("mfe-lab").read_text("direct_url.json")
    except importlib.metadata.PackageNotFoundError:
        return
    if origin:
        path = urllib.parse.urlparse(json.loads(origin)["url"]).path
        yield from _launchers_beside(Path(urllib.request.url2pathname(path)))


def program() -> Path:
    """The command: MFE_PROGRAM, the one beside this file, on the PATH, or where pip got this."""
    chosen = os.environ.get("MFE_PROGRAM")
    if chosen:
        return Path(os.path.expanduser(chosen))
    for launcher in _launchers():
        if launcher.is_file():
            return launcher
    raise Error("cannot find mfe; put its bin folder on the PATH, or set MFE_PROGRAM to it")


def _text(value: object) -> str:
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    return ",".join(map(_text, value)) if isinstance(value, list) else str(value)


def _range(ends: Any) -> str:
    is_text = isinstance(ends, str) or not isinstance(ends, Iterable)
    return _text(ends) if is_text else ":".join(map(_text, ends))


def _option(keyword: str, value: object) -> list[str]:
    name = "--" + keyword.replace("_", "-")
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (tuple, range)):
        value = list(value)
    if value is None or isinstance(value, bool):
        return [name] if value else []
    # Options for another program, as those for sbatch are, may hold commas themselves.
    if isinstance(value, list) and value and all(_text(each).startswith("--") for each in value):
        return [f"{name}={_text(each)}" for each in value]
    return [f"{name}={_text(value)}"]


def _words(command: str, operands: Iterable[object], options: dict[str, object]) -> list[str]:
    given = [_text(operand) for operand in operands if operand is not None]
    return [
        *command.split(),
        *(os.path.join(".", word) if word.startswith("-") else word for word in given),
        *(word for keyword, value in options.items() for word in _option(keyword, value)),
    ]


def _listen(stream: IO[bytes], heard: queue.Queue[str | None]) -> None:
    """Passes on each line and each drawing of the bar, and then None."""
    rest = b""
    with stream:
        while chunk := os.read(stream.fileno(), 1 << 16):
            *pieces, rest = re.split(rb"(?<=\n)|(?<=\x1b\[K)", rest + chunk)
            for piece in pieces:
                heard.put(piece.decode(errors="replace"))
    if rest:
        heard.put(rest.decode(errors="replace"))
    heard.put(None)


def _show(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)


def _relay(heard: queue.Queue[str | None]) -> list[str]:
    """Shows progress, and returns every line. The last is not shown, as it may be an error's."""
    lines: list[str] = []
    waiting = ""
    while True:
        try:
            piece = heard.get(timeout=1)
        except queue.Empty:
            piece = ""
        if piece is None:
            return lines
        _show(waiting)
        waiting = ""
        if piece.endswith(_END_OF_BAR):
            # A notebook does not know the code that clears a line.
            _show(piece.removesuffix(_END_OF_BAR).ljust(72) + "\r")
        elif piece:
            lines.append(piece.rstrip("\r\n"))
            if not piece.startswith(_WARNING) and not _FOLDER.match(piece):
                waiting = piece


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()


_lifelines: set[int] = set()


@contextlib.contextmanager
def _lifeline() -> Iterator[int]:
    """A pipe that closes when this process ends, even by SIGKILL, and so ends the JVM."""
    theirs, ours = os.pipe()
    _lifelines.add(ours)
    try:
        os.write(ours, b"\n")
        yield theirs
    finally:
        _lifelines.discard(ours)
        os.close(ours)
        os.close(theirs)


def _drop_lifelines() -> None:
    """A forked child would keep its parent's JVMs alive."""
    while _lifelines:
        os.close(_lifelines.pop())


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_drop_lifelines)


def _execute(words: Sequence[str]) -> tuple[int, str, list[str]]:
    """The exit status, standard output, and the lines of standard error."""
    launcher = program()
    if launcher.suffix == ".cmd" and any(re.search(r'[&|<>^%!"\r\n]', word) for word in words):
        raise BadInput('Windows runs mfe.cmd in its shell, so no value may hold & | < > ^ % ! or "')
    environment = dict(os.environ, MFE_LIFELINE="stdin")
    if "ipykernel" in sys.modules or sys.stderr.isatty():
        environment["MFE_PROGRESS"] = "bar"
    heard: queue.Queue[str | None] = queue.Queue()
    with tempfile.TemporaryFile() as out, _lifeline() as lifeline:
        try:
            process = subprocess.Popen(
                [str(launcher), *words],
                stdin=lifeline,
                stdout=out,
                stderr=subprocess.PIPE,
                env=environment,
            )
        except OSError as failure:
            raise Error(f"cannot start {launcher}: {failure.strerror}") from None
        try:
            threading.Thread(target=_listen, args=(process.stderr, heard), daemon=True).start()
            lines = _relay(heard)
            status = process.wait()
        finally:
            _stop(process)
        out.seek(0)
        return status, out.read().decode(errors="replace"), lines


def _failure(status: int, lines: list[str]) -> Error:
    said = [line for line in lines if not line.startswith(_WARNING) and not _FOLDER.match(line)]
    message = said[-1].removeprefix("mfe: ") if said else f"mfe ended with status {status}"
    return BadInput(message) if status == _BAD_INPUT else RunFailed(message)


def _printed(words: Sequence[str]) -> str:
    status, out, lines = _execute(words)
    if status != 0:
        raise _failure(status, lines)
    return out


def _run(command: str, operands: Iterable[object], options: dict[str, object]) -> Result:
    status, out, lines = _execute(_words(command, operands, {**options, "json": True}))
    for line in lines:
        if line.startswith(_WARNING):
            warnings.warn(line.removeprefix(_WARNING), MfeWarning, stacklevel=3)
    folder = next((named[1] for named in map(_FOLDER.match, lines) if named), None)
    if folder is None and status != 0:
        raise _failure(status, lines)
    if folder is None:
        return Result(json.loads(out) if out.startswith("{") else {"text": out}, None, status)
    result = load(_text(options["out"]) if options.get("out") else folder)
    result.status = status
    if status == _CHECK_FAILED:
        warnings.warn(f"a check failed. {result.answer}", MfeWarning, stacklevel=3)
    elif status != 0:
        failure = RunFailed(result.answer)
        failure.result = result
        raise failure
    return result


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


def study(file: PathLike, **options: object) -> Result:
    """Runs the sweep in a TOML file, or goes on with it."""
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
