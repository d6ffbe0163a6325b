"""Drives the real window on a screen of its own, with xdotool.

The window reports each frame to the file that FARWAVE_TRACE names. Every wait here is for a
condition on those reports, never for a length of time.
"""

import json
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Frame = dict[str, Any]
Point = tuple[float, float]

# Seconds; by default enough under a sanitizer on a busy machine.
PATIENCE = float(os.environ.get("FARWAVE_PATIENCE", 240))
POLL = 0.005


class Screen:
    """An X server with no monitor."""

    def __init__(self, width: int = 1280, height: int = 720) -> None:
        reader, writer = os.pipe()
        self._server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(writer), "-screen", "0", f"{width}x{height}x24",
             "-nolisten", "tcp", "-noreset"],
            pass_fds=[writer], stderr=subprocess.DEVNULL)
        os.close(writer)
        with os.fdopen(reader) as answer:
            self.display = ":" + answer.readline().strip()

    def __enter__(self) -> "Screen":
        return self

    def __exit__(self, *_: object) -> None:
        self._server.terminate()
        self._server.wait()


class Window:
    """One run of farwave, whose home is the folder given."""

    def __init__(self, binary: Path, screen: Screen, home: Path, *arguments: str) -> None:
        trace = home / "trace.jsonl"
        trace.write_bytes(b"")
        self._trace = trace.open("rb")
        self._unread = b""
        self._environment = os.environ | {
            "DISPLAY": screen.display,
            "HOME": str(home),
            "XDG_CONFIG_HOME": str(home / "configuration"),
            "FARWAVE_TRACE": str(trace),
        }
        self.folder = home / "work"
        self.folder.mkdir(exist_ok=True)
        self.frames: list[Frame] = []
        self.controls: dict[str, list[float]] = {}
        # With no window manager, keys go to whatever is under the mouse.
        self.xdotool("mousemove", 24, 580)
        self.launched = time.monotonic()
        self.process = subprocess.Popen([binary, *arguments], env=self._environment,
                                        cwd=self.folder)

    def __enter__(self) -> "Window":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        self._trace.close()

    def ending(self) -> str | None:
        return None if self.process.poll() is None else f"exit status {self.process.returncode}"

    def read_frames(self) -> None:
        *lines, self._unread = (self._unread + self._trace.read()).split(b"\n")
        for line in lines:
            self.frames.append(json.loads(line))
            self.controls = self.frames[-1].pop("controls", self.controls)

    def wait(self, condition: Callable[[Frame], object] = lambda _: True, **state: object) -> Frame:
        """Returns the latest frame once it is at rest, meets the condition and has this state."""
        deadline = time.monotonic() + PATIENCE
        while True:
            self.read_frames()
            frame = self.frames[-1] if self.frames else {}
            if frame.get("settled") and state.items() <= frame.items() and condition(frame):
                return frame
            if (ending := self.ending()) or time.monotonic() > deadline:
                raise AssertionError(f"waited in vain for {state}; {ending}, last frame {frame}")
            time.sleep(POLL)

    def wait_until_solved(self, **state: object) -> Frame:
        """A slow machine solves only just ahead of the playing, and so may never finish."""
        return self.wait(lambda frame: state.items() <= frame.items()
                         and (frame["finished"] or frame["playing"]),
                         refined=True, busy=False, uploading=False, gesture=False)

    def place_of(self, control: str) -> Point:
        self.wait(lambda _: control in self.controls)
        left, top, right, bottom = self.controls[control]
        return (left + right) / 2, (top + bottom) / 2

    def pixel_of(self, x: float, y: float) -> Point:
        """Where a point of the plane is, under the fixed camera."""
        middle = self.place_of("Wave")
        center_x, center_y, half_width = self.frames[-1]["view"]
        scale = (self.controls["Wave"][2] - middle[0]) / half_width
        return middle[0] + (x - center_x) * scale, middle[1] - (y - center_y) * scale

    def xdotool(self, *words: object) -> None:
        subprocess.run(["xdotool", *map(str, words)], env=self._environment, check=True)

    def move(self, pixel: Point) -> None:
        self.xdotool("mousemove", round(pixel[0]), round(pixel[1]))

    def drag(self, *pixels: Point) -> None:
        self.move(pixels[0])
        self.xdotool("mousedown", 1)
        for pixel in pixels[1:]:
            self.move(pixel)
        self.xdotool("mouseup", 1)

    def click(self, control: str) -> None:
        self.drag(self.place_of(control))

    def draw(self, tool: str, points: Sequence[Point]) -> None:
        self.click(tool)
        self.wait(tool=tool)
        self.drag(*(self.pixel_of(*point) for point in points))
        self.wait(tool="Select")

    def press(self, *keys: str) -> None:
        self.wait()
        self.xdotool("key", *keys)

    def type_line(self, text: str) -> None:
        self.wait(typing=True)
        self.xdotool("type", "--delay", 1, "--", text)
        self.press("Return")
        self.wait(typing=False)

    def enter(self, control: str, text: str) -> None:
        self.click(control)
        self.type_line(text)

    def choose_file(self, name: str) -> Path:
        self.place_of("File name")
        self.type_line(name)
        self.wait(sheet=False)
        return self.folder / name

    def export(self, name: str) -> Path:
        """Finishes the export that is set up in the open sheet."""
        self.click("Export…")
        file = self.choose_file(name)
        self.wait(exporting=False)
        if not file.exists():
            raise AssertionError(self.frames[-1]["notices"])
        return file

    def resize(self, width: int, height: int) -> None:
        self.xdotool("search", "--onlyvisible", "--class", "farwave", "windowmove", 0, 0,
                     "windowsize", width, height)
        self.wait(lambda _: 0 < width - self.controls["Export"][2] < 30)

    def quit(self) -> int:
        self.press("ctrl+q")
        return self.process.wait(PATIENCE)
