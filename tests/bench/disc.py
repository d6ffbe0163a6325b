"""A pulse and a soft disc: farwave against Meep at the same error, and two threads against one."""

import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path

from workbench import Row, Workbench, at_least, output_of

PULSE, SIGMA = (-0.6, 0.0), 0.04
DISC, RADIUS = (0.1, 0.05), 0.25
SCENE = {"sources": [{"kind": "pulse", "center": PULSE, "sigma": SIGMA}],
         "obstacles": [{"shape": "circle", "center": DISC, "radius": RADIUS}]}
# Four each close to the disc, within the scene, and outside it.
RECEIVERS = [(DISC[0] + distance * math.cos(angle), DISC[1] + distance * math.sin(angle))
             for ring, distance in enumerate((0.28, 0.55, 1.25))
             for angle in (math.tau * (quarter + ring / 3 + 0.1) / 4 for quarter in range(4))]
TIMES = [step / 80 for step in range(1, 321)]
POINTS = [(x, y, t) for x, y in RECEIVERS for t in TIMES]

TOLERANCE = 0.03
# Each method gets the coarsest of these that is within the tolerance.
CELLS = [0.05 * 0.95 ** rung for rung in range(40)]
RESOLUTIONS = [round(100 * 1.1 ** rung) for rung in range(25)]
RUNS = 9


def error_of(values: list[float], truth: list[float]) -> float:
    return math.dist(values, truth) / math.hypot(*truth)


def exact_values(bench: Workbench) -> list[float]:
    output = output_of(bench.build / "exact_disc", *map(str, (*PULSE, SIGMA, *DISC, RADIUS)),
                       given="".join(f"{x} {y} {t}\n" for x, y, t in POINTS))
    return [float(line) for line in output.split()]


def coarsest_cell(bench: Workbench, truth: list[float]) -> tuple[float, float]:
    for cell in CELLS:
        bench.probe(1, "--cell", str(cell))
        if (error := error_of(bench.probed_values(), truth)) <= TOLERANCE:
            return cell, error
    raise RuntimeError("farwave does not reach the tolerance")


def coarsest_meep(bench: Workbench, truth: list[float]) -> tuple[int, float, float]:
    for resolution in RESOLUTIONS:
        problem = {"scene": SCENE, "receivers": RECEIVERS, "times": TIMES, "resolution": resolution}
        output_of(sys.executable, "-W", "ignore", Path(__file__).with_name("meep_disc.py"),
                  bench.folder / "meep", given=json.dumps(problem))
        result = json.loads((bench.folder / "meep").read_text())
        if (error := error_of(result["values"], truth)) <= TOLERANCE:
            return resolution, error, result["seconds"]
    raise RuntimeError("Meep does not reach the tolerance")


def against_meep(bench: Workbench) -> Iterator[Row]:
    bench.write_scene(SCENE)
    bench.write_points(POINTS)
    truth = exact_values(bench)
    resolution, error, meep_seconds = coarsest_meep(bench, truth)
    yield Row(f"Soft disc to {TOLERANCE:.0%}: Meep's stepping, one core",
              f"{meep_seconds:.3g} s ({resolution} cells a unit, error {error:.2%})")
    cell, error = coarsest_cell(bench, truth)
    for threads, cores in (("1", "one core"), ("2", "two cores")):
        seconds = bench.probe(RUNS, "--cell", str(cell), "--threads", threads).seconds
        yield Row(f"The whole of `farwave probe`, {cores}",
                  f"{1000 * seconds:.3g} ms (cell {cell:.3g}, error {error:.2%})")
        yield at_least(f"Faster than Meep, {cores}", meep_seconds / seconds, 200, "times")


def two_threads(bench: Workbench) -> Iterator[Row]:
    bench.write_scene(SCENE)
    bench.write_points(POINTS)
    for quality in ("normal", "fine"):
        one, two = (bench.probe(RUNS, "--quality", quality, "--threads", threads).seconds
                    for threads in ("1", "2"))
        yield at_least(f"Two threads against one, `probe` at {quality} quality", one / two, 1.7,
                       "times")
