#!/usr/bin/python3
"""Runs Brunel's model A at g = 5, η = 2 on a sparse graph in Brian2, and without one in mfe.

Brian2 has fixed in-degrees and Poisson outside input, in its C++ standalone mode. mfe has Gaussian
noise of the same variance in their place. The script gives both rates, and the ratio of the times
on one thread. Needs Brian2 and g++. Run nothing else meanwhile.

N. Brunel (2000), Dynamics of sparsely connected networks of excitatory and inhibitory spiking
neurons, J. Comput. Neurosci. 8, 183.
"""

import argparse
import csv
import itertools
import json
import math
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple, Sequence

import brian2 as b2
import numpy as np

# In ms and mV.
TAU, REFRACTORY, DELAY, STEP, SAMPLE = 20.0, 2.0, 1.5, 0.1, 0.5
RESET, THRESHOLD, WEIGHT, G, ETA = 10.0, 20.0, 0.1, 5.0, 2.0
START_SPREAD, TRANSIENT = 2.0, 200.0
DRIVE = ETA * THRESHOLD
BLOCKS = 10


class Source(NamedTuple):
    """A population, and what each neuron of the network receives from it."""

    name: str
    first: int
    neurons: int
    in_degree: int
    weight: float


SOURCES = (
    Source("E", 0, 10_000, 1000, WEIGHT),
    Source("I", 10_000, 2500, 250, -G * WEIGHT),
)
NEURONS = sum(source.neurons for source in SOURCES)


class Result(NamedTuple):
    """The rate and its standard error in Hz, and the seconds of one run."""

    rate: float
    error: float
    seconds: float


def result(spikes_per_neuron: Sequence[float], seconds: float) -> Result:
    """From the spikes in each sample interval. A window keeps part of a wave from counting."""
    first = round(TRANSIENT / SAMPLE)
    rates = np.array(spikes_per_neuron[first:]) * 1000 / SAMPLE
    means = [
        float(np.average(block, weights=np.hanning(len(block))))
        for block in np.array_split(rates, BLOCKS)
    ]
    error = statistics.stdev(means) / math.sqrt(BLOCKS)
    return Result(statistics.mean(means), error, seconds)


