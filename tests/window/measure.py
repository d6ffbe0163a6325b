"""Measures the real window for the benchmark, and prints the figures as JSON.

Usage: measure.py FARWAVE [--quick]    (--quick leaves out the tour of the gallery)
"""

import json
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from driver import Frame, Screen, Window

REPEATS = 7
IDLE_SECONDS = 4
SCRUB_STEPS = 150
TOUR_STEPS = 40
MOUSE_PERIOD = 1 / 60
GALLERY = Path(__file__).resolve().parents[2] / "assets" / "gallery"


@contextmanager
def launched(binary: Path, screen: Screen, home: Path, *arguments: str) -> Iterator[Window]:
    with tempfile.TemporaryDirectory(dir=home) as folder:
        # Mesa keeps compiled shaders from run to run, as it does for a user.
        os.environ["XDG_CACHE_HOME"] = str(home / "cache")
        with Window(binary, screen, Path(folder), *arguments) as window:
            yield window


def milliseconds(frames: Iterable[Frame]) -> list[float]:
    return [1000 * (frame["end"] - frame["start"]) for frame in frames]


def first_picture(frames: Iterable[Frame]) -> Frame:
    return next(frame for frame in frames if frame["up_to_date"])


def launch_seconds(window: Window) -> float:
    window.wait(up_to_date=True)
    return float(first_picture(window.frames)["end"] - window.launched)


def edit(window: Window, key: str) -> list[Frame]:
    """The frames from the one that takes the key until the edit is solved for all time."""
    before = window.wait_until_solved()["generation"]
    window.press(key)
    window.wait_until_solved(generation=before + 1)
    return [frame for frame in window.frames if frame["generation"] > before]


def scrub(window: Window, first: float, last: float, steps: int = SCRUB_STEPS) -> list[Frame]:
    """Drags the slider between two shares of its length."""
    left, top, right, _ = window.controls["Time slider"]
    places = [left + (right - left) * (first + (last - first) * step / steps)
              for step in range(steps + 1)]
    window.read_frames()
    start = len(window.frames)
    moves = [word for x in places for word in ("mousemove", round(x), top + 10, "sleep",
                                               MOUSE_PERIOD)]
    window.xdotool(*moves[:3], "mousedown", 1, *moves, "mouseup", 1)
    window.wait_until_solved()
    return window.frames[start:]


def idle_percent(window: Window) -> float:
    def seconds_used() -> float:
        fields = Path(f"/proc/{window.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    window.wait_until_solved(playing=False)
    time.sleep(1)
    before = seconds_used()
    time.sleep(IDLE_SECONDS)
    return 100 * (seconds_used() - before) / IDLE_SECONDS


def peak_megabytes(window: Window) -> float:
    status = Path(f"/proc/{window.process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def tour(window: Window) -> float:
    """Visits all of time with each camera, and returns the peak memory."""
    window.press("Home")
    window.wait_until_solved(playing=False)
    for camera in ("Scene", "Whole plane", "Follow the wave"):
        window.click(camera)
        scrub(window, 0.02, 0.95, TOUR_STEPS)
    return peak_megabytes(window)


def measure_demo(window: Window) -> dict[str, float]:
    window.enter("Time", "1")
    window.click("Polygon 1")
    edits = [edit(window, ("Up", "Down")[index % 2]) for index in range(REPEATS)]
    window.press("Escape")
    scrub(window, 0.02, 0.55)
    scrubbing = milliseconds(scrub(window, 0.55, 0.02))
    return {
        "edit to first new picture, ms": statistics.median(
            1000 * (first_picture(frames)["end"] - frames[0]["start"]) for frames in edits),
        "frame while scrubbing, median ms": statistics.median(scrubbing),
        "longest frame while a solve uploads, ms": max(
            max(milliseconds(frames)) for frames in edits),
        "idle, % of a core": idle_percent(window),
        "peak memory on the demo, MB": tour(window),
    }


def main() -> None:
    binary = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder, Screen(1280, 720) as screen:
        home = Path(folder)
        launches = []
        for _ in range(REPEATS):
            with launched(binary, screen, home) as window:
                launches.append(launch_seconds(window))
        figures = {"launch to first picture, s": statistics.median(launches),
                   "the same with no shader cache, s": launches[0]}
        with launched(binary, screen, home) as window:
            figures |= measure_demo(window)
        if "--quick" not in sys.argv:
            peaks = []
            for scene in sorted(GALLERY.glob("*.json")):
                with launched(binary, screen, home, str(scene)) as window:
                    peaks.append(tour(window))
            figures["peak memory on any gallery scene, MB"] = max(peaks)
    print(json.dumps(figures, indent=2))


if __name__ == "__main__":
    main()
