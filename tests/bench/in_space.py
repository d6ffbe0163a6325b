"""Full three dimensions: the defaults, a head's spectrum, and a sphere against Bempp-cl."""

import cmath
import csv
import json
import math
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from workbench import Row, Workbench, figure, output_of

Place = tuple[float, float, float]

BALL = {"shape": "sphere", "center": [0, 0, 0], "radius": 1}
# The sphere is six waves across.
WAVE_NUMBER = 6 * math.pi
ARCS = [(radius * math.cos(angle), 0.6 * radius * math.sin(angle), 0.8 * radius * math.sin(angle))
        for radius in (1.5, 100) for angle in (math.pi * step / 60 for step in range(61))]
# Each method gets the coarsest of its ladder that is within the tolerance.
CELLS = [0.07 * 0.95 ** rung for rung in range(20)]
NODES = [round(550 * 1.1 ** rung) for rung in range(20)]


def write_places(bench: Workbench, places: Iterable[Place]) -> None:
    (bench.folder / "points.csv").write_text(
        "x,y,z\n" + "".join(f"{x},{y},{z}\n" for x, y, z in places))


def lathed(profile: list[tuple[float, float]], sides: int = 96) -> dict[str, Any]:
    """A path spun about the x axis."""
    vertices = [[x, y * math.cos(math.tau * i / sides), y * math.sin(math.tau * i / sides)]
                for x, y in profile for i in range(sides)]
    triangles = []
    for i in range(len(vertices) - sides):
        beside = i - i % sides + (i + 1) % sides
        triangles += [[i, beside, beside + sides], [i, beside + sides, i + sides]]
    return {"shape": "mesh", "vertices": vertices, "triangles": triangles}


def defaults(bench: Workbench) -> Iterator[Row]:
    wave = {"kind": "plane", "direction": [2, -1, 2], "frequency": 0.6}
    write_places(bench, ARCS[::5])
    for name, body in (("sphere", BALL),
                       ("cylinder", lathed([(-0.8, 0), (-0.8, 0.6), (0.8, 0.6), (0.8, 0)])),
                       ("thin disc", lathed([(0, 0), (0, 1)]))):
        bench.write_scene({"space": "3d", "sources": [wave],
                           "obstacles": [body | {"boundary": "hard"}]})
        yield figure(f"A hard {name} 1.2 waves across, settled, on one core",
                     bench.probe(1, "--steady", "--threads", "1").processor, "s")

    pulse = {"kind": "pulse", "center": [-2.6, 0, 0], "sigma": 0.32}
    bench.write_scene({"space": "3d", "sources": [pulse], "obstacles": [BALL]})
    (bench.folder / "points.csv").write_text("x,y,z,t\n" + "".join(
        f"{x},{y},{z},{step / 8}\n" for x, y, z in ARCS[:61:20] for step in range(65)))
    yield figure("A pulse on a soft sphere, on one core",
                 bench.probe(1, "--threads", "1").processor, "s")

    point = {"kind": "point", "center": [-1.3, 0, 0], "frequency": 2}
    bench.write_scene({"space": "3d", "sources": [point], "obstacles": [BALL]})
    (bench.folder / "points.csv").write_text("x,y,z,t\n-1.2,0,0,0\n")
    yield figure("Setting up a sphere 4 waves across at `draft`, as a whole process",
                 bench.probe(5, "--quality", "draft").seconds, "s")


def on_head(direction: Place) -> Place:
    """An ellipsoid with a nose, and on each side a raised ring about a hollow. It is in metres."""
    x, y, z = direction
    from_ear = math.hypot(x, 0.7 * z) if abs(y) > 0.5 else 1
    ear = 0.014 * math.exp(-((from_ear - 0.2) / 0.06) ** 2)
    ear -= 0.008 * math.exp(-(from_ear / 0.12) ** 2)
    nose = 0.02 * math.exp(-(y / 0.15) ** 2 - ((z + 0.2) / 0.25) ** 2) if x > 0 else 0
    radius = 1 / math.hypot(x / 0.1, y / 0.075, z / 0.12) + ear + nose
    return radius * x, radius * y, radius * z