def synapses(group: b2.NeuronGroup, source: Source, seed: int) -> b2.Synapses:
    """Each neuron's inputs are distinct. Sorting by sender makes Brian2's delivery faster."""
    random = np.random.default_rng([seed, source.first])
    senders = source.first + np.concatenate(
        [
            random.choice(source.neurons, source.in_degree, replace=False)
            for _ in range(NEURONS)
        ]
    )
    order = np.argsort(senders, kind="stable")
    # Spikes are found after a step's deliveries, so they set out one step late.
    made = b2.Synapses(
        group, group, on_pre=f"v += {source.weight}", delay=(DELAY - STEP) * b2.ms
    )
    made.connect(i=senders[order], j=order // source.in_degree)
    return made


def brian(duration: float, seed: int) -> Result:
    """The time leaves out compiling and building the graph."""
    b2.set_device("cpp_standalone", build_on_run=False)
    b2.prefs.devices.cpp_standalone.extra_make_args_unix = ["-j2"]
    b2.defaultclock.dt = STEP * b2.ms
    b2.seed(seed)
    group = b2.NeuronGroup(
        NEURONS,
        "dv/dt = -v/tau : 1 (unless refractory)",
        threshold=f"v >= {THRESHOLD}",
        reset=f"v = {RESET}",
        # Brian2 dates a spike from the start of its step, and mfe from the end.
        refractory=(REFRACTORY + STEP) * b2.ms,
        method="exact",
        namespace={"tau": TAU * b2.ms},
    )
    # By default a step's leak would come between the kicks and the test of the threshold.
    group.thresholder["spike"].when = "after_synapses"
    group.v = f"{RESET} + {START_SPREAD}*randn()"
    inputs = SOURCES[0].in_degree
    rate = DRIVE / (WEIGHT * inputs * TAU) * b2.kHz
    outside = b2.PoissonInput(group, "v", inputs, rate, WEIGHT)
    monitor = b2.PopulationRateMonitor(group)
    graph = [synapses(group, source, seed) for source in SOURCES]
    b2.Network(group, outside, monitor, *graph).run(duration * b2.ms)
    with tempfile.TemporaryDirectory() as folder:
        b2.device.build(directory=folder, with_output=False)
        each_step = np.array(monitor.rate / b2.kHz) * STEP
    spikes = each_step.reshape(-1, round(SAMPLE / STEP)).sum(axis=1)
    return result(list(spikes), b2.device._last_run_time)


def model_file(matched: bool) -> str:
    """If matched, a1 leaves out the variance that the kicks common to all neurons bring."""
    lines = []
    for target in SOURCES:
        lines += [
            f"[population.{target.name}]",
            f"share = {target.neurons / NEURONS}",
            f'tau-m = "{TAU}ms"',
            f'refractory = "{REFRACTORY}ms"',
            f'v-reset = "{RESET}mV"',
            f'v-fire = "{THRESHOLD}mV"',
            f'drive = "{DRIVE}mV"',
            f'sigma = "{math.sqrt(WEIGHT * DRIVE)}mV"',
            f'init = "gaussian:{RESET}mV,{START_SPREAD}mV"',
        ]
        for source in SOURCES:
            private = 1 - source.in_degree / source.neurons if matched else 1
            lines += [
                "[[connection]]",
                f'from = "{source.name}"',
                f'to = "{target.name}"',
                f'b = "{source.in_degree * source.weight}mV"',
                f"in-degree = {source.in_degree / private}",
                f'delay = "{DELAY}ms"',
            ]
    return "\n".join(lines) + "\n"


def ours(
    mfe: Path, text: str, crossing: str, duration: float, seed: int, runs: int
) -> Result:
    """The rate of the first run, and the seconds of each of many."""
    with tempfile.TemporaryDirectory() as folder:
        model, out = Path(folder, "brunel.toml"), Path(folder, "out")
        model.write_text(text, encoding="utf-8")
        command = [str(mfe), "particles", "--json", "--no-figures", "--threads=1"]
        command += [f"--model={model}", f"--neurons={NEURONS}", f"--dt={STEP}ms"]
        command += [f"--t-end={duration}ms", f"--sample-dt={SAMPLE}ms", f"--out={out}"]
        command += [f"--crossing={crossing}", f"--seed={seed}", f"--runs={runs}"]
        summary = json.loads(
            subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
        )
        with open(out / "trajectory.csv", encoding="utf-8", newline="") as table:
            so_far = [float(row["tau"]) for row in csv.DictReader(table)]
    return result(list(np.diff(so_far)), summary["seconds"] / runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--mfe", type=Path, default=Path(__file__).resolve().parent.parent / "mfe"
    )
    parser.add_argument("--duration", type=float, default=1200, help="in ms")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--runs", type=int, default=10, help="mfe's runs that are timed"
    )
    asked = parser.parse_args()

    theirs = brian(asked.duration, asked.seed)
    print(f"Brian2: {theirs.rate:.2f} ± {theirs.error:.2f} Hz; {theirs.seconds:.2f} s")
    for matched, crossing in itertools.product((False, True), ("step", "bridge")):
        text = model_file(matched)
        own = ours(asked.mfe, text, crossing, asked.duration, asked.seed, asked.runs)
        print(
            f"mfe, {crossing}{', matched variance' if matched else ''}:"
            f" {own.rate:.2f} ± {own.error:.2f} Hz,"
            f" {own.rate / theirs.rate - 1:+.1%} from Brian2's;"
            f" {own.seconds:.3f} s, ratio {theirs.seconds / own.seconds:.0f}"
        )


if __name__ == "__main__":
    main()
