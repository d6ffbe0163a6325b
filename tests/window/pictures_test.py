"""The window's pictures show nothing that is not there, and leave out nothing that is.

Usage: pictures_test.py FARWAVE [TEST...]
"""

import json
import unittest

import numpy as np

from fixture import DISC, GALLERY, PULSE, WindowCase

SOFT_OBSTACLE = (0x3A, 0x41, 0x50)


class PicturesTest(WindowCase):
    def test_a_reduced_picture_has_no_waves_longer_than_the_tones(self) -> None:
        frequency = 20
        tone = {"kind": "tone", "center": [-0.6, 0], "sigma": 0.01, "frequency": frequency,
                "cycles": 60}
        window = self.launch({"sources": [tone], "obstacles": [DISC]}, "--memory", "30M")
        window.enter("Time", "2.5")
        window.wait_until_solved(time=2.5, exact=False)
        # Only the core fits in the budget, and this strip lies beyond it.
        corners = np.array([window.pixel_of(-0.9, 0.55), window.pixel_of(-0.7, -0.55)])
        (left, top), (right, bottom) = (corners - window.controls["Wave"][:2]).astype(int)
        picture = self.grab(window, "Wave")[top:bottom, left:right]
        wave = picture[..., 0] - picture[..., 2]  # crests are red, and troughs blue
        taper = np.outer(np.ones(len(wave)), np.hanning(wave.shape[1]))
        power = np.abs(np.fft.fft2((wave - wave.mean()) * taper))**2
        down, across = np.meshgrid(*map(np.fft.fftfreq, wave.shape), indexing="ij")
        frequencies = np.hypot(down, across) * (right - left) / 0.2
        self.assertGreater(wave.std(), 20)
        self.assertLess(power[frequencies < 0.6 * frequency].sum(), 0.004 * power.sum())

    def test_a_draft_tells_its_error_and_a_tolerance_refines_it(self) -> None:
        errors, cells = [], []
        for options in ((), ("--tolerance", "0.002")):
            window = self.launch({"sources": [PULSE], "obstacles": [DISC]}, "--quality", "draft",
                                 *options)
            window.enter("Time", "1.2")
            window.click("Details")
            frame = window.wait(lambda frame: frame["error"], time=1.2, busy=False)
            errors.append(frame["error"])
            cells.append([each["cell"] for each in window.frames if each["up_to_date"]])
            window.quit()
        self.assertGreater(errors[0], 0.002)
        self.assertLess(errors[1], 0.002)
        self.assertEqual(set(cells[0]), {cells[1][0]})
        self.assertLess(cells[1][-1], cells[1][0])

    def test_the_slice_of_the_cone_cuts_an_obstacle(self) -> None:
        demo = json.loads((GALLERY / "demo.json").read_text())
        demo["obstacles"].append({"shape": "circle", "center": [-1.4, -0.6], "radius": 0.2})
        window = self.launch(demo)
        window.press("Home")
        window.wait_until_solved(playing=False)
        solid = np.abs(self.grab(window, "Cone") - SOFT_OBSTACLE).max(axis=2) < 3
        self.assertGreater(solid.sum(), 300)


if __name__ == "__main__":
    unittest.main()
