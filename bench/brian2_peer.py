#!/usr/bin/python3
"""Times the same uncoupled neurons in Brian2's C++ standalone mode and on mfe's dense engine.

Needs Debian's python3-brian, python3-dev and g++, and so Debian's own Python. Both sides are timed
without compilation or start-up, and their firing rates are printed to show that they do the same
work. Run nothing else meanwhile.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
from pathlib import Path

import brian2 as b2

MFE = Path(__file__).resolve().parent.parent / "mfe"
STEP = 1e-5


def brian(neurons, steps, threads, repeats):
    """The seconds of each repeat, and the spikes of the last."""
    with tempfile.TemporaryDirectory() as folder:
        b2.device.reinit()
        b2.set_device("cpp_standalone", build_on_run=False)
        b2.prefs.devices.cpp_standalone.openmp_threads = threads if threads > 1 else 0
        b2.defaultclock.dt = STEP * b2.second
        group = b2.NeuronGroup(
            neurons,
            "dv/dt = -v/second + sqrt(2/second)*xi : 1",
            threshold="v >= 1",
            reset="v = 0",
            method="euler",
        )
        group.v = "0.5 + 0.1*randn()"
        spikes = b2.SpikeMonitor(group, record=False)
        b2.Network(group, spikes).run(steps * STEP * b2.second)
        b2.device.build(directory=folder, run=False)
        seconds = []
        for _ in range(repeats):
            b2.device.run(folder, with_output=False, run_args=[])
            seconds.append(b2.device._last_run_time)
        return seconds, int(spikes.num_spikes)


def dense(neurons, steps, threads):
    """The solver's seconds and its spikes."""
    with tempfile.TemporaryDirectory() as folder:
        options = {"b": 0, "neurons": neurons, "dt": STEP, "t-end": steps * STEP, "threads": threads}
        command = [MFE, "particles", "--engine=dense", "--json", "--no-figures", f"--out={folder}"]
        command += [f"--{name}={value}" for name, value in options.items()]
        summary = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
        return summary["seconds"], summary["spikes"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--neurons", type=int, default=64_000)
    parser.add_argument("--steps", type=int, default=2_000, help="for Brian2")
    parser.add_argument("--longer", type=int, default=100, help="mfe takes this many times the steps")
    parser.add_argument("--threads", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--repeats", type=int, default=3)
    args = parser.parse_args()

    work = args.neurons * args.steps * 1e-9
    _, our_spikes = dense(args.neurons, args.steps, 1)
    print("threads  Brian2 ns  dense ns  ratio  Brian2 spikes  dense spikes")
    for threads in args.threads:
        seconds, spikes = brian(args.neurons, args.steps, threads, args.repeats)
        theirs = statistics.median(seconds) / work
        # The longer run keeps the JIT compiler's second out of our figure.
        ours = statistics.median(
            dense(args.neurons, args.steps * args.longer, threads)[0] for _ in range(args.repeats)
        ) / (work * args.longer)
        print(f"{threads:7}  {theirs:9.2f}  {ours:8.3f}  {theirs / ours:5.1f}  {spikes:13}  {our_spikes:12}")


if __name__ == "__main__":
    main()
