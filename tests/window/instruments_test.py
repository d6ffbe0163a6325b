"""What the window measures is what the commands give, and what is out of date looks so.

Usage: instruments_test.py FARWAVE [TEST...]
"""

import io
import json
import subprocess
import unittest

import numpy as np
from numpy.typing import NDArray

from driver import Window
from fixture import BINARY, DISC, GALLERY, PULSE, WindowCase, decode

BARRIER = {
    "version": 2, "wave_speed": 343, "screen": [[2, 1.5], [14, 1.5]],
    "sources": [{"kind": "tone", "center": [-5, 0.5], "sigma": 0.172, "frequency": 250}],
    "obstacles": [
        {"shape": "polygon", "points": [[-15, 0], [15, 0], [15, -1], [-15, -1]],
         "boundary": "hard"},
        {"shape": "wall", "points": [[0, 0], [0, 3]], "thickness": 0.274, "boundary": "hard"}]}


def places_of(window: Window, pixels: NDArray[np.float64]) -> NDArray[np.float64]:
    origin, unit = np.array(window.pixel_of(0, 0)), np.array(window.pixel_of(1, 1))
    return (pixels - origin) / (unit - origin)


class InstrumentsTest(WindowCase):
    def probe(self, events: list[tuple[float, float, float]]) -> NDArray[np.float64]:
        rows = "".join(f"{x},{y},{t}\n" for x, y, t in events)
        run = subprocess.run([BINARY, "probe", self.scene, "--points", "-"], text=True,
                             input="x,y,t\n" + rows, capture_output=True, check=True)
        return np.loadtxt(io.StringIO(run.stdout), delimiter=",", skiprows=1, usecols=3, ndmin=1)

    def intensity_at(self, places: NDArray[np.float64]) -> NDArray[np.float64]:
        """Of the barrier's tone: three moments of a period give its exact mean square."""
        u = self.probe([(x, y, 0.113 - third / 750) for x, y in places for third in range(3)])
        return (u.reshape(-1, 3)**2).mean(axis=1)

    def test_the_screen_and_the_intensity_behind_a_barrier(self) -> None:
        window = self.launch(BARRIER)
        window.enter("Time", "0.113")
        for control in ("View", "Intensity", "Measure"):
            window.click(control)
        window.wait(time=0.113, screen="exact", refined=True, exact=True, uploading=False)
        picture = self.grab(window, "Wave").sum(axis=2)
        pixels = np.linspace(window.pixel_of(-20, 7), window.pixel_of(14, 7), 300).astype(int)
        columns, rows = (pixels - np.round(window.controls["Wave"][:2]).astype(int)).T
        window.click("Save the profile")
        table = np.loadtxt(window.choose_file("screen.csv"), delimiter=",", skiprows=1)
        across, along = np.split(
            self.intensity_at(np.vstack([places_of(window, pixels + 0.5), table[:, 1:3]])),
            [len(pixels)])

        np.testing.assert_allclose(table[:, 3], along, atol=0.01 * along.max())
        self.assertAlmostEqual(np.interp(7.1, table[:, 1], table[:, 3]), 8.3e-5, delta=1e-6)
        # False ripples would keep the brightness from being one smooth function of the intensity.
        brightness = picture[rows, columns]
        colour_map = np.polynomial.Polynomial.fit(np.log(across), brightness, 5)
        self.assertGreater(np.ptp(brightness), 200)
        self.assertLess(np.abs(brightness - colour_map(np.log(across))).max(), 10)

    def test_a_response_tunes_the_scene_and_gives_an_insertion_loss(self) -> None:
        window = self.launch({"version": 3, "units": "si", "space": "axisymmetric",
                              "sources": [{"kind": "point", "center": [0, 0], "frequency": 200}],
                              "probes": [[2, 0]]})
        window.click("All of spacetime")
        window.wait(lambda _: "Cone" not in window.controls)
        window.click("Measure")
        window.click("Response")
        window.enter("Sweep to", "0.4 kHz")
        window.wait(response=[30, 400])
        window.click("Keep this curve")
        window.click("Edit")
        window.click("Point 1")
        window.enter("Amplitude", "500 mPa")
        window.wait_until_solved()
        window.click("Measure")
        window.wait(response=[30, 400])
        window.click("Save the responses")
        table = np.loadtxt(window.choose_file("response.csv"), delimiter=",", skiprows=1)
        np.testing.assert_allclose(table[:, 3], 20 * np.log10(0.25 / 2**0.5 / 20e-6), atol=0.03)
        np.testing.assert_allclose(table[:, 5], 6.02, atol=0.03)
        window.click("Response plot")
        window.press("y")
        period = window.wait(lambda frame: frame["period"])["period"]
        self.assertAlmostEqual(1 / period, (30 * 400)**0.5, delta=3)

    def test_a_room_with_no_source_rings(self) -> None:
        room = {"shape": "wall", "points": [[0, 0], [1, 0], [1, 0.6], [0, 0.6], [0, 0]],
                "thickness": 0, "boundary": "hard"}
        window = self.launch({"obstacles": [room | {"value": "0*t"}]})
        window.click("All of spacetime")
        window.wait(lambda _: "Cone" not in window.controls)
        window.click("Sheet 1")
        window.enter("Value", "0")
        window.click("Measure")
        window.click("Find")
        window.wait(lambda _: any(name.startswith(("0.5", "0.4999")) for name in window.controls))
        window.click(next(name for name in window.controls if name.startswith(("0.5", "0.4999"))))
        frame = window.wait(lambda frame: frame["period"], refined=True, exact=True)
        self.assertAlmostEqual(frame["period"], 2, delta=1e-3)
        self.assertIn("The resonance at", frame["hint"])

    def test_the_value_under_a_resting_mouse_is_the_solvers(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.enter("Time", "0.45")
        window.wait_until_solved(time=0.45)
        pixel = np.round(window.pixel_of(-0.6, 0.48))
        window.move((pixel[0], pixel[1]))
        value = window.wait(lambda frame: frame["at_pointer"])["at_pointer"]
        x, y = places_of(window, pixel)
        self.assertAlmostEqual(value / self.probe([(x, y, 0.45)])[0], 1, delta=1e-3)

    def test_a_spectrum_holds_the_whole_ring_however_little_has_played(self) -> None:
        resonator = json.loads((GALLERY / "helmholtz-resonator.json").read_text())
        window = self.launch(resonator | {"sources": [{"kind": "plane", "sigma": 0.1}],
                                          "probes": [[0, 0]]})
        window.click("Loop")
        window.click("Measure")
        window.click("Spectrum")
        window.wait(measured=True, playing=True)
        window.click("Save the spectra")
        _, _, frequency, amplitude = np.loadtxt(window.choose_file("spectra.csv"), delimiter=",",
                                                skiprows=1).T
        times = np.arange(0, 45, 0.05)
        u = self.probe([(0, 0, t) for t in times])
        whole = 0.05 * np.abs(np.exp(2j * np.pi * np.outer(frequency, times)) @ u)
        self.assertAlmostEqual(frequency[amplitude.argmax()], 0.392, delta=0.004)
        np.testing.assert_allclose(amplitude, whole, atol=0.02 * whole.max())

    def test_the_wave_before_a_long_edit_stands_still_and_grey(self) -> None:
        slits = {"kind": "slits", "center": [0, 0], "length": 2, "count": 2, "width": 0.14,
                 "spacing": 0.5}
        tone = {"kind": "tone", "center": [-0.5, 0], "sigma": 0.03, "frequency": 5}
        window = self.launch({"version": 2, "sources": [tone], "parts": [slits],
                              "screen": [[1, -1], [1, 1]]})
        window.click("Settled")
        window.click("All of spacetime")
        window.click("Double slit 1")
        window.wait(lambda frame: frame["period"], screen="exact", playing=True)

        def colourfulness() -> float:
            return float(np.ptp(self.grab(window, "Wave")[80:-120, 60:200], axis=2).mean())

        self.assertGreater(colourfulness(), 40)
        window.enter("Length", "40")
        stale = window.wait(out_of_date=True, playing=False, screen="out of date")
        self.assertIn("before the change", stale["hint"])
        self.assertLess(colourfulness(), 15)
        window.click("Measure")
        self.assertEqual(window.wait(out_of_date=True, measured=False)["time"], stale["time"])
        window.press("ctrl+z")
        window.wait(out_of_date=False, playing=True, screen="exact")
        self.assertGreater(colourfulness(), 40)

    def test_a_lesson_on_a_ground_is_drawn_saved_and_exported_with_its_marks(self):
        window = self.launch({"title": "Echo", "sources": [PULSE], "probes": [[0.3, 0.2]],
                              "view": {"center": [0, 0], "half_width": 1.5}})
        window.place_of("Caption")
        self.assertLessEqual(window.controls["Caption"][3], window.controls["Wave"][1])
        window.draw("Ground", [(0, -0.5)])
        window.draw("Label", [(0.8, 0.5)])
        window.enter("Text", "Echo <1>")
        window.draw("Arrow", [(0.8, 0.3), (0.4, -0.2)])
        window.press("ctrl+s")
        window.wait(notices=["Saved scene.json"])
        saved = json.loads(self.scene.read_text())
        self.assertEqual(saved["obstacles"][0]["shape"], "half_plane")
        self.assertEqual(saved["labels"][0]["text"], "Echo <1>")
        self.assertEqual(len(saved["arrows"]), 1)

        window.click("Measure")
        window.wait_until_solved(measured=True)
        window.click("Save the probe's plot")
        plot = decode(window.choose_file("plot.png"))[0]
        self.assertEqual(plot.shape, (900, 1600, 3))
        curve = (plot[..., 1] - plot[..., 0] > 60).any(axis=0)
        self.assertGreater(curve.mean(), 0.8)

        pictures = []
        for flags in ([], ["--no-marks"]):
            file = self.home / "lesson.png"
            subprocess.run([BINARY, "render", self.scene, "--time", "0", "--out", file, *flags],
                           check=True)
            pictures.append(decode(file)[0])
        changed = np.abs(pictures[0] - pictures[1]).max(axis=2) > 40
        self.assertGreater(changed[:, 640:].sum(), 500)
        self.assertEqual(changed[:, :640].sum(), 0)


if __name__ == "__main__":
    unittest.main()
