"""Measures the real window for the benchmark, and prints the figures as JSON.

Usage: measure.py FARWAVE [--quick | --few]

--quick leaves out the gallery and the wide tank. --few measures only the demo and the wide tank.
"""

import json
import math
import os
import statistics
import subprocess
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
TOURED_SCENES = 8
DOUBLE_SLIT = {  # 16 wavelengths wide
    "sources": [{"kind": "plane", "frequency": 8}],
    "parts": [{"kind": "slits", "center": [0, 0], "length": 2, "count": 2, "width": 0.1,
               "spacing": 0.4}]}
WIDE_TANK = {
    "sources": [{"kind": "plane", "frequency": 1}],
    "parts": [{"kind": "slits", "center": [0, 0], "length": 100, "count": 32, "width": 1,
               "spacing": 3}]}
WIDE_PERIODS = 400
BALL = {  # 4 wavelengths across, at the time when the front has passed it
    "space": "3d",
    "sources": [{"kind": "point", "center": [-0.7, 0, 0], "frequency": 4}],
    "obstacles": [{"shape": "sphere", "center": [0, 0, 0], "radius": 0.5, "boundary": "hard"}],
    "view": {"center": [0, 0], "half_width": 1.6, "time": 1.2, "paused": True, "orbit": {}}}

Figures = dict[str, tuple[float, str]]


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


def slide(window: Window, places: list[float], y: float) -> list[Frame]:
    window.read_frames()
    start = len(window.frames)
    moves = [word for x in places for word in ("mousemove", round(x), round(y), "sleep",
                                               MOUSE_PERIOD)]
    window.xdotool(*moves[:3], "mousedown", 1, *moves, "mouseup", 1)
    window.wait_until_solved()
    return window.frames[start:]


def scrub(window: Window, first: float, last: float, steps: int = SCRUB_STEPS) -> list[Frame]:
    """Drags the slider between two shares of its length."""
    left, top, right, _ = window.controls["Time slider"]
    return slide(window, [left + (right - left) * (first + (last - first) * step / steps)
                          for step in range(steps + 1)], top + 10)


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
    window.wait(up_to_date=True)
    if "Time slider" not in window.controls:  # the scene was saved as settled
        window.click("Settled")
        window.wait(period=0, playing=True)
    window.press("Home")
    window.wait_until_solved(playing=False)
    for camera in ("Scene", "Whole plane", "Follow the wave"):
        window.click(camera)
        scrub(window, 0.02, 0.95, TOUR_STEPS)
    return peak_megabytes(window)


def measure_demo(window: Window) -> Figures:
    window.enter("Time", "1")
    window.click("Polygon 1")
    edits = [edit(window, ("Up", "Down")[index % 2]) for index in range(REPEATS)]
    window.press("Escape")
    scrub(window, 0.02, 0.55)
    scrubbing = milliseconds(scrub(window, 0.55, 0.02))
    waits = (first_picture(frames)["end"] - frames[0]["start"] for frames in edits)
    return {
        "An edit of the demo, to the first new picture": (1000 * statistics.median(waits), "ms"),
        "A frame at 1280 × 720 while scrubbing": (statistics.median(scrubbing), "ms"),
        "The longest frame while a solve uploads": (
            max(max(milliseconds(frames)) for frames in edits), "ms"),
        "The window when idle": (idle_percent(window), "% of a core"),
        "Peak memory of the window on the demo": (tour(window), "MB"),
    }


def measure_ball(window: Window) -> Figures:
    window.click("Point 1")
    edits = [edit(window, ("Up", "Down")[index % 2]) for index in range(REPEATS)]
    window.press("Escape")
    waits = (first_picture(frames)["end"] - frames[0]["start"] for frames in edits)
    return {
        "Moving a source by a sphere 4 waves across, in 3D, to the first picture": (
            1000 * statistics.median(waits), "ms"),
        "A frame of the orbit while scrubbing": (
            statistics.median(milliseconds(scrub(window, 0.4, 0.02))), "ms"),
    }


def sweep_rate(window: Window) -> float:
    """Each new picture of a settled wave has its own period."""
    window.click("Settled")
    window.wait_until_solved()
    middle, y = window.place_of("Wavelength slider")
    frames = slide(window, [middle + 20 * math.sin(step / 20) for step in range(SCRUB_STEPS)], y)
    changes = [now["end"] for before, now in zip(frames, frames[1:])
               if now["period"] != before["period"]]
    return (len(changes) - 1) / float(changes[-1] - changes[0])


def wide_tank(window: Window) -> Figures:
    """Plays until the wave has crossed the tank and left it."""
    start = window.wait(lambda frame: frame["time"] > 0)
    window.wait(lambda frame: frame["time"] > WIDE_PERIODS)
    frames = [frame for frame in window.frames if frame["end"] >= start["end"]]
    moves = [now["end"] for before, now in zip(frames, frames[1:]) if now["time"] > before["time"]]
    return {
        "A tank 100 wavelengths wide with a grating, at draft quality": (
            (frames[-1]["time"] - start["time"]) / (frames[-1]["end"] - start["end"]),
            "periods a second"),
        "Its longest pause": (1000 * max(b - a for a, b in zip(moves, moves[1:])), "ms"),
        "Its peak memory": (peak_megabytes(window), "MB"),
    }


def heaviest_scenes(binary: Path) -> list[Path]:
    def weight(scene: Path) -> int:
        plan = json.loads(subprocess.run([binary, "info", scene], capture_output=True).stdout)
        return int(plan["memory_bytes"] + plan["picture_bytes_per_chart"])

    flat = (scene for scene in GALLERY.glob("*.json") if '"3d"' not in scene.read_text())
    return sorted(flat, key=weight)[-TOURED_SCENES:]


def measure_scenes(binary: Path, screen: Screen, home: Path) -> Figures:
    scene = home / "scene.json"
    scene.write_text(json.dumps(DOUBLE_SLIT))
    with launched(binary, screen, home, str(scene)) as window:
        figures = {"Dragging the wavelength of a settled double slit": (
            sweep_rate(window), "new pictures a second")}
    scene.write_text(json.dumps(BALL))
    with launched(binary, screen, home, str(scene), "--quality", "draft") as window:
        figures |= measure_ball(window)
    if "--quick" not in sys.argv:
        peaks = []
        for heavy in heaviest_scenes(binary):
            with launched(binary, screen, home, str(heavy)) as window:
                peaks.append(tour(window))
        figures["Peak memory on the gallery's largest flat scenes"] = (max(peaks), "MB")
    return figures


def main() -> None:
    binary = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder, Screen(1280, 720) as screen:
        home = Path(folder)
        launches = []
        for _ in range(REPEATS):
            with launched(binary, screen, home) as window:
                launches.append(launch_seconds(window))
        figures = {"Launch to first picture": (statistics.median(launches), "s"),
                   "The same with no shader cache": (launches[0], "s")}
        with launched(binary, screen, home) as window:
            figures |= measure_demo(window)
        if "--few" not in sys.argv:
            figures |= measure_scenes(binary, screen, home)
        if "--quick" not in sys.argv:
            scene = home / "tank.json"
            scene.write_text(json.dumps(WIDE_TANK))
            with launched(binary, screen, home, str(scene), "--quality", "draft") as window:
                figures |= wide_tank(window)
    print(json.dumps(figures, indent=2))


if __name__ == "__main__":
    main()
