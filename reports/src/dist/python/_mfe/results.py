"""What a command found, in a results folder or in memory."""

from __future__ import annotations

import base64
import csv
import html
import io
import itertools
import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from .errors import BadInput, Error
from .files import Files, Folder, Memory

if TYPE_CHECKING:
    from numpy.typing import NDArray

PathLike = Union[str, "os.PathLike[str]"]

_FORMAT_VERSION = 1


@dataclass(frozen=True)
class Figure:
    """One picture, which shows itself in a notebook."""

    name: str
    caption: str
    folder: Path | None
    _source: Files | None = field(default=None, repr=False, compare=False)

    def _files(self) -> Files:
        return self._source or Folder(Path(self.folder or ""))

    def path(self, extension: str = "png") -> Path:
        """Its file as png, svg or pdf, or its data as csv. It is drawn now if need be."""
        return self._files().drawn(f"figures/{self.name}.{extension}")

    def _repr_png_(self) -> bytes | None:
        file = self.path()
        return file.read_bytes() if file.exists() else None

    def _repr_html_(self) -> str:
        return self._html(self._repr_png_())

    def _html(self, png: bytes | None) -> str:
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

    `summary` is its summary.json. `folder` is None with save=False, and after a dry run, a status
    or a submission.
    `status` is 1 if a check failed, 3 if a run did, and otherwise 0; None if it was loaded.
    """

    _source: Files | None = None

    def __init__(self, summary: dict[str, Any], folder: Path | None, status: int | None) -> None:
        self.summary = summary
        self.folder = folder
        self.status = status

    def _files(self) -> Files:
        if self._source is not None and self._source.folder == self.folder:
            return self._source
        if self.folder is None:
            raise Error("this command wrote no results; all that it said is in .summary")
        return Folder(self.folder)

    def _page(self) -> Any:
        return _stored(self._files(), "report.json")["page"]

    @property
    def answer(self) -> str:
        """The result in a sentence or two."""
        return str(self._page()["answer"])

    @property
    def tables(self) -> list[str]:
        """The names that `table` and `array` take."""
        return sorted(
            name.removesuffix(".csv")
            for name in self._files().names()
            if name.endswith(".csv") and not name.startswith(("inputs/", "slurm/"))
        )

    def _csv(self, name: str) -> io.TextIOWrapper:
        file = f"{name.removesuffix('.csv')}.csv"
        if not self._files().has(file):
            raise KeyError(f"there is no table {name}; there are {', '.join(self.tables)}")
        return io.TextIOWrapper(self._files().open(file), encoding="utf-8", newline="")

    def table(self, name: str) -> Any:
        """A CSV file as a pandas frame, or as `array` gives it where pandas is not installed."""
        try:
            import pandas
        except ImportError:
            return self.array(name)
        # By default pandas rounds the last digit, and takes a population named NA for a gap.
        with self._csv(name) as file:
            return pandas.read_csv(
                file, float_precision="round_trip", keep_default_na=False, na_values=[""]
            )

    def array(self, name: str) -> NDArray[Any]:
        """A CSV file as a structured NumPy array. A missing number is NaN."""
        import numpy

        with self._csv(name) as file:
            titles, *rows = csv.reader(file)
        columns = [_column([row[i] for row in rows]) for i in range(len(titles))]
        table = numpy.empty(len(rows), [(t, column.dtype) for t, column in zip(titles, columns)])
        for title, column in zip(titles, columns):
            table[title] = column
        return table

    def spike_trains(self) -> dict[int, NDArray[Any]]:
        """The spike times of each recorded neuron, by its number. A silent one's array is empty."""
        import numpy

        if not self._files().has("spikes.csv"):
            raise Error('no spikes were recorded; give record_spikes="all", or a number of neurons')
        neurons = [
            neuron
            for group in self.array("recorded")
            if group["recorded"] == "spikes"
            for neuron in range(group["first_neuron"], group["last_neuron"] + 1)
        ]
        with self._csv("spikes") as file:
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
            figure["name"]: Figure(figure["name"], figure["caption"], self.folder, self._files())
            for section in self._page()["sections"]
            for figure in section["figures"]
        }

    def figure(self, name: str) -> Figure:
        figures = self.figures
        if name not in figures:
            raise KeyError(f"there is no figure {name}; there are {', '.join(figures)}")
        return figures[name]

    def save(self, folder: PathLike) -> Result:
        """Writes a result of save=False to a new folder, with its report and figures."""
        if not isinstance(self._source, Memory):
            raise Error("only a result of save=False can be saved; others have their .folder")
        return with_files(self._source.save(_absolute(folder)), self.status)

    def __repr__(self) -> str:
        if self.folder is None:
            return f"<mfe.Result {self.answer if self._source else self.summary}>"
        return f"<mfe.Result in {self.folder}: {self.answer}>"

    def _repr_html_(self) -> str | None:
        if self.folder is None and self._source is None:
            return None
        files = self._files()
        pictures = "".join(
            figure._repr_html_() if files.shows(f"figures/{name}.png") else figure._html(None)
            for name, figure in self.figures.items()
        )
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


def _stored(files: Files, name: str) -> Any:
    file = files.folder / name if files.folder else name
    try:
        with files.open(name) as stream:
            content = json.load(stream)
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


def _absolute(folder: PathLike) -> Path:
    return Path(os.path.expanduser(folder)).absolute()


def load(folder: PathLike) -> Result:
    """Opens an existing results folder, and runs nothing."""
    return with_files(Folder(_absolute(folder)), None)


def with_files(files: Files, status: int | None) -> Result:
    result = Result(_stored(files, "summary.json"), files.folder, status)
    result._source = files
    return result
