"""A plane wave on a lens, settled: against FreeFEM's quartic elements at the same error."""

import cmath
import csv
import math
import os
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from scipy.special import h1vp, hankel1, jv, jvp
from workbench import Row, Workbench, output_of

RADIUS, SPEED = 0.5, 0.7
TOLERANCE = 1e-3
# A sunflower's seeds, over the lens and a little beyond it.
PLACES = [(0.6 * math.sqrt((seed + 0.5) / 40) * math.cos(2.4 * seed),
           0.6 * math.sqrt((seed + 0.5) / 40) * math.sin(2.4 * seed)) for seed in range(40)]
ELEMENTS_PER_WAVE = [1.5 * 1.1 ** rung for rung in range(16)]
CELLS_PER_WAVE = [6 * 1.1 ** rung for rung in range(24)]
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
        radial = (jv(m, k * radius) + echo * hankel1(m, k * radius) if radius > RADIUS else
                  (jv(m, outer) + echo * hankel1(m, outer)) * jv(m, k * radius / SPEED) / jv(m, inner))
        total += (2 if m else 1) * 1j ** m * radial * math.cos(m * angle)
    return total


def by_freefem(frequency: float, per_wave: float) -> list[complex]:
    os.environ.update(FREEFEM)
    output = output_of("FreeFem++-nw", "-v", "0", "-ne", Path(__file__).with_name("freefem_peer.edp"),
                       *map(str, (frequency, per_wave, RADIUS, SPEED)),
                       given=f"{len(PLACES)}\n" + "".join(f"{x} {y}\n" for x, y in PLACES))
    return [complex(*map(float, line.split())) for line in output.splitlines()[-len(PLACES):]]


def by_farwave(bench: Workbench, frequency: float, per_wave: float) -> list[complex]:
    bench.seconds_of(bench.build / "farwave", "probe", "scene.json", "--points", "points.csv",
                     "--steady", "--threads", "1", "--cell", str(1 / frequency / per_wave))
    with open(bench.folder / "output") as file:
        return [cmath.rect(float(row["amplitude"]), -math.radians(float(row["phase"])))
                for row in csv.DictReader(file)]


def coarsest(solve: Callable[[float], list[complex]], ladder: Iterable[float],
             truth: list[complex]) -> tuple[float, str]:
    """The seconds of a whole process on the first rung that is within the tolerance, and words."""
    for rung in ladder:
        start = time.perf_counter()
        values = solve(rung)
        seconds = time.perf_counter() - start
        error = (math.hypot(*(abs(value - true) for value, true in zip(values, truth, strict=True)))
                 / math.hypot(*map(abs, truth)))
        if error <= TOLERANCE:
            return seconds, f"{seconds:.3g} s ({rung:.3g} to a wave, {error:.3%})"
    raise RuntimeError("the ladder does not reach the tolerance")


def against_freefem(bench: Workbench) -> Iterator[Row]:
    bench.write_points((x, y, 0) for x, y in PLACES)
    for waves in (10, 30):
        frequency = waves / (2 * RADIUS)
        bench.write_scene({
            "sources": [{"kind": "plane", "frequency": frequency, "through": [-1, 0]}],
            "media": [{"shape": "circle", "center": [0, 0], "radius": RADIUS, "speed": SPEED}]})
        truth = [series(frequency, *place) for place in PLACES]
        theirs, of_theirs = coarsest(partial(by_freefem, frequency), ELEMENTS_PER_WAVE, truth)
        ours, of_ours = coarsest(partial(by_farwave, bench, frequency), CELLS_PER_WAVE, truth)
        yield Row(f"A settled lens {waves} waves wide to 0.1%, against FreeFEM on one core",
                  f"{theirs / ours:.3g} times faster: {of_ours} against {of_theirs}")
