"""Solves many seeded scenes with the built program, and counts what goes wrong."""

import argparse
import csv
import io
import json
import math
import os
import random
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

from scenes import Json, drawn_scene

TOLERANCE = 3e-3
SHORT_OF_TOLERANCE = 3
# What may be wrong with a scene that was drawn blindly.
FAIR_REFUSALS = ("wholly inside an obstacle", "none lies at y > 0")


@dataclass
class Outcome:
    seed: int
    status: int
    figure: float = math.nan  # the growth, or the error
    note: str = ""


@dataclass
class Solve:
    status: int
    signals: list[list[float]]
    message: str


class Program:
    def __init__(self, binary: str, scene: Json) -> None:
        self.binary = binary
        self.file = os.memfd_create("scene")
        os.write(self.file, json.dumps(scene).encode())

    def __del__(self) -> None:
        os.close(self.file)

    def run(self, command: str, *flags: str, given: str = "") -> "subprocess.CompletedProcess[str]":
        return subprocess.run([self.binary, command, f"/dev/fd/{self.file}", "--threads=1", *flags],
                              input=given, capture_output=True, text=True, pass_fds=[self.file])

    def probe(self, places: list[tuple[float, float]], times: list[float], *flags: str) -> Solve:
        rows = "".join(f"{x},{y},{t + max(0, math.hypot(x, y) - 2)}\n"
                       for x, y in places for t in times)
        result = self.run("probe", "--points=-", *flags, given=f"x,y,t\n{rows}")
        values = [float(row["u"]) for row in csv.DictReader(io.StringIO(result.stdout))]
        signals = [values[i:i + len(times)] for i in range(0, len(values), len(times))]
        return Solve(result.returncode, signals, result.stderr.strip())


def places_for(seed: int) -> list[tuple[float, float]]:
    dice = random.Random(seed)
    near = [(round(dice.uniform(-0.7, 0.7), 3), round(dice.uniform(-0.7, 0.7), 3))
            for _ in range(6)]
    return near + [(1.5, 0.4), (-600, 800)]


def cell_through_a_vertex(scene: Json, plan: Json) -> float:
    """The cell nearest the plan's that puts an outline on a line of the grid."""
    shapes = scene["obstacles"] + scene["media"]
    lines = [x for shape in shapes for x, _ in shape.get("points", [])[:4]]
    lines += [shape["center"][0] + shape["radius"] for shape in shapes if "radius" in shape]
    cell: float = plan["cell"]
    offset: float = max(abs(x - plan["center"][0]) for x in lines)
    return offset / (math.floor(offset / cell) + 0.5) if offset > 2 * cell else cell


def growth_of(binary: str, seed: int) -> Outcome:
    """The peak of the last third of a long solve, over that of the first."""
    scene = drawn_scene(seed)
    program = Program(binary, scene)
    quality = "--quality=" + {0: "fine", 1: "normal", 2: "normal"}.get(seed % 20, "draft")
    info = program.run("info", quality)
    if info.returncode != 0:
        return Outcome(seed, info.returncode, note=info.stderr.strip())
    plan = json.loads(info.stdout)
    cell = cell_through_a_vertex(scene, plan) if seed // 20 % 2 else plan["cell"]
    solve = program.probe(places_for(seed), [0.1 * i for i in range(240)], quality,
                          f"--cell={cell!r}")
    if solve.status not in (0, SHORT_OF_TOLERANCE):
        return Outcome(seed, solve.status, note=solve.message)
    early, late = (max(abs(u) if u == u else math.inf for signal in solve.signals
                       for u in signal[third]) for third in (slice(80), slice(160, None)))
    return Outcome(seed, solve.status, late / early if early else late)


def distance(signals: list[list[float]], truths: list[list[float]]) -> float:
    """At the worst place, relative to its own signal unless that is almost silent."""
    floor = 1e-3 * max(math.hypot(*truth) for truth in truths)
    return max(math.dist(signal, truth) / (max(math.hypot(*truth), floor) or 1)
               for signal, truth in zip(signals, truths))


