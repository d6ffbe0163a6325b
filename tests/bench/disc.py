"""A pulse and a disc: against two peers at the same error, more threads and another build."""

import json
import math
import statistics
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import kspace_peer
from workbench import Row, Workbench, figure, output_of

PULSE, SIGMA = (-0.6, 0.0), 0.04
DISC, RADIUS, SPEED = (0.1, 0.05), 0.25, 0.6
SOURCES = {"sources": [{"kind": "pulse", "center": PULSE, "sigma": SIGMA}]}
CIRCLE = {"shape": "circle", "center": DISC, "radius": RADIUS}
SOFT = SOURCES | {"obstacles": [CIRCLE]}
LENS = SOURCES | {"media": [CIRCLE | {"speed": SPEED}]}
# Four each close to the disc, within the scene, and outside it.
RECEIVERS = [(DISC[0] + distance * math.cos(angle), DISC[1] + distance * math.sin(angle))
             for ring, distance in enumerate((0.28, 0.55, 1.25))
             for angle in (math.tau * (quarter + ring / 3 + 0.1) / 4 for quarter in range(4))]
TIMES = [step / 80 for step in range(1, 321)]
POINTS = [(x, y, t) for x, y in RECEIVERS for t in TIMES]

# Each method gets the coarsest grid of its ladder that is within the tolerance.
CELLS = [0.05 * 0.95 ** rung for rung in range(40)]
MEEP_START, MEEP_RUNG = 60, 1.05
KSPACE_CELLS = [0.016 * 0.93 ** rung for rung in range(20)]
RUNS = 15


def error_of(values: list[float], truth: list[float]) -> float:
    return math.dist(values, truth) / math.hypot(*truth)


def exact_values(bench: Workbench, *speed: float) -> list[float]:
    numbers = (*PULSE, SIGMA, *DISC, RADIUS, *speed)
    output = output_of(bench.build / "exact_disc", *map(str, numbers),
                       given="".join(f"{x} {y} {t}\n" for x, y, t in POINTS))
    return [float(line) for line in output.split()]


def coarsest_cell(bench: Workbench, truth: list[float], tolerance: float) -> tuple[float, float]:
    for cell in CELLS:
        bench.probe(1, "--cell", str(cell))
        if (error := error_of(bench.probed_values(), truth)) <= tolerance:
            return cell, error
    raise RuntimeError("farwave does not reach the tolerance")


def coarsest_meep(bench: Workbench, scene: dict[str, Any], truth: list[float],
                  tolerance: float) -> tuple[int, float, float]:
    resolution = MEEP_START
    while resolution < 1000:
        problem = {"scene": scene, "receivers": RECEIVERS, "times": TIMES, "resolution": resolution}
        output_of(sys.executable, "-W", "ignore", Path(__file__).with_name("meep_peer.py"),
                  bench.folder / "meep", given=json.dumps(problem))
        result = json.loads((bench.folder / "meep").read_text())
        if (error := error_of(result["values"], truth)) <= tolerance:
            return resolution, error, result["seconds"]
        # Meep is at most of second order, so the rungs that this skips are all too coarse.
        resolution = round(resolution * max(MEEP_RUNG, math.sqrt(error / tolerance) / MEEP_RUNG))
    raise RuntimeError("Meep does not reach the tolerance")


def against_meep(bench: Workbench) -> Iterator[Row]:
    bench.write_points(POINTS)
    for name, scene, speed, tolerance in (("A soft disc", SOFT, (), 0.03),
                                          ("A lens", LENS, (SPEED,), 0.01)):
        bench.write_scene(scene)
        truth = exact_values(bench, *speed)
        resolution, meep_error, meep_seconds = coarsest_meep(bench, scene, truth, tolerance)
        cell, error = coarsest_cell(bench, truth, tolerance)
        # Meep's start-up is not timed either.
        seconds = (bench.probe(RUNS, "--cell", str(cell), "--threads", "1").seconds
                   - bench.probe(RUNS, "--help").seconds)
        yield Row(f"{name} to {tolerance:.0%}, against Meep on one core",
                  f"{meep_seconds / seconds:.0f} times faster: {1000 * seconds:.3g} ms "
                  f"({1 / cell:.0f} cells a unit, {error:.2%}) against {meep_seconds:.3g} s "
                  f"({resolution}, {meep_error:.2%})")


def against_kspace(bench: Workbench) -> Iterator[Row]:
    tolerance = 1e-3
    bench.write_points(POINTS)
    bench.write_scene(LENS)
    truth = exact_values(bench, SPEED)
    for theirs in KSPACE_CELLS:
        values, their_seconds = kspace_peer.solve(LENS, RECEIVERS, TIMES, theirs)
        if (their_error := error_of(values, truth)) <= tolerance:
            break
    else:
        raise RuntimeError("the k-space solver does not reach the tolerance")
    cell, error = coarsest_cell(bench, truth, tolerance)
    seconds = bench.probe(RUNS, "--cell", str(cell), "--threads", "1").seconds
    yield Row("A pulse on a lens to 0.1%, against a k-space solver on one core",
              f"{their_seconds / seconds:.0f} times faster: {1000 * seconds:.3g} ms "
              f"({1 / cell:.0f} cells a unit, {error:.3%}) against {their_seconds:.3g} s "
              f"({1 / theirs:.0f}, {their_error:.3%})")


def ratio(slow: tuple[Workbench, list[str]], quick: tuple[Workbench, list[str]],
          runs: int = RUNS) -> float:
    """They take turns, so that a busy moment slows both."""
    def seconds(bench: Workbench, flags: list[str]) -> float:
        return bench.seconds_of(bench.build / "farwave", "probe", "scene.json", "--points",
                                "points.csv", *flags)

    return statistics.median(seconds(*slow) / seconds(*quick) for _ in range(runs))


def two_threads(bench: Workbench) -> Iterator[Row]:
    bench.write_scene(SOFT)
    bench.write_points(POINTS)
    for name, flags, runs in (("at the defaults", [], RUNS),
                              ("as one solve of 600 cells across", ["--grid", "600"], 5)):
        one, two = ((bench, [*flags, "--threads", threads]) for threads in "12")
        yield figure(f"Two threads against one, `probe` {name}", ratio(one, two, runs), "times")


def against_other_build(bench: Workbench) -> Iterator[Row]:
    if bench.other is None:
        return
    corners = [[0, -0.2], [0.35, -0.1], [0.2, 0.05], [0.3, 0.3], [-0.1, 0.2]]
    cage = [{"shape": "circle", "center": [PULSE[0] + 0.7 * math.cos(math.tau * i / 16),
                                           0.7 * math.sin(math.tau * i / 16)], "radius": 0.08}
            for i in range(16)]
    bench.write_points(POINTS)
    polygon = {"shape": "polygon", "points": corners, "boundary": "hard"}
    for name, scene in (("a lens", LENS),
                        ("a hard polygon", SOURCES | {"obstacles": [polygon]}),
                        ("a cage of discs", SOURCES | {"obstacles": cage})):
        bench.write_scene(scene)
        yield figure(f"`probe` on {name}, against the other build",
                     ratio((replace(bench, build=bench.other), []), (bench, [])), "times faster")
