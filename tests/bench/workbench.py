"""What the parts of the benchmark share: running the programs, and the rows of the table."""

import json
import statistics
import subprocess
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Point = tuple[float, float, float]


@dataclass
class Row:
    work: str
    measured: str


def figure(work: str, value: float, unit: str) -> Row:
    return Row(work, f"{float(f'{value:.3g}'):g} {unit}")


@dataclass
class Cost:
    seconds: float
    megabytes: float
    processor: float  # seconds of the first run, over all its threads


@dataclass
class Workbench:
    build: Path
    folder: Path
    other: Path | None = None  # another build of the program, to compare with

    def write_scene(self, scene: dict[str, Any]) -> None:
        (self.folder / "scene.json").write_text(json.dumps(scene))

    def write_points(self, points: Iterable[Point]) -> None:
        with open(self.folder / "points.csv", "w") as file:
            file.write("x,y,t\n")
            file.writelines(f"{x},{y},{t}\n" for x, y, t in points)

    def seconds_of(self, *command: str | Path) -> float:
        with open(self.folder / "output", "w") as output, \
                open(self.folder / "errors", "w") as errors:
            start = time.perf_counter()
            status = subprocess.call(command, cwd=self.folder, stdout=output, stderr=errors)
            seconds = time.perf_counter() - start
        if status != 0:
            raise RuntimeError((self.folder / "errors").read_text())
        return seconds

    def run(self, runs: int, command: str, *flags: str) -> Cost:
        """The cost of a whole run of the program on the scene, start-up included."""
        words = (self.build / "farwave", command, "scene.json", *flags)
        # A child of Python is charged with Python's own peak memory, and one of GNU time is not.
        times = [self.seconds_of("time", "--format=%M %U %S", "--output=peak", *words)]
        times += [self.seconds_of(*words) for _ in range(runs - 1)]
        peak, user, system = map(float, (self.folder / "peak").read_text().split())
        return Cost(statistics.median(times), peak / 1024, user + system)

    def probe(self, runs: int, *flags: str) -> Cost:
        return self.run(runs, "probe", "--points", "points.csv", *flags)

    def probed_values(self) -> list[float]:
        lines = (self.folder / "output").read_text().splitlines()
        return [float(line.rpartition(",")[2]) for line in lines[1:]]


def output_of(*command: str | Path, given: str = "") -> str:
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True,
                          check=True).stdout