def error_of(binary: str, seed: int) -> Outcome:
    """Of the default answer, against finer and finer cells until two of them agree."""
    program = Program(binary, drawn_scene(seed))
    probe = partial(program.probe, places_for(seed), [0.05 * i for i in range(100)])
    begin = time.monotonic()
    answer = probe()
    note = f"{time.monotonic() - begin:.1f} s"
    if answer.status != 0:
        return Outcome(seed, answer.status, note=f"{note}, {answer.message}")
    cell = json.loads(program.run("info").stdout)["cell"]
    truth = probe(f"--cell={cell / 2.1}")
    for shrink in (3.3, 5.2, 8.1):
        last, truth = truth, probe(f"--cell={cell / shrink}")
        doubt = distance(last.signals, truth.signals)
        error = distance(answer.signals, truth.signals)
        if doubt < TOLERANCE / 2 or error + doubt < TOLERANCE:
            break
    return Outcome(seed, 0, error, f"{note}; the last two finer solves differ by {doubt:.2g}")


def crashed(outcome: Outcome) -> bool:
    refused = outcome.status == 2 and any(cause in outcome.note for cause in FAIR_REFUSALS)
    return outcome.status not in (0, SHORT_OF_TOLERANCE) and not refused


def grew(outcome: Outcome) -> bool:
    # A tone on a resonance grows in proportion to the time, which is 3 here.
    return outcome.figure > 6


def survey(measure: Callable[[int], Outcome], seeds: Sequence[int],
           is_notable: Callable[[Outcome], bool]) -> list[Outcome]:
    outcomes = []
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for outcome in pool.map(measure, seeds):
            outcomes.append(outcome)
            if is_notable(outcome):
                print(outcome, flush=True)
    return outcomes


def check_stability(binary: str, seeds: Sequence[int]) -> bool:
    outcomes = survey(partial(growth_of, binary), seeds, lambda o: crashed(o) or grew(o))
    solved = [o for o in outcomes if not math.isnan(o.figure)]
    crashes, growths = sum(map(crashed, outcomes)), sum(map(grew, outcomes))
    print(f"{len(outcomes)} scenes: {len(solved)} solved, {crashes} crashed, {growths} grew")
    return crashes == growths == 0 and len(solved) > 0.9 * len(outcomes)


def check_accuracy(binary: str, seeds: Sequence[int]) -> bool:
    outcomes = survey(partial(error_of, binary), seeds, lambda o: not o.figure <= TOLERANCE)
    errors = sorted(o.figure for o in outcomes if o.status == 0)
    within = sum(error <= TOLERANCE for error in errors)
    short = sum(o.status == SHORT_OF_TOLERANCE for o in outcomes)
    print(f"{len(outcomes)} scenes: {len(errors)} answered, {within} within the tolerance, "
          f"{short} with status 3; median error {errors[len(errors) // 2]:.2g}, "
          f"worst {errors[-1]:.2g}")
    return (errors[-1] < 0.01 and within >= 0.95 * len(errors) and short < 0.03 * len(outcomes)
            and not any(map(crashed, outcomes)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["stability", "accuracy", "print"])
    parser.add_argument("--program", default="build/farwave")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, help="default: 2000 for stability, 300 for accuracy")
    parser.add_argument("--also", type=int, nargs="*", default=[], help="further seeds")
    options = parser.parse_args()
    if options.what == "print":
        print(json.dumps(drawn_scene(options.first)))
        return 0
    check, count = (check_stability, 2000) if options.what == "stability" else (check_accuracy, 300)
    seeds = [*range(options.first, options.first + (options.count or count)), *options.also]
    return 0 if check(options.program, seeds) else 1


if __name__ == "__main__":
    sys.exit(main())