def head(bench: Workbench) -> Iterator[Row]:
    mesh = lathed([(math.cos(angle), math.sin(angle))
                   for angle in (math.pi * ring / 160 for ring in range(161))], 128)
    # The poles are in the ears.
    mesh["vertices"] = [on_head((z, x, y)) for x, y, z in mesh["vertices"]]
    bench.write_scene({"space": "3d", "wave_speed": 343, "obstacles": [mesh | {"boundary": "hard"}],
                       "sources": [{"kind": "point", "center": on_head((0, 1, 0)),
                                    "frequency": 1000}]})
    heights = [(2 * i + 1) / 1500 - 1 for i in range(1500)]
    turns = [cmath.rect(1.2 * math.sqrt(1 - z * z), math.pi * (1 + 5**0.5) * i)
             for i, z in enumerate(heights)]
    write_places(bench, ((turn.real, turn.imag, 1.2 * z) for turn, z in zip(turns, heights)))
    cost = bench.probe(1, "--steady", "--frequencies", "100:12000:120", "--tolerance", "0.03")
    yield Row("One ear of a head: 120 frequencies to 12 kHz and 1,500 directions, to 3%",
              f"{cost.seconds:.0f} s ({cost.processor:.0f} s of processor), "
              f"{cost.megabytes:.0f} MB")
    flags = ("--steady", "--cell", "0.003", "--threads")
    write_places(bench, [(0, 1.2, 0)])
    yield figure("Two threads against one, on that head at 3 mm",
                 bench.probe(1, *flags, "1").seconds / bench.probe(1, *flags, "2").seconds, "times")


def hankels(x: float, count: int) -> list[complex]:
    values = [-1j * cmath.exp(1j * x) / x, -cmath.exp(1j * x) * (x + 1j) / x**2]
    for n in range(1, count - 1):
        values.append((2 * n + 1) / x * values[n] - values[n - 1])
    return values


def exact_scattered(place: Place) -> complex:
    """Of exp(ikx) by the soft unit sphere."""
    count, radius = round(WAVE_NUMBER) + 20, math.hypot(*place)
    total, before, legendre = 0j, 0.0, 1.0
    for n, (inner, outer) in enumerate(zip(hankels(WAVE_NUMBER, count),
                                           hankels(WAVE_NUMBER * radius, count))):
        total -= (2 * n + 1) * 1j**n * inner.real / inner * outer * legendre
        after = ((2 * n + 1) * place[0] / radius * legendre - n * before) / (n + 1)
        before, legendre = legendre, after
    return total


def error_of(values: list[complex]) -> float:
    """The larger of those on the two arcs."""
    truths = [exact_scattered(place) for place in ARCS]
    half = len(ARCS) // 2
    return max(math.hypot(*(abs(a - b) for a, b in zip(values[arc], truths[arc])))
               / math.hypot(*map(abs, truths[arc])) for arc in (slice(half), slice(half, None)))


def coarsest_cell(bench: Workbench, tolerance: float) -> tuple[float, float]:
    bench.write_scene({"space": "3d", "obstacles": [BALL],
                       "sources": [{"kind": "plane", "direction": [1, 0, 0], "through": [-2, 0, 0],
                                    "frequency": WAVE_NUMBER / math.tau}]})
    write_places(bench, ARCS)
    for cell in CELLS:
        cost = bench.probe(1, "--steady", "--threads", "1", "--cell", str(cell))
        with open(bench.folder / "output") as table:
            values = [cmath.rect(float(row["amplitude"]), -math.radians(float(row["phase"])))
                      - cmath.exp(1j * WAVE_NUMBER * float(row["x"]))
                      for row in csv.DictReader(table)]
        if (error := error_of(values)) <= tolerance:
            return error, cost.processor
    raise RuntimeError("farwave does not reach the tolerance")


def coarsest_mesh(bench: Workbench, python: str, tolerance: float) -> tuple[float, float]:
    # Each process first compiles its kernels, so it is given a few rungs.
    for first in range(0, len(NODES), 5):
        problem = {"wave_number": WAVE_NUMBER, "nodes": NODES[first:first + 5], "places": ARCS}
        output_of(python, "-W", "ignore", Path(__file__).with_name("bempp_peer.py"),
                  bench.folder / "bempp", given=json.dumps(problem))
        for result in json.loads((bench.folder / "bempp").read_text()):
            if (error := error_of([complex(*pair) for pair in result["values"]])) <= tolerance:
                return error, result["seconds"]
    raise RuntimeError("Bempp-cl does not reach the tolerance")


def against_bempp(bench: Workbench) -> Iterator[Row]:
    work = "A soft sphere 6 waves across, settled, to 1% on one core: farwave; Bempp-cl"
    python = os.environ.get("BEMPP_PYTHON")
    if not python:
        yield Row(work, "Set BEMPP_PYTHON to a Python that has conda-forge's bempp-cl")
        return
    error, seconds = coarsest_cell(bench, 0.01)
    its_error, its_seconds = coarsest_mesh(bench, python, 0.01)
    yield Row(work, f"{error:.2%} in {seconds:.2g} s; {its_error:.2%} in {its_seconds:.2g} s: "
                    f"{its_seconds / seconds:.2g} times")
