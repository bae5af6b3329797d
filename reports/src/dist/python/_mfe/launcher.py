"""Finds the program, and tells when it has changed."""

from __future__ import annotations

import contextlib
import functools
import json
import os
import shutil
from pathlib import Path
from typing import Iterator

from .errors import Error


def _launchers_beside(module_folder: Path) -> Iterator[Path]:
    if (module_folder.parent / "lib").is_dir():
        yield module_folder.parent / "bin" / ("mfe.cmd" if os.name == "nt" else "mfe")
    if module_folder.parts[-4:] == ("reports", "src", "dist", "python"):
        yield module_folder.parents[3] / "mfe"


def _launchers() -> Iterator[Path]:
    yield from _launchers_beside(Path(__file__).resolve().parents[1])
    on_path = shutil.which("mfe")
    if on_path:
        yield Path(on_path)
    yield from _launchers_of_pip()


@functools.lru_cache(maxsize=None)
def _launchers_of_pip() -> list[Path]:
    # These imports, and the search, take longer than a short command.
    import importlib.metadata
    import urllib.parse
    import urllib.request

    try:
        origin = importlib.metadata.distribution("mfe-lab").read_text("direct_url.json")
    except importlib.metadata.PackageNotFoundError:
        return []
    if not origin:
        return []
    path = urllib.parse.urlparse(json.loads(origin)["url"]).path
    return list(_launchers_beside(Path(urllib.request.url2pathname(path))))


def program() -> Path:
    """The command: MFE_PROGRAM, the one beside this file, on the PATH, or where pip got this."""
    chosen = os.environ.get("MFE_PROGRAM")
    if chosen:
        return Path(os.path.expanduser(chosen))
    for launcher in _launchers():
        if launcher.is_file():
            return launcher
    raise Error("cannot find mfe; put its bin folder on the PATH, or set MFE_PROGRAM to it")


def last_change(launcher: Path) -> int:
    """When the program was last replaced or, in a checkout, edited or committed."""
    home = launcher.resolve().parent
    if (home / "reports/src/dist").is_dir():
        folders = [*home.glob("*/src/main"), home / "reports/target/mfe/lib"]
    else:
        folders = [home.parent / "lib"] if any(home.parent.glob("lib/reports-*.jar")) else []
    files = [str(launcher), str(home / ".git/logs/HEAD")]
    for folder in folders:
        files += (os.path.join(at, name) for at, _, names in os.walk(folder) for name in names)
    latest = 0
    for file in files:
        with contextlib.suppress(OSError):
            # Every build gives its jars the same date, so the time of modification would not tell.
            latest = max(latest, os.stat(file).st_ctime_ns)
    return latest
