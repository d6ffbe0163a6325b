"""What ten times the job costs, in time and in memory."""

import cmath
import math
import random
from collections.abc import Callable, Iterator

import numpy

from workbench import Cost, Row, Workbench

RUNS = 3
PULSE = {"kind": "pulse", "center": [-0.7, 0], "sigma": 0.06}
DISC = {"shape": "circle", "center": [0.3, 0], "radius": 0.3}


def duration(bench: Workbench, end: int) -> Cost:
    corners = [[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]
    bench.write_scene({"sources": [PULSE],
                       "obstacles": [{"shape": "wall", "points": corners, "thickness": 0.1}]})
    bench.write_points([(0.2, 0.1, end)])
    return bench.probe(RUNS, "--cell", "0.02")


def among(bench: Workbench, things: list[dict[str, object]], key: str = "obstacles") -> Cost:
    bench.write_scene({"sources": [PULSE], key: things})
    bench.write_points([(0, 0.8, 3)])
    return bench.probe(RUNS, "--cell", "0.02")


def sunflower(count: int) -> list[complex]:
    """Evenly spread over one disc, whatever the count."""
    golden_angle = math.pi * (3 - math.sqrt(5))
    return [0.3 + cmath.rect(0.5 * math.sqrt(i / count), i * golden_angle) for i in range(count)]


def circles(count: int) -> list[dict[str, object]]:
    return [{"shape": "circle", "radius": 0.25 / math.sqrt(count), "center": [at.real, at.imag]}
            for at in sunflower(count)]


def discs(bench: Workbench, count: int) -> Cost:
    return among(bench, circles(count))


def media(bench: Workbench, count: int) -> Cost:
    return among(bench, [circle | {"speed": 0.8} for circle in circles(count)], "media")


def sheets(bench: Workbench, count: int) -> Cost:
    ends = [(at, at + cmath.rect(0.5 / math.sqrt(count), i))
            for i, at in enumerate(sunflower(count))]
    return among(bench, [{"shape": "wall", "thickness": 0, "boundary": "hard",
                          "points": [[end.real, end.imag] for end in pair]} for pair in ends])


def corners(bench: Workbench, count: int) -> Cost:
    tips = [0.3 + cmath.rect(0.5 - i % 2 * 3 / count, math.tau * i / count) for i in range(count)]
    return among(bench, [{"shape": "polygon", "boundary": "hard",
                          "points": [[tip.real, tip.imag] for tip in tips]}])


def path_points(bench: Workbench, count: int) -> Cost:
    times = (6 * i / count for i in range(count))
    path = [[t, 0.7 * math.cos(t), 0.7 * math.sin(t)] for t in times]
    bench.write_scene({"sources": [{"kind": "tone", "path": path, "sigma": 0.03, "frequency": 2}]})
    bench.write_points([(0, 2, 8)])
    return bench.probe(RUNS)


def frequencies(bench: Workbench, count: int) -> Cost:
    bench.write_scene({"sources": [PULSE | {"kind": "tone", "frequency": 4 - 2 * i / count}
                                   for i in range(count)], "obstacles": [DISC]})
    bench.write_points([(0, 2, 1e6)])
    return bench.probe(RUNS)


def vertices(bench: Workbench, count: int) -> Cost:
    def corner(angle: float) -> list[float]:
        radius = 0.4 + 0.1 * math.cos(7 * angle)
        return [0.3 + radius * math.cos(angle), radius * math.sin(angle)]

    return among(bench, [{"shape": "polygon",
                          "points": [corner(math.tau * i / count) for i in range(count)]}])


def probe_rows(bench: Workbench, count: int) -> Cost:
    uniform = random.Random(1).uniform
    bench.write_scene({"sources": [PULSE], "obstacles": [DISC]})
    bench.write_points((round(uniform(-2, 2), 4), round(uniform(-2, 2), 4), round(uniform(0, 4), 4))
                       for _ in range(count))
    return bench.probe(RUNS)


def signal_samples(bench: Workbench, count: int) -> Cost:
    numpy.save(bench.folder / "signal.npy", numpy.random.default_rng(1).normal(size=count))
    signal = {"file": "signal.npy", "rate": 48_000, "highest_frequency": 1000}
    bench.write_scene({"units": "si", "obstacles": [DISC],
                       "sources": [{"kind": "point", "center": [-0.7, 0], "signal": signal}]})
    bench.write_points((1, 1, i / 4000) for i in range(count // 12))
    return bench.probe(RUNS)


def map_values(bench: Workbench, count: int) -> Cost:
    wave = numpy.sin(numpy.linspace(0, 6, math.isqrt(count)))
    numpy.save(bench.folder / "map.npy", 0.9 + 0.1 * numpy.outer(wave, wave))
    speed = {"file": "map.npy", "extent": [0, 0.6, -0.3, 0.3]}
    return among(bench, [DISC | {"speed": speed}], "media")


def frames(bench: Workbench, count: int) -> Cost:
    bench.write_scene({"sources": [PULSE], "obstacles": [DISC]})
    return bench.run(1, "render", "--times", f"0:3:{count}", "--size", "640x360", "--out", "a.mp4")


def growth(bench: Workbench) -> Iterator[Row]:
    jobs: list[tuple[str, Callable[[Workbench, int], Cost], int]] = [
        ("Duration in a closed box", duration, 20),
        ("Obstacles", discs, 1_000),
        ("Vertices", vertices, 20_000),
        ("Media", media, 1_000),
        ("Sheets", sheets, 30),
        ("Corners", corners, 20),
        ("Path points", path_points, 10_000),
        ("Frequencies of endless tones", frequencies, 3),
        ("Samples of a signal", signal_samples, 480_000),
        ("Values of a map", map_values, 512**2),
        ("Probe rows", probe_rows, 1_000_000),
        ("Exported frames", frames, 100),
    ]
    for work, job, size in jobs:
        small, large = job(bench, size), job(bench, 10 * size)
        yield Row(f"{work}: {size:,} to {10 * size:,}",
                  f"{small.seconds:.2g} to {large.seconds:.2g} s, "
                  f"{small.megabytes:.0f} to {large.megabytes:.0f} MB")
