"""The Windows program under Wine."""

import json
import os
import subprocess
import unittest
from pathlib import Path

import numpy as np

from driver import PATIENCE, Window
from fixture import BINARY, DISC, PULSE, WindowCase, decode

NAME = "волна 波 é"


class WineTest(WindowCase):
    def setUp(self) -> None:
        super().setUp()
        self.addCleanup(subprocess.run, ["wineserver", "--kill"])
        self.scene = self.scene.with_name(f"{NAME}.json")
        self.scene.write_text(json.dumps({"sources": [PULSE], "obstacles": [DISC]}))

    def run_command(self, *arguments: str, given: bytes = b"") -> bytes:
        return subprocess.check_output(
            ["wine", BINARY, *arguments], cwd=self.scene.parent, input=given, timeout=PATIENCE,
            env=os.environ | {"DISPLAY": self.screen.display, "LC_ALL": "C.UTF-8"})

    def test_the_commands_take_any_letters_and_draw_with_no_egl(self) -> None:
        table = self.run_command("probe", self.scene.name, "--points", "-",
                                 given=b"x,y,t\r\n-0.6,0.08,0\r\n")
        self.assertNotIn(b"\r", table)
        self.assertAlmostEqual(float(table.split(b",")[-1]), np.exp(-0.5), 3)
        self.run_command("render", self.scene.name, "--size", "200x120", "--out", f"{NAME}.png")
        self.assertGreater(np.ptp(decode(self.scene.with_suffix(".png"))[0, 30:90, 30:170]), 150)

    def test_the_window_opens_and_exports(self) -> None:
        self.run_command("--version")
        window = self.enterContext(Window(Path("wine"), self.screen, self.home, str(BINARY),
                                          self.scene.name))
        window.wait(obstacles=1, up_to_date=True)
        window.xdotool("search", "--onlyvisible", "--name", "farwave", "windowmove", 0, 0,
                       "windowfocus")
        window.click("Export")
        window.click("Picture")
        window.enter("At time", "0.6")
        picture = decode(window.export("wave.png"))
        self.assertEqual(picture.shape, (1, 720, 1280, 3))
        self.assertGreater(np.ptp(picture[0, 200:500, 300:900]), 150)


if __name__ == "__main__":
    unittest.main()
