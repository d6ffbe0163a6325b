"""What ten times the job costs, in time and in memory."""

import math
import random
from collections.abc import Callable, Iterator

from workbench import Cost, Row, Workbench

RUNS = 3
PULSE = {"kind": "pulse", "center": [-0.7, 0], "sigma": 0.06}
DISC = {"shape": "circle", "center": [0.3, 0], "radius": 0.3}
# What noise may add to "ten times" and to "the same".
SLACK = 1.2


def duration(bench: Workbench, end: int) -> Cost:
    corners = [[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]
    bench.write_scene({"sources": [PULSE],
                       "obstacles": [{"shape": "wall", "points": corners, "thickness": 0.1}]})
    bench.write_points([(0.2, 0.1, end)])
    return bench.probe(RUNS)


def among(bench: Workbench, obstacles: list[dict[str, object]]) -> Cost:
    bench.write_scene({"sources": [PULSE], "obstacles": obstacles})
    bench.write_points([(0, 0.8, 3)])
    return bench.probe(RUNS, "--cell", "0.02")


def discs(bench: Workbench, count: int) -> Cost:
    """A sunflower's head, with the same share of it solid whatever the count."""
    golden_angle = math.pi * (3 - math.sqrt(5))
    seeds = [(0.5 * math.sqrt(i / count), i * golden_angle) for i in range(count)]
    return among(bench, [{"shape": "circle", "radius": 0.25 / math.sqrt(count),
                          "center": [0.3 + r * math.cos(angle), r * math.sin(angle)]}
                         for r, angle in seeds])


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


def frames(bench: Workbench, count: int) -> Cost:
    bench.write_scene({"sources": [PULSE], "obstacles": [DISC]})
    return bench.run(1, "render", "--times", f"0:3:{count}", "--size", "640x360", "--out", "a.mp4")


def growth(bench: Workbench) -> Iterator[Row]:
    # The work, its smaller size, and how many times more memory ten times the size may take.
    jobs: list[tuple[str, Callable[[Workbench, int], Cost], int, int]] = [
        ("Duration in a closed box", duration, 20, 1),
        ("Obstacles", discs, 1_000, 10),
        ("Vertices", vertices, 20_000, 10),
        ("Probe rows", probe_rows, 1_000_000, 10),
        ("Exported frames", frames, 100, 1),
    ]
    for work, job, size, memory_growth in jobs:
        small, large = job(bench, size), job(bench, 10 * size)
        yield Row(f"{work}: {size:,} to {10 * size:,}",
                  f"{small.seconds:.3g} to {large.seconds:.3g} s, "
                  f"{small.megabytes:.0f} to {large.megabytes:.0f} MB",
                  f"time × 10, memory × {memory_growth}, within {SLACK - 1:.0%}",
                  large.seconds <= 10 * SLACK * small.seconds
                  and large.megabytes <= memory_growth * SLACK * small.megabytes)
