"""What the module raises, and warns of."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .results import Result


class Error(Exception):
    """The command could not be started, or did not end well."""


class BadInput(Error, ValueError):
    """An option or a file was refused."""


class RunFailed(Error):
    """A run failed. `result` has what was saved nonetheless, such as a study's other cells."""

    result: Result | None = None


class MfeWarning(UserWarning):
    """A warning of the command."""
