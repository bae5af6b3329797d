#!/usr/bin/env python3
"""Times loops of calls from Python against an earlier release, or watches their memory.

    bench/audits/python_loops.py speed OLD_CHECKOUT
    bench/audits/python_loops.py memory --calls 10000

For `speed` the sides take turns, each loop in a new Python process, so the new side's time includes
starting and ending its worker. The old side starts a JVM for every call, so a few calls give its
time. Both run their checkout's ./mfe. Run nothing else meanwhile. `memory` needs Linux and a JDK.
"""

import argparse
import importlib
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MODULE = "reports/src/dist/python"
LOOP = """
import mfe, time
start = time.perf_counter()
for i in range({calls}):
    mfe.{call}, {option}).summary
getattr(mfe, "close", int)()
print((time.perf_counter() - start) / {calls})
"""
CALLS = {"steady": "steady(b=-1 + 1.9 * i / {calls}", "pde": "pde(b=None"}


def seconds_a_call(checkout: Path, command: str, option: str, calls: int) -> float:
    call = CALLS[command].format(calls=calls)
    script = LOOP.format(calls=calls, call=call, option=option)
    launcher = checkout / "mfe"
    paths = {"PYTHONPATH": str(checkout / MODULE), "MFE_PROGRAM": str(launcher)}
    with tempfile.TemporaryDirectory() as folder:
        printed = subprocess.check_output(
            [sys.executable, "-c", script], cwd=folder, env={**os.environ, **paths}
        )
    return float(printed)


def speed(old: Path, turns: int) -> None:
    for checkout in (old, ROOT):
        # This may build the program, or make its start-up cache.
        subprocess.run([checkout / "mfe", "--version"], check=True)
    print("| command | old, ms a call | new, ms a call | times faster in each turn |")
    for command in CALLS:
        pairs = [
            (
                seconds_a_call(old, command, "no_figures=True", 5),
                seconds_a_call(ROOT, command, "save=False", 200),
            )
            for _ in range(turns)
        ]
        before, after = (1000 * statistics.fmean(side) for side in zip(*pairs))
        ratios = ", ".join(f"{first / second:.1f}" for first, second in pairs)
        print(f"| {command} | {before:.0f} | {after:.1f} | {ratios} |", flush=True)


def footprint(pid: str) -> str:
    status = Path(f"/proc/{pid}/status").read_text()
    kilobytes, threads = re.findall(r"(?:VmRSS|Threads):\s+(\d+)", status)
    files = len(os.listdir(f"/proc/{pid}/fd"))
    return f"{int(kilobytes) / 1024:.1f} MB, {threads} threads, {files} files"


def live_megabytes(pid: str) -> float:
    """This collects the garbage, so it shows a leak that the resident size would hide."""
    histogram = subprocess.check_output(["jcmd", pid, "GC.class_histogram"])
    return int(histogram.split()[-1]) / 2**20


def memory(calls: int) -> None:
    sys.path.insert(0, str(ROOT / MODULE))
    mfe = importlib.import_module("mfe")
    print("| calls | seconds | Python | worker | worker's live heap, MB |")
    start = time.perf_counter()
    for call in range(1, calls + 1):
        if call % 20 == 1:
            size = {"neurons": 50, "t_end": 0.01, "dt": 1e-4}
            mfe.particles(seed=call, record_spikes=5, **size, save=False)
        else:
            mfe.steady(drive=call / calls, b=0, save=False)
        if call % (calls // 10) == 0:
            (worker,) = Path("/proc/thread-self/children").read_text().split()
            row = f"| {call} | {time.perf_counter() - start:.0f} | {footprint('self')}"
            row += f" | {footprint(worker)} |"
            is_counted = call in (calls // 10, calls)
            print(row, f"{live_megabytes(worker):.2f} |" if is_counted else "|")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("audit", choices=("speed", "memory"))
    parser.add_argument("old", type=Path, nargs="?")
    parser.add_argument("--turns", type=int, default=2)
    parser.add_argument("--calls", type=int, default=10000)
    options = parser.parse_args()
    if options.audit == "memory":
        memory(max(10, options.calls))
    elif options.old is None:
        parser.error("speed needs the checkout of the earlier release")
    else:
        speed(options.old.absolute(), options.turns)


if __name__ == "__main__":
    main()
