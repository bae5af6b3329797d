"""Turns Python's arguments into the words of a command line."""

from __future__ import annotations

import os
from typing import Any, Iterable


def text(value: object) -> str:
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    return ",".join(map(text, value)) if isinstance(value, list) else str(value)


def span(ends: Any) -> str:
    is_text = isinstance(ends, str) or not isinstance(ends, Iterable)
    return text(ends) if is_text else ":".join(map(text, ends))


def option(keyword: str, value: object) -> list[str]:
    name = "--" + keyword.replace("_", "-")
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (tuple, range)):
        value = list(value)
    if value is None or isinstance(value, bool):
        return [name] if value else []
    # Options for another program, as those for sbatch are, may hold commas themselves.
    if isinstance(value, list) and value and all(text(each).startswith("--") for each in value):
        return [f"{name}={text(each)}" for each in value]
    return [f"{name}={text(value)}"]


def command_line(command: str, operands: Iterable[object], options: dict[str, object]) -> list[str]:
    given = [text(operand) for operand in operands if operand is not None]
    return [
        *command.split(),
        *(os.path.join(".", word) if word.startswith("-") else word for word in given),
        *(word for keyword, value in options.items() for word in option(keyword, value)),
    ]
