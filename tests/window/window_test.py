"""Uses the real window as a person would, and checks the files that come out.

Usage: window_test.py FARWAVE [TEST...]
"""

import json
import os
import subprocess
import time
import unittest
import wave
from typing import Any
from unittest.mock import ANY, patch

import numpy as np
from numpy.typing import NDArray

from driver import PATIENCE, POLL, Window
from fixture import BINARY, DISC, PULSE, WindowCase, decode

WIDTH, HEIGHT = 161, 91


def brightness(frame: NDArray[np.float64]) -> NDArray[np.float64]:
    """How far each pixel is from the colour of still water, which the top right corner has."""
    result: NDArray[np.float64] = np.abs(frame - frame[0, -1]).max(axis=2)
    return result


class WindowTest(WindowCase):
    def set_up_export(self, window: Window, kind: str, fields: dict[str, object]) -> None:
        window.wait(up_to_date=True)
        window.click("Export")
        window.click(kind)
        for name, value in ({"Width": WIDTH, "Height": HEIGHT} | fields).items():
            window.enter(name, str(value))

    def export_numbers(self, window: Window, name: str, t: float) -> NDArray[np.float32]:
        self.set_up_export(window, "Numbers", {"From time": t, "To time": t, "Seconds": "1/30"})
        values: NDArray[np.float32] = np.load(window.export(name))[0]
        return values

    def test_placing_an_obstacle_scrubbing_to_a_million_and_exporting(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.wait(playing=True)
        window.draw("Circle", [(-0.3, 0.5), (-0.1, 0.5)])
        window.click("Hard")
        window.click("Follow the wave")
        window.press("Home")
        window.wait_until_solved(time=0, playing=False)
        window.drag(*map(window.place_of, ("t = 0", "Time slider", "t = 10⁶")))
        window.wait_until_solved(time=1e6, obstacles=2)

        self.set_up_export(window, "Picture", {})
        for label in ("With axes", "With colour bar", "With time stamp"):
            window.click(label)
        front = brightness(decode(window.export("far.png"))[0])
        self.assertEqual(front.shape, (HEIGHT, WIDTH))
        self.assertGreater(front.max(), 80)
        self.assertLess(front[:, -10:].max(), 3, "nothing is ahead of the front")
        self.assertLess(np.ptp(front, axis=0).max(), 6, "so far out, the front is straight")

        left, top, right, _ = window.controls["Time slider"]
        window.drag((right - 40, top + 10), (right + 20, top + 10))
        window.wait(lambda frame: frame["time"] > 1e20)
        window.drag((right - 40, top + 10), (left - 20, top + 10))
        window.press("ctrl+s")
        window.wait(time=0, unsaved=False)
        placed = json.loads(self.scene.read_text())["obstacles"][1]
        self.assertEqual((placed["center"], placed["radius"], placed["boundary"]),
                         ([-0.3, 0.5], 0.2, "hard"))
        self.assertEqual(window.quit(), 0)

    def test_from_launch_to_a_film_of_ones_own_double_slit(self) -> None:
        window = self.launch()
        window.wait(lambda frame: frame["time"] > 0)
        window.click("Menu")
        window.click("New scene")
        window.wait(sources=0, obstacles=0)
        window.draw("Line source", [(-0.6, -0.6), (-0.6, 0.6)])
        window.draw("Slits", [(0, -1), (0, 1)])
        window.enter("Spacing", "0.5")
        window.wait(playing=True, up_to_date=True)

        window.press("ctrl+s")
        saved = json.loads(self.saved_as(window, "mine"))
        self.assertEqual([source["kind"] for source in saved["sources"]], ["line"])
        self.assertEqual(saved["parts"], [
            {"kind": "slits", "center": [0, 0], "count": 2, "width": 0.14,
             "spacing": 0.5, "thickness": 0, "boundary": "soft"}])

        self.set_up_export(window, "Film", {"To time": 2.2, "Seconds": 0.4})
        for label in ("With axes", "With colour bar", "With time stamp"):
            window.click(label)
        film = decode(window.export("my slits: 100%.mp4"))
        self.assertEqual(len(film), 12)
        beyond = [brightness(frame)[:, WIDTH // 2 + 5:].max() for frame in film]
        self.assertLess(beyond[2], 15, "the wave has not reached the slits")
        self.assertGreater(beyond[-1], 30, "the wave has come through")

        # Two slits 2.5 wavelengths apart give a bright axis, and darkness at sin θ = 0.2.
        window.click("Measure")
        window.wait(measured=True)
        window.click("Save the pattern")
        table = window.choose_file("pattern.csv")
        pattern = np.interp(np.arange(360), *np.loadtxt(table, delimiter=",", skiprows=1).T)
        self.assertLess(pattern[10:14].min(), 0.35 * pattern[0])
        self.assertGreater(pattern[20:27].max(), 0.5 * pattern[0])
        self.assertEqual(window.quit(), 0)

    def saved_as(self, window: Window, name: str) -> str:
        window.choose_file(name)
        window.wait(unsaved=False)
        return (window.folder / f"{name}.json").read_text()

    def test_edit_then_undo_gives_the_same_scene_and_the_same_numbers(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.press("Home")
        fresh = self.export_numbers(window, "fresh.npy", 1)
        window.drag(window.pixel_of(0.2, 0), window.pixel_of(0.2, 0.1), window.pixel_of(0.1, 0.3))
        window.wait(unsaved=True)
        self.assertFalse(np.array_equal(self.export_numbers(window, "moved.npy", 1), fresh))
        window.press("ctrl+z")
        window.wait(unsaved=False)
        np.testing.assert_array_equal(self.export_numbers(window, "undone.npy", 1), fresh)
        self.assertGreater(np.abs(fresh).max(), 0.05)

    def test_shortcuts_wait_while_typing_and_closing_asks_first(self) -> None:
        window = self.launch({"sources": [PULSE]})
        window.enter("Title", "%s %n circles")
        window.wait(unsaved=True, tool="Select")
        window.press("ctrl+q")
        window.click("Cancel")
        window.wait(sheet=False, unsaved=True)
        window.press("ctrl+q")
        window.click("Save first")
        self.assertEqual(window.process.wait(PATIENCE), 0)
        self.assertEqual(json.loads(self.scene.read_text())["title"], "%s %n circles")
        settings = json.loads((self.home / "configuration/farwave/settings.json").read_text())
        self.assertEqual(settings["recent_files"], [str(self.scene)])
        self.assertEqual(list(window.folder.iterdir()), [self.scene])
        self.assertFalse(self.launch().wait()["sheet"], "there is nothing to recover")

    def test_unsaved_work_is_offered_back_after_a_crash(self) -> None:
        with self.launch({"sources": [PULSE]}) as crashing:
            crashing.draw("Box", [(-0.2, -0.2), (0.2, 0.3)])
            deadline = time.monotonic() + PATIENCE
            while not any(self.home.glob("configuration/farwave/recovery/*/scene.json")):
                self.assertLess(time.monotonic(), deadline)
                time.sleep(POLL)
        window = self.launch()
        window.click("Restore")
        window.wait(sheet=False, unsaved=True)
        window.press("ctrl+s")
        window.wait(unsaved=False)
        box = json.loads(self.scene.read_text())["obstacles"][0]
        self.assertEqual(box["points"], [[-0.2, -0.2], [0.2, -0.2], [0.2, 0.3], [-0.2, 0.3]])

    def test_making_a_lens_and_a_sheet(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.drag(window.pixel_of(0.2, 0))
        window.click("Medium")
        window.wait(media=1, obstacles=0)
        window.enter("Index", "2")
        window.enter("Density", "3")
        x, y = window.place_of("Refraction")
        window.move((x, y))
        for deed in (("mousedown", 1), ("mousemove", round(x) - 20, round(y)), ("mouseup", 1)):
            solves = window.wait()["generation"]
            window.xdotool(*deed)
            window.wait(lambda frame: frame["generation"] > solves)
        window.press("ctrl+z")
        window.draw("Wall", [(-0.3, -0.2), (-0.3, 0.2)])
        window.enter("Thickness", "0")
        window.press("ctrl+s")
        window.wait(unsaved=False)
        saved = json.loads(self.scene.read_text())
        self.assertEqual(saved["media"], [DISC | {"speed": 0.5, "density": 3}])
        self.assertEqual((saved["version"], saved["obstacles"][0]["thickness"]), (3, 0))

    def test_the_gallery_is_searched_and_opens_a_scene_with_its_view(self) -> None:
        window = self.launch({"sources": [PULSE]})
        window.click("Gallery")
        window.type_line("double slit")
        frame = window.wait_until_solved(sheet=False, period=0.2, warnings=[])
        self.assertGreater(frame["view"][0], 1)

        window.click("Gallery")
        window.click("Three dimensions")
        window.click("A pulse in two dimensions")
        window.wait(lambda frame: frame["time"] > 1.2, sheet=False, period=0)
        window.wait(lambda frame: frame["time"] < 1.2, playing=True)

        window.click("Gallery")
        window.wait(typing=True)
        window.press("Escape")
        window.wait(sheet=False)

    def test_pointing_at_the_wave_or_the_cone_marks_the_other(self) -> None:
        window = self.launch({"sources": [PULSE]})
        window.press("Home")
        window.wait_until_solved(playing=False)
        for pointed, marked in (("Wave", "Cone"), ("Cone", "Wave")):
            window.click("Edit")
            plain = self.grab(window, marked)
            window.move(window.place_of(pointed))
            window.wait(lambda _: np.abs(self.grab(window, marked) - plain).max() > 100)

    def test_larger_text_shows_after_the_gallery_and_in_any_window(self) -> None:
        window = self.launch({"sources": [PULSE]})
        window.press("Home")
        for control in ("Gallery", "Close", "View", "Text size", "125%"):
            window.click(control)
        window.wait(text_scale=1.25)
        self.assertGreater(np.ptp(self.grab(window, "Export")), 100)
        self.assertLess(window.controls["Probe"][3], window.controls["Snap"][1])

        self.assertGreater(np.ptp(self.grab(window, "Colours of the wave")[12], axis=0).min(), 100)
        self.assertLess(brightness(self.grab(window, "Wave")[120:-120, -100:]).max(), 10,
                        "nothing lies over the calm water")

        window.resize(800, 600)
        window.wait(text_scale=1)
        self.assertGreater(np.ptp(self.grab(window, "Export")), 100)
        self.assertLess(window.controls["Probe"][3], window.controls["Snap"][1])
        self.assertLess(window.controls["Speed"][2], window.controls["Wave"][2])

    def test_saving_and_closing_take_what_is_still_being_typed(self) -> None:
        window = self.launch({"sources": [PULSE]})
        for box, words, key in (("Title", "Ripples", "ctrl+s"), ("Description", "Look", "ctrl+q")):
            window.click(box)
            window.wait(typing=True)
            window.xdotool("type", words)
            window.press(key)
            window.wait(typing=False, notices=["Saved scene.json"] if box == "Title" else ANY)
            self.assertEqual(json.loads(self.scene.read_text())["title"], "Ripples")
        window.click("Save first")
        self.assertEqual(window.process.wait(PATIENCE), 0)
        self.assertEqual(json.loads(self.scene.read_text())["description"], "Look")

    def test_frames_go_to_a_new_folder_and_replace_nothing_unasked(self) -> None:
        window = self.launch({"sources": [PULSE]})
        self.set_up_export(window, "Frames", {"Seconds": 0.1})
        window.click("Export…")
        window.click("New folder")
        window.place_of("Make folder")
        window.wait(typing=True)
        window.xdotool("type", "lesson")
        window.press("Return")
        window.place_of("Save")
        old = window.folder / "lesson" / "wave_0001.png"
        old.write_text("mine")
        window.wait(typing=True)
        window.xdotool("type", "wave")
        window.press("Return")
        window.place_of("Replace")
        self.assertEqual(old.read_text(), "mine")
        window.click("Replace")
        window.wait(lambda frame: any("Exported" in notice for notice in frame["notices"]))
        self.assertEqual(decode(old).shape, (1, HEIGHT, WIDTH, 3))

    def test_closing_waits_for_an_export(self) -> None:
        window = self.launch({"sources": [PULSE]})
        self.set_up_export(window, "Film", {"Seconds": 30_000})
        window.click("Export…")
        window.choose_file("long.mp4")
        window.wait(exporting=True)
        window.press("ctrl+q")
        window.click("Stay open")
        window.wait(sheet=False, exporting=True)
        window.click("Cancel")
        window.wait(exporting=False)

        self.set_up_export(window, "Film", {"Seconds": 2})
        window.click("Export…")
        film = window.choose_file("short.mp4")
        self.assertEqual(window.quit(), 0)
        self.assertEqual(len(decode(film)), 60)

    def test_the_window_and_an_export_draw_side_by_side(self) -> None:
        # glibc then scribbles on freed memory, so that a driver which reads it crashes at once.
        self.enterContext(patch.dict(os.environ, MALLOC_PERTURB_="165"))
        window = self.launch({"sources": [PULSE]})
        self.set_up_export(window, "Film", {"Seconds": 30_000})
        window.click("Export…")
        window.choose_file("long.mp4")
        window.wait(lambda _: sum(frame["exporting"] for frame in window.frames) > 300)
        window.click("Cancel")
        window.wait(exporting=False)
        self.assertEqual(window.quit(), 0)

    def test_one_impedance_for_several_obstacles_leaves_their_values(self) -> None:
        lossy = DISC | {"boundary": "impedance", "impedance": 1, "radius": 0.1}
        values = ["0.1*exp(-(t-1)^2/0.04)", "0.2*exp(-(t-1)^2/0.04)"]
        window = self.launch({"sources": [], "obstacles": [
            lossy | {"center": [x, 0], "value": value} for x, value in zip((-0.2, 0.2), values)]})
        window.press("ctrl+a")
        window.wait(selected=2)
        window.enter("Impedance Z", "3")
        window.wait(unsaved=True)
        window.press("ctrl+s")
        window.wait(unsaved=False)
        saved = json.loads(self.scene.read_text())["obstacles"]
        self.assertEqual([(each["impedance"], each["value"]) for each in saved],
                         [(3, value) for value in values])

    def test_the_papers_method_goes_off_and_names_what_is_in_its_way(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC | {"boundary": "hard"}]})
        window.wait_until_solved()
        off = self.grab(window, "Standard")
        window.click("The paper's")
        self.assertRegex(window.wait(lambda frame: frame["notices"])["notices"][0],
                         "^Circle 1: the paper's method cannot take")
        window.move(window.place_of("Edit"))
        window.wait(lambda _: np.array_equal(self.grab(window, "Standard"), off))
        window.wait_until_solved(warnings=[])

    def test_the_end_of_the_slider_shows_the_wave_at_infinity(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        fitted = window.wait_until_solved()["view"]
        window.enter("Time", "inf")
        window.wait(lambda frame: frame["hint"].startswith("The wave at infinity"), exact=True)
        self.assertGreater(brightness(self.grab(window, "Wave")[150:250, 80:-120]).max(), 80)
        window.enter("Time", "1")
        window.wait(view=fitted, hint="")

    def test_the_cone_is_exported_and_presented_with_the_slider(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.press("Home")
        window.wait_until_solved(playing=False)
        self.set_up_export(window, "Picture", {"Width": 320, "Height": 200})
        window.click("Ω′")
        picture = brightness(decode(window.export("cone.png"))[0])
        self.assertGreater(picture[60:140, 120:200].max(), 80)
        window.press("F11")
        window.wait(presenting=True)
        window.move((700, 30))
        window.click("Ω′")
        window.place_of("Cone")
        window.click("Time slider")
        window.wait(lambda frame: frame["time"] > 0.5)

    def test_there_is_always_a_way_back_to_the_wave(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.press("End")
        fitted = window.wait_until_solved(time=1e6)["view"]
        window.press(*["minus"] * 30)
        window.wait(lambda frame: frame["view"][2] > 1.5**29.5 * fitted[2],
                    hint="The scene is out of sight.")
        window.press("f")
        window.wait_until_solved(hint="", exact=True)
        self.assertGreater(brightness(self.grab(window, "Wave")[150:250, 80:-120]).max(), 80)
        window.press("f")
        window.click("Go back")
        window.wait(view=fitted, hint="The wave has left the view.")

    def test_messages_use_the_names_of_the_window(self) -> None:
        wall = {"shape": "wall", "points": [[0, 0.5], [0.4, 0.5]], "thickness": 0.1}
        window = self.launch({"sources": [PULSE | {"center": [-0.05, 0]}],
                              "obstacles": [wall, DISC]})
        warnings = window.wait(lambda frame: frame["warnings"])["warnings"]
        self.assertRegex(warnings[0], "^Pulse 1: its centre is inside")
        window.click("Circle 1")
        window.enter("Value", "1/0")
        self.assertRegex(window.wait(lambda frame: frame["problem"])["hint"], "^Circle 1 ")
        window.enter("Time", "inf")
        window.wait(lambda frame: frame["time"] > 1e20)

    def test_dragging_a_number_is_live_and_one_step_of_the_history(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.click("Circle 1")
        x, y = window.place_of("Radius")
        window.move((x, y))
        window.xdotool("mousedown", 1)
        window.wait(typing=True)
        for travel in (-30, -60, -120):
            solves = window.wait()["generation"]
            window.move((x + travel, y))
            window.wait(lambda frame: frame["generation"] > solves, up_to_date=True, unsaved=False)
        window.xdotool("mouseup", 1)
        window.wait(unsaved=True)
        self.assertEqual(self.save(window)["obstacles"][0]["radius"], 0.15)
        window.press("ctrl+z")
        window.wait(unsaved=True)
        self.assertEqual(self.save(window)["obstacles"][0]["radius"], 0.3)

    def save(self, window: Window) -> dict[str, Any]:
        window.press("ctrl+s")
        window.wait(unsaved=False)
        saved: dict[str, Any] = json.loads(self.scene.read_text())
        return saved

    def test_youngs_fringes_follow_the_wavelength_and_fill_the_screen(self) -> None:
        window = self.launch({"sources": []})
        window.draw("Line source", [(-1, 0)])
        window.draw("Slits", [(-0.7, -1), (-0.7, 1)])
        window.click("Settled")
        window.draw("Screen", [(0.8, 0)])
        for wavelength, spacing in ((0.2, 0.8), (0.14, 0.6)):
            window.enter("Wavelength", str(wavelength))
            window.enter("Spacing", str(spacing))
            frame = window.wait(lambda frame: abs(frame["period"] - wavelength) < 1e-9,
                                refined=True, screen="exact")
            measured, predicted = frame["fringes"]
            self.assertAlmostEqual(predicted, wavelength * 1.5 / spacing)
            self.assertAlmostEqual(measured / predicted, 1, delta=0.07)
        window.click("Save the profile")
        table = window.choose_file("screen.csv")
        s, _, _, intensity = np.loadtxt(table, delimiter=",", skiprows=1).T
        # The first dark fringe is where the paths from the slits differ by half a wave.
        lag = np.hypot(1.5, s + spacing / 2) - np.hypot(1.5, s - spacing / 2)
        near = (lag > 0) & (lag < wavelength)
        self.assertAlmostEqual(lag[near][intensity[near].argmin()] / wavelength, 0.5, delta=0.06)

        window.press("F11")
        window.wait(presenting=True, text_scale=1.25)
        self.assertEqual(window.controls["Wave"], [0, 0, 1024, 640])
        self.assertNotIn("Export", window.controls)
        window.move((500, 20))
        window.click("Wavelength slider")
        window.wait(lambda frame: frame["period"] > 0.2)
        window.click("Stop presenting")
        window.wait(presenting=False, text_scale=1)

    def test_a_disc_becomes_a_sphere_and_is_seen_cut_away(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC | {"boundary": "hard"}]})
        window.press("Home")
        window.click("About an axis")
        window.press("3")
        window.wait_until_solved(cutaway=True)
        # From any side, the outline of a sphere is as high as it is wide.
        picture = self.grab(window, "Wave")[60:-60, 310:-20]
        rows, columns = np.nonzero((picture.min(axis=2) > 60) & (np.ptp(picture, axis=2) < 30)
                                   & (np.roll(picture, 3, axis=0).min(axis=2) > 60))
        diameter = window.pixel_of(0.6, 0)[0] - window.pixel_of(0, 0)[0]
        self.assertAlmostEqual(float(np.ptp(columns)) / diameter, 0.95, delta=0.1)
        self.assertAlmostEqual(float(np.ptp(rows)) / diameter, 0.9, delta=0.15)
        shades = np.bincount(picture[rows, columns, 0].astype(int))
        self.assertLess(shades.max(), 0.6 * len(rows), "it is lit, and no flat disc")

        window.draw("Wall", [(-0.5, -0.5), (0.3, -0.5)])
        saved = self.save(window)
        self.assertEqual((saved["space"], saved["obstacles"][1]["points"]),
                         ("axisymmetric", [[-0.5, 0.5], [0.3, 0.5]]))

    def test_a_lesson_of_ripple_tank_opens_and_its_probe_is_heard(self) -> None:
        lesson = self.home / "lesson.txt"
        lesson.write_text("$ 3 128 16 0 0 668 0.05\ns 2 64 40 0 0.5 0 10 100 1 0\n")
        played = self.home / "played.raw"
        # SDL's own stand-in for a loudspeaker.
        with patch.dict(os.environ, SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(played)):
            window = self.enterContext(Window(BINARY, self.screen, self.home, str(lesson)))
        self.assertEqual(window.wait(sources=1, unsaved=True)["view"][:2], [63.5, 63.5])
        window.draw("Probe", [(64, 60)])
        window.wait_until_solved()
        window.click("Save the sound")
        file = window.choose_file("probe.wav")
        window.wait(lambda frame: any("octaves higher" in text for text in frame["notices"]))
        with wave.open(str(file)) as sound:
            written = np.frombuffer(sound.readframes(4800), "<i2") / 32767
        window.click("Listen")
        window.wait(lambda _: played.exists()
                    and np.count_nonzero(np.fromfile(played, "<f4")) > 19200)
        heard = np.fromfile(played, "<f4", count=played.stat().st_size // 8 * 2)
        if np.array_equal(heard[::2], heard[1::2]):  # SDL 3 makes the stand-in stereo
            heard = heard[::2]
        start = int(np.argmax(np.abs(heard) > 0.1) - np.argmax(np.abs(written) > 0.1))
        np.testing.assert_allclose(heard[start:start + 4800], written, atol=1e-3)

    @unittest.skipIf("FARWAVE_SANITIZED" in os.environ, "the first driver is never unloaded")
    def test_a_driver_that_fails_gives_way_to_the_software_renderer(self) -> None:
        with patch.dict(os.environ, GALLIUM_DRIVER="none"):
            self.launch({"sources": [PULSE]}).wait_until_solved()

    def test_a_saved_scene_opens_as_it_was_left(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.press("plus", "i")
        window.enter("Time", "0.75")
        window.press("ctrl+s")
        view = window.wait(lambda frame: frame["notices"])["view"]
        self.assertTrue(json.loads(self.scene.read_text())["view"]["intensity"])
        self.assertEqual(window.quit(), 0)
        again = self.launch(None, str(self.scene)).wait_until_solved(time=0.75, playing=False)
        np.testing.assert_allclose(again["view"], view)

    def test_cancelling_the_choice_of_a_file_returns_to_the_export_as_it_was(self) -> None:
        window = self.launch({"sources": [PULSE]})
        self.set_up_export(window, "Numbers", {"From time": 0, "To time": 0, "Seconds": "2/30"})
        window.click("Export…")
        window.place_of("File name")
        window.click("Cancel")
        self.assertEqual(len(np.load(window.export("a.npy"))), 2)

    def test_a_shared_link_is_pasted_with_its_view(self) -> None:
        window = self.launch({"sources": [PULSE], "obstacles": [DISC]})
        window.press("plus", "End", "ctrl+l")
        view = window.wait(lambda frame: frame["notices"])["view"]
        window.press("ctrl+n")
        window.wait(sources=0)
        window.press("ctrl+v")
        np.testing.assert_allclose(window.wait_until_solved(obstacles=1, time=1e6)["view"], view,
                                   atol=1e-3)

    def test_with_no_sound_device_the_rest_works(self) -> None:
        with patch.dict(os.environ, SDL_AUDIODRIVER="none"):
            window = self.launch({"sources": [PULSE], "probes": [[0, 0]]})
        window.wait_until_solved()
        window.click("Measure")
        window.click("Listen")
        window.wait(lambda frame: any("no sound device" in text for text in frame["notices"]))
        self.assertEqual(window.quit(), 0)

    def test_drawing_a_supersonic_tone(self) -> None:
        window = self.launch({"sources": []})
        window.draw("Moving tone", [(-0.6, 0), (0.6, 0)])
        window.enter("Mach", "1.5")
        window.wait(up_to_date=True, problem="")
        tone = self.save(window)["sources"][0]
        np.testing.assert_allclose(tone["path"], [[0, -0.6, 0], [0.8, 0.6, 0]], atol=1e-12)
        self.assertNotIn("cycles", tone)

    def test_without_a_display_it_points_to_the_commands(self) -> None:
        environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        run = subprocess.run([BINARY], env=environment, capture_output=True, text=True)
        self.assertEqual(run.returncode, 1)
        self.assertRegex(run.stderr, "no display.*render.*probe")


if __name__ == "__main__":
    unittest.main()
