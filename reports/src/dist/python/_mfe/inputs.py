"""Turns arrays and dicts into the files that the program reads."""

from __future__ import annotations

import hashlib
import json
import math
import numbers
import os
import re
from pathlib import Path
from typing import Any, Iterator, Mapping, Sequence

from .errors import BadInput

_DOTTED = re.compile(r"(model|particles|pde|populations?|connections?|parameters?)\.", re.I)
_FORMS = {
    "init": "an array of voltages, a pair (voltages, densities), or a pair (edges, counts)",
    "drive": "a number, or a pair (times, values)",
}


def _plain(value: Any) -> Any:
    """With lists for arrays, tuples and ranges, and Python's numbers for NumPy's."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple, range)):
        return [each if type(each) is float else _plain(each) for each in value]
    return value


def _is_number(value: object) -> bool:
    return type(value) is float or isinstance(value, numbers.Real) and not isinstance(value, bool)


def _is_table(key: str, value: Any) -> bool:
    """Not so a list of texts or of pairs, or a drive's list of numbers: a study varies those."""
    if key not in _FORMS or not isinstance(value, list):
        return False
    if any(isinstance(each, str) for each in value):
        return False
    if not any(isinstance(each, list) for each in value):
        return key == "init"
    return not any(isinstance(each, list) and each and isinstance(each[0], list) for each in value)


def _histogram(edges: list[float], heights: list[float]) -> dict[str, list[float]]:
    lefts, rights = edges[:-1], edges[1:]
    mass = sum(height * (right - left) for left, right, height in zip(lefts, rights, heights))
    kind = "density" if math.isclose(mass, 1, rel_tol=1e-6) else "count"
    return {"left": lefts, "right": rights, kind: heights}


def _columns(key: str, value: list[Any]) -> dict[str, list[float]]:
    is_flat = not any(isinstance(each, list) for each in value)
    columns = [value] if is_flat else value
    if not is_flat and (len(value) != 2 or not all(isinstance(each, list) for each in value)):
        raise BadInput(f"{key} has {len(value)} parts; give {_FORMS[key]}")
    for column in columns:
        if not column:
            raise BadInput(f"{key} has an empty array; give {_FORMS[key]}")
        for index, each in enumerate(column):
            if not _is_number(each) or not math.isfinite(each):
                raise BadInput(
                    f"{key} has {each!r} at index {index}; give plain finite numbers, in ms and mV"
                    " if the model has units"
                )
    if is_flat:
        return {"voltage": value}
    first, second = columns
    if len(first) == len(second):
        return dict(zip(("time", "drive") if key == "drive" else ("voltage", "density"), columns))
    if key == "init" and abs(len(first) - len(second)) == 1:
        # numpy.histogram returns the counts first.
        return _histogram(*sorted(columns, key=len, reverse=True))
    raise BadInput(f"{key} has arrays of {len(first)} and {len(second)} numbers; make them equal")


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _dotted(path: Sequence[str]) -> str:
    return ".".join(key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _quoted(key) for key in path)


class Inputs:
    """The files of one call. Each is named after its content, so a repeated call is the same."""

    def __init__(self) -> None:
        self.files: dict[str, str] = {}

    def option(self, key: str, value: object) -> object:
        """The value for the command line."""
        if key == "model" and isinstance(value, Mapping):
            return self.toml("model", value)
        if key not in _FORMS:
            return value
        plain = self._checked(key, value)
        if _is_table(key, plain):
            return self._table(key, plain)
        if isinstance(plain, list) and len(plain) > 1 and not isinstance(plain[0], str):
            raise BadInput(f"{key} has {len(plain)} parts; give {_FORMS[key]}")
        return value

    def toml(self, kind: str, table: Mapping[Any, object]) -> str:
        """The name of a model file or a study file. Each value has a line, in the dict's order."""
        lists = {
            key: value
            for key, value in table.items()
            if str(key).lower() in ("connection", "connections")
            and isinstance(value, (list, tuple))
            and all(isinstance(each, Mapping) for each in value)
        }
        lines = list(self._lines([], {key: table[key] for key in table if key not in lists}))
        for key, connections in lists.items():
            for connection in connections:
                lines += [f"[[{key}]]", *self._lines([], connection)]
        return self._add(kind, "toml", lines)

    def write(self, folder: Path) -> Path:
        folder.mkdir()
        for name, text in self.files.items():
            (folder / name).write_bytes(text.encode())
        return folder

    def explain(self, message: str) -> str:
        """Replaces a file's name and line, which the caller never saw, by what stands there."""
        for name, text in self.files.items():
            kind = name.partition("-")[0]

            def place(found: re.Match[str]) -> str:
                if not found[1]:
                    return kind
                if name.endswith(".csv"):
                    return f"{kind}, index {int(found[1]) - 2}"
                line = text.split("\n")[int(found[1]) - 1]
                return f"{kind}, at {line if len(line) < 80 else line[:76] + ' ...'}"

            message = re.sub(re.escape(name) + r"(?:,? line (\d+))?", place, message)
        return message

    def _add(self, kind: str, extension: str, lines: Sequence[str]) -> str:
        text = "\n".join(lines) + "\n"
        name = f"{kind}-{hashlib.sha256(text.encode()).hexdigest()[:12]}.{extension}"
        self.files[name] = text
        return name

    @staticmethod
    def _checked(key: str, value: object) -> Any:
        if key in _FORMS and getattr(value, "shape", None) == (2, 2):
            raise BadInput(f"{key} is a 2 by 2 array, of rows or of columns; give {_FORMS[key]}")
        return _plain(value)

    def _table(self, key: str, value: list[Any]) -> str:
        columns = _columns(key, value)
        rows = (",".join(repr(float(each)) for each in row) for row in zip(*columns.values()))
        return "file:" + self._add(key, "csv", [",".join(columns), *rows])

    def _lines(self, above: list[str], table: Mapping[Any, object]) -> Iterator[str]:
        for key, value in ((str(key), value) for key, value in table.items() if value is not None):
            may_be_dotted = above in ([], ["model"]) and _DOTTED.match(key)
            path = above + (key.split(".") if may_be_dotted else [key])
            is_model = path in (["file"], ["model", "file"])
            if isinstance(value, Mapping) and not is_model:
                yield from list(self._lines(path, value)) or [f"{_dotted(path)} = {{}}"]
            else:
                plain = self._checked(path[-1].lower(), value)
                yield f"{_dotted(path)} = {self._value(path, plain)}"

    def _value(self, path: list[str], value: Any) -> str:
        key = path[-1].lower()
        if _is_table(key, value):
            return _quoted(self._table(key, value))
        if isinstance(value, list):
            return f"[{', '.join(self._value(path, each) for each in value)}]"
        if isinstance(value, Mapping) and key in ("file", "model"):
            return _quoted(self.toml("model", value))
        if isinstance(value, (str, os.PathLike)):
            return _quoted(os.fsdecode(value))
        if isinstance(value, bool):
            return str(value).lower()
        if _is_number(value):
            return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
        raise BadInput(
            f"{_dotted(path)} cannot be {value!r}; give a number, or a text such as '10 ms'"
        )
