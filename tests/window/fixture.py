"""What the window's tests share. The program to test is the first argument."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from driver import Screen, Window

BINARY = Path(sys.argv.pop(1)).resolve()
GALLERY = Path(__file__).resolve().parents[2] / "assets" / "gallery"
PULSE = {"kind": "pulse", "center": [-0.6, 0], "sigma": 0.08}
DISC = {"shape": "circle", "center": [0.2, 0], "radius": 0.3}


def decode(file: Path) -> NDArray[np.float64]:
    """The frames of a picture or a film, as frames × rows × columns × colours."""
    size = subprocess.check_output(["ffprobe", "-v", "error", "-show_entries",
                                    "stream=width,height", "-of", "csv=p=0", file], text=True)
    width, height = map(int, size.split(","))
    pixels = subprocess.check_output(["ffmpeg", "-v", "error", "-i", file, "-f", "rawvideo",
                                      "-pix_fmt", "rgb24", "-"])
    return np.frombuffer(pixels, np.uint8).reshape(-1, height, width, 3).astype(np.float64)


class WindowCase(unittest.TestCase):
    def setUp(self) -> None:
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.scene = self.home / "work" / "scene.json"
        self.scene.parent.mkdir()
        self.screen = self.enterContext(Screen(1024, 640))

    def launch(self, scene: dict[str, Any] | None = None, *options: str) -> Window:
        arguments = list(options)
        if scene is not None:
            self.scene.write_text(json.dumps(scene))
            arguments.append(str(self.scene))
        return self.enterContext(Window(BINARY, self.screen, self.home, *arguments))

    def grab(self, window: Window, control: str) -> NDArray[np.float64]:
        """The pixels of a control, as the screen shows them."""
        window.place_of(control)
        file = self.home / "screen.png"
        subprocess.run(["ffmpeg", "-v", "error", "-y", "-f", "x11grab", "-draw_mouse", "0", "-i",
                        self.screen.display, "-frames:v", "1", file], check=True)
        left, top, right, bottom = (round(edge) for edge in window.controls[control])
        pixels: NDArray[np.float64] = decode(file)[0][top:bottom, left:right]
        return pixels
