"""Ordinary scenes that a plain grid is slow on, at the defaults."""

from collections.abc import Iterator
from typing import Any

from workbench import Row, Workbench

RUNS = 5


def disc(radius: float, **material: float) -> dict[str, Any]:
    return {"shape": "circle", "center": [0, 0], "radius": radius} | material


def against_plain_disc(bench: Workbench, name: str, scene: dict[str, Any], *command: str) -> Row:
    """The plain disc is a weak lens of the medium's size."""
    bench.write_scene(scene)
    seconds = bench.run(RUNS, *command).seconds
    medium = scene["media"][0]
    bench.write_scene(scene | {"media": [disc(medium["radius"], speed=0.8 * scene["wave_speed"])]})
    return Row(name, f"{seconds:.2g} s: {seconds / bench.run(RUNS, *command).seconds:.2g} times "
                     "a plain disc")


def contrasts(bench: Workbench) -> Iterator[Row]:
    yield against_plain_disc(
        bench, "The cross-section of an air bubble in water, at its resonance",
        {"space": "axisymmetric", "wave_speed": 1480,
         "sources": [{"kind": "plane", "frequency": 330}],
         "media": [disc(0.01, speed=345, density=0.0012)]},
        "farfield", "--cross-section")
    bench.write_points((-0.006, 0, step * 1e-7) for step in range(61))
    yield against_plain_disc(
        bench, "A pulse in a steel rod in air, heard in the steel",
        {"wave_speed": 343, "sources": [{"kind": "pulse", "center": [0.003, 0], "sigma": 0.001}],
         "media": [disc(0.01, speed=5900, density=6500)]},
        "probe", "--points", "points.csv")


def resonators(bench: Workbench) -> Iterator[Row]:
    ring = {"sources": [{"kind": "tone", "center": [3, 0], "sigma": 0.1, "frequency": 0.147434}],
            "media": [disc(2, speed=1 / 3.4), disc(1, speed=1)]}
    lens = {"sources": [{"kind": "plane", "frequency": 4.366}], "media": [disc(0.3, speed=0.5)]}
    for name, scene, x in (("ring", ring, 1.5), ("lens", lens, 0.25)):
        bench.write_scene(scene)
        bench.write_points([(x, 0, 0)])
        yield Row(f"A {name} at a sharp resonance, settled",
                  f"{bench.probe(RUNS, '--steady').seconds:.2g} s")


def passing_source(bench: Workbench) -> Iterator[Row]:
    tone = {"kind": "tone", "sigma": 0.1, "frequency": 440, "path": [[0, -20, 0], [2, 20, 0]]}
    bench.write_scene({"units": "si", "sources": [tone], "probes": [[0, 3]]})
    cost = bench.run(RUNS, "probe", "--wav", "passing.wav", "--seconds", "2")
    yield Row("A 440 Hz tone that passes by for 40 m, as two seconds of sound",
              f"{cost.seconds:.2g} s")


def stalls(bench: Workbench) -> Iterator[Row]:
    for part in (contrasts, resonators, passing_source):
        yield from part(bench)
