"""A plane wave on a lens, settled: against FreeFEM's quartic elements at the same error."""

import cmath
import csv
import math
import os
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from scipy.special import h1vp, hankel1, jv, jvp
from workbench import Row, Workbench, output_of

RADIUS, SPEED = 0.5, 0.7
TOLERANCE = 1e-3
# A sunflower's seeds, over the lens and a little beyond it.
PLACES = [(0.6 * math.sqrt((seed + 0.5) / 40) * math.cos(2.4 * seed),
           0.6 * math.sqrt((seed + 0.5) / 40) * math.sin(2.4 * seed)) for seed in range(40)]
# By the lens's width in waves. With 5.3 at 30, FreeFEM's answer is over 100% off.
ELEMENTS_PER_WAVE = {10: [2.2 * 1.1 ** rung for rung in range(12)], 30: [4.4, 4.8]}
CELLS_PER_WAVE = [10 * 1.1 ** rung for rung in range(16)]
FREEFEM = {"FF_LOADPATH": "/usr/lib/freefem++", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def series(frequency: float, x: float, y: float) -> complex:
    k = math.tau * frequency
    outer, inner = k * RADIUS, k * RADIUS / SPEED
    radius, angle = math.hypot(x, y), math.atan2(y, x)
    total = 0j
    for m in range(round(inner) + 30):
        bend = jvp(m, inner) / SPEED
        echo = ((bend * jv(m, outer) - jv(m, inner) * jvp(m, outer))
                / (jv(m, inner) * h1vp(m, outer) - bend * hankel1(m, outer)))
        if radius > RADIUS:
            radial = jv(m, k * radius) + echo * hankel1(m, k * radius)
        else:
            on_rim = jv(m, outer) + echo * hankel1(m, outer)
            radial = on_rim * jv(m, k * radius / SPEED) / jv(m, inner)
        total += (2 if m else 1) * 1j ** m * radial * math.cos(m * angle)
    return total


def by_freefem(frequency: float, per_wave: float) -> list[complex]:
    os.environ.update(FREEFEM)
    output = output_of("FreeFem++-nw", "-v", "0", "-ne",
                       Path(__file__).with_name("freefem_peer.edp"),
                       *map(str, (frequency, per_wave, RADIUS, SPEED)),
                       given=f"{len(PLACES)}\n" + "".join(f"{x} {y}\n" for x, y in PLACES))
    return [complex(*map(float, line.split())) for line in output.splitlines()[-len(PLACES):]]


def by_farwave(bench: Workbench, frequency: float, per_wave: float) -> list[complex]:
    bench.seconds_of(bench.build / "farwave", "probe", "scene.json", "--points", "points.csv",
                     "--steady", "--threads", "1", "--cell", str(1 / frequency / per_wave))
    with open(bench.folder / "output") as file:
        return [cmath.rect(float(row["amplitude"]), -math.radians(float(row["phase"])))
                for row in csv.DictReader(file)]


class Attempt(NamedTuple):
    rung: float
    seconds: float
    error: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s ({self.rung:.3g} to a wave, {self.error:.3%})"


def coarsest(solve: Callable[[float], list[complex]], ladder: Iterable[float],
             truth: list[complex]) -> Attempt:
    """A whole process, on the first rung that is within the tolerance or else the nearest."""
    attempts = []
    for rung in ladder:
        start = time.perf_counter()
        values = solve(rung)
        seconds = time.perf_counter() - start
        misses = (abs(value - true) for value, true in zip(values, truth, strict=True))
        error = math.hypot(*misses) / math.hypot(*map(abs, truth))
        attempts.append(Attempt(rung, seconds, error))
        if error <= TOLERANCE:
            break
    return min(attempts, key=lambda attempt: attempt.error)


def against_freefem(bench: Workbench) -> Iterator[Row]:
    bench.write_points((x, y, 0) for x, y in PLACES)
    for waves, ladder in ELEMENTS_PER_WAVE.items():
        frequency = waves / (2 * RADIUS)
        bench.write_scene({
            "sources": [{"kind": "plane", "frequency": frequency, "through": [-1, 0]}],
            "media": [{"shape": "circle", "center": [0, 0], "radius": RADIUS, "speed": SPEED}]})
        truth = [series(frequency, *place) for place in PLACES]
        theirs = coarsest(partial(by_freefem, frequency), ladder, truth)
        ours = coarsest(partial(by_farwave, bench, frequency), CELLS_PER_WAVE, truth)
        if ours.error > TOLERANCE:
            raise RuntimeError("farwave does not reach the tolerance")
        bound = "over " if theirs.error > TOLERANCE else ""
        yield Row(f"A settled lens {waves} waves wide to 0.1%, against FreeFEM on one core",
                  f"{bound}{theirs.seconds / ours.seconds:.3g} times faster: "
                  f"{ours} against {theirs}")
