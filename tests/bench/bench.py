"""Measures farwave in one run, and prints one table in Markdown."""

import argparse
import json
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from disc import against_kspace, against_meep, against_other_build, two_threads
from growth import growth
from in_space import against_bempp, defaults, head
from settled_lens import against_freefem
from stalls import stalls
from workbench import Row, Workbench, figure, output_of

MEASURE_WINDOW = Path(__file__).resolve().parents[1] / "window" / "measure.py"


def rows_of(*command: str | Path) -> Iterator[Row]:
    """From a program that prints {"work": [value, "unit"], ...}."""
    for work, (value, unit) in json.loads(output_of(*command)).items():
        yield figure(work, value, unit)


def window(bench: Workbench) -> Iterator[Row]:
    yield from rows_of(sys.executable, "-B", MEASURE_WINDOW, bench.build / "farwave")
    if bench.other is not None:
        for row in rows_of(sys.executable, "-B", MEASURE_WINDOW, bench.other / "farwave", "--few"):
            yield Row(f"The other build: {row.work}", row.measured)


def extremes(bench: Workbench) -> Iterator[Row]:
    pulse = {"kind": "pulse", "center": [0, 0], "sigma": 0.3}
    bench.write_scene({"sources": [pulse]})
    bench.write_points([(0, 0, 0)])
    yield figure("Start-up: the whole of `probe` for one value at t = 0",
                 1000 * bench.probe(51).seconds, "ms")
    bench.write_scene({"sources": [pulse, pulse | {"center": [1, 0], "sigma": 0.01}]})
    bench.write_points([(0.5, 0, 0.5)])
    cost = bench.probe(3)
    yield Row("Two pulses with σ of 0.3 and 0.01, a unit apart, at t = 0.5",
              f"{cost.seconds:.2g} s, {cost.megabytes:.0f} MB")
    terms = "+".join(f"sin({i / 40:.3f}*x+y-{i / 30:.3f}*t)" for i in range(160))
    bench.write_scene({"obstacles": [{"shape": "circle", "center": [0, 0], "radius": 0.5,
                                      "value": f"exp(-((t-2)/0.5)^2)*({terms})"}]})
    bench.write_points([(1, 0, 4)])
    yield figure(f"A boundary formula of {round(len(terms), -2):,} characters",
                 bench.probe(3).seconds, "s")


def ground(bench: Workbench) -> Iterator[Row]:
    def items(side: int) -> dict[str, Any]:
        barrier = {"shape": "wall", "points": [[0, 0], [0, 0.4 * side]], "thickness": 0,
                   "boundary": "hard"}
        return {"sources": [{"kind": "pulse", "center": [-0.5, 0.2 * side], "sigma": 0.015}],
                "obstacles": [barrier,
                              {"shape": "circle", "center": [0.6, 0.3 * side], "radius": 0.15}]}

    bench.write_points((1, 0.2, step / 50) for step in range(300))
    above, below = items(1), items(-1)
    bench.write_scene({key: above[key] + below[key] for key in above})
    twin = bench.probe(7).seconds
    above["obstacles"].append({"shape": "half_plane", "boundary": "hard"})
    bench.write_scene(above)
    yield figure("A barrier on a ground, against its mirrored twin in the open plane",
                 bench.probe(7).seconds / twin, "times")


def responses(bench: Workbench) -> Iterator[Row]:
    bench.write_scene({"sources": [{"kind": "plane", "frequency": 2}],
                       "media": [{"shape": "circle", "center": [0, 0], "radius": 0.5,
                                  "speed": 0.5}]})
    bench.write_points([(0.6, 0.1, 0), (3, -1, 0)])
    alone = bench.probe(7, "--steady").seconds
    swept = bench.probe(3, "--steady", "--frequencies", "0.2:2:200").seconds
    yield Row("200 frequencies on a lens that rings, against the highest alone",
              f"{swept:.2g} s: {swept / alone:.2g} times")

    def heard_for(seconds: float) -> float:
        noise = random.Random(1)
        signal = {"rate": 8000, "highest_frequency": 2000,
                  "samples": [round(noise.gauss(0, 1), 3) for _ in range(int(8000 * seconds))]}
        bench.write_scene({"units": "si",
                           "sources": [{"kind": "point", "center": [0.8, 0.7], "signal": signal}],
                           "obstacles": [{"shape": "wall", "thickness": 0, "boundary": "impedance",
                                          "points": [[0, 0], [3, 0], [3, 2], [0, 2], [0, 0]],
                                          "absorption": 0.6}]})
        bench.write_points((2.1, 1.2, i / 8000) for i in range(int(8000 * (seconds + 0.2))))
        return bench.probe(1).seconds

    long = heard_for(10)
    yield Row("Ten seconds of noise up to 2 kHz in a room 3 m wide, against 0.2 s of a click",
              f"{long:.2g} s: {long / heard_for(0.002):.2g} times")


PARTS: dict[str, Callable[[Workbench], Iterator[Row]]] = {
    "freefem": against_freefem,
    "kspace": against_kspace,
    "meep": against_meep,
    "stalls": stalls,
    "other": against_other_build,
    "threads": two_threads,
    "stencil": lambda bench: rows_of(bench.build / "stencil_bench"),
    "playback": lambda bench: rows_of(bench.build / "playback_bench"),
    "window": window,
    "ground": ground,
    "responses": responses,
    "space": defaults,
    "head": head,
    "bempp": against_bempp,
    "extremes": extremes,
    "growth": growth,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--only", nargs="+", choices=[*PARTS, "accuracy"], default=list(PARTS),
                        help="measure these parts alone; accuracy has a table of its own")
    parser.add_argument("--against", type=Path, metavar="FOLDER",
                        help="the build folder of another version, to compare with")
    arguments = parser.parse_args()
    if "accuracy" in arguments.only:
        print(output_of(arguments.build / "accuracy_bench"))
        arguments.only.remove("accuracy")
        if not arguments.only:
            return
    print("| Work | Measured |\n|---|---|")
    other = arguments.against and arguments.against.resolve()
    with tempfile.TemporaryDirectory() as folder:
        for part in arguments.only:
            for row in PARTS[part](Workbench(arguments.build.resolve(), Path(folder), other)):
                print(f"| {row.work} | {row.measured} |", flush=True)


if __name__ == "__main__":
    main()
