"""The site, as a visitor uses it. The arguments are its folder and the desktop program."""

import json
import subprocess
import sys
import tempfile
import unittest
import wave
from pathlib import Path

import numpy as np
from selenium.webdriver.common.keys import Keys

from page import Page, Site

SITE = Path(sys.argv.pop(1))
from driver import Screen, Window  # noqa: E402
from fixture import BINARY, DISC, PULSE, decode  # noqa: E402

SCENE = {"title": "<b>Écho</b>", "sources": [PULSE], "obstacles": [DISC], "probes": [[0, 0.6]]}
DROP = """
const data = new DataTransfer();
data.items.add(new File([arguments[1]], arguments[0]));
dispatchEvent(new DragEvent("drop", {dataTransfer: data}));"""
AS_A_TABLET = """
const gl = WebGL2RenderingContext.prototype, all = gl.getSupportedExtensions;
gl.getSupportedExtensions = function() {
  return all.call(this).filter((name) => name !== "OES_texture_float_linear");
};"""


class BrowserTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.site = Site(SITE)
        self.addCleanup(self.site.close)

    def visit(self, fragment="", *flags, **options):
        page = self.enterContext(Page(self.folder, *flags, **options))
        page.open(f"{self.site.address}?trace#{fragment}")
        return page

    def with_scene(self, scene):
        page = self.visit()
        page.press(Keys.HOME)
        page.script(DROP, "echo.json", json.dumps(scene))
        page.wait(lambda _: page.browser.title.startswith("echo.json"))
        page.press(Keys.HOME)
        page.wait_until_solved(playing=False)
        return page

    def export(self, page, kind, fields, pattern):
        page.click("Export")
        page.click(kind)
        for name, value in ({"Width": 320, "Height": 200} | fields).items():
            page.enter(name, str(value))
        page.click("Export…")
        return page.download(pattern)

    def test_it_is_small(self):
        self.assertLess(sum(file.stat().st_size for file in SITE.rglob("*")), 15e6)

    def test_a_link_an_obstacle_a_scrub_an_export_and_a_reload_offline(self):
        page = self.visit("gallery=demo")
        page.press(Keys.HOME)
        page.wait_until_solved(obstacles=1)
        self.assertTrue(page.script("return crossOriginIsolated"))
        page.draw("Circle", [(-0.6, 0.5), (-0.5, 0.55), (-0.45, 0.6)])
        page.click("Time slider")
        self.assertGreater(page.wait_until_solved(obstacles=2, playing=False)["time"], 1)
        film = self.export(page, "Film", {"To time": 1.5, "Seconds": 0.4}, "*.webm")
        frames = decode(film)
        self.assertEqual(frames.shape, (12, 200, 320, 3))
        self.assertGreater(np.abs(frames[3] - frames[9]).max(), 80)
        fetched = page.script("return performance.getEntriesByType('resource').map(e => e.name)")
        self.assertEqual([name for name in fetched if not name.startswith(self.site.address)], [])
        self.site.close()
        page.reload()
        page.click("Restore")
        page.press(Keys.HOME)
        page.wait_until_solved(obstacles=2, unsaved=True)

    def test_pictures_agree_with_the_desktops(self):
        tone = {"kind": "plane", "frequency": 3}
        sheet = {"shape": "wall", "points": [[0.1, 0.5], [0.5, 0.7]], "thickness": 0}
        scene = {"sources": [PULSE, tone], "obstacles": [DISC, sheet],
                 "media": [DISC | {"center": [-0.3, -0.6], "speed": 0.8}]}
        (self.folder / "echo.json").write_text(json.dumps(scene))
        page = self.with_scene(scene)
        x, y, half_width = page.wait()["view"]
        left, top, right, bottom = page.controls["Wave"]
        half_width *= max(1, 1.6 * (bottom - top) / (right - left))
        for camera, flag in (("Scene", "fixed"), ("Whole plane", "plane"), ("Ω′", "cone")):
            page.click("Export")
            page.click("Picture")
            page.click(camera)
            for name, value in {"Width": 320, "Height": 200, "At time": 1.2}.items():
                page.enter(name, str(value))
            page.click("Export…")
            file = page.download("echo*.png")
            subprocess.run([BINARY, "render", "echo.json", "--time", "1.2", "--size", "320x200",
                            f"--view={x},{y},{half_width}", "--camera", flag, "--out", "own.png"],
                           cwd=self.folder, check=True)
            difference = decode(file) - decode(self.folder / "own.png")
            file.unlink()
            self.assertLess(np.sqrt(np.mean(difference**2)) / 255, 0.01, camera)
        self.assertEqual([line for line in page.log() if "GL_INVALID" in line], [])

    def test_a_mesh_is_dropped_and_drawn_in_the_round_as_on_the_desktop(self):
        view = {"center": [0, 0], "half_width": 1.2, "time": 0.6, "paused": True, "orbit": {}}
        page = self.with_scene({"space": "3d", "view": view, "sources": [
            {"kind": "pulse", "center": [-0.4, 0, 0], "sigma": 0.15}]})
        page.click("Details")
        page.click("Draft")
        page.script(DROP, "part.obj", "v 0 0 0\nv 4 0 0\nv 0 4 0\nv 0 0 4\n"
                                      "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n")
        page.wait(obstacles=1)
        page.click("Hard")
        page.enter("Time", "0.6")
        page.wait_until_solved(time=0.6)
        page.press(Keys.CONTROL + "s")
        saved = page.download("echo*.json")
        exported = decode(self.export(page, "Picture", {}, "echo*.png"))
        subprocess.run([BINARY, "render", saved, "--quality", "draft", "--size", "320x200",
                        "--out", "own.png"], cwd=self.folder, check=True)
        self.assertGreater(exported.std(), 15)
        self.assertLess(np.abs(exported - decode(self.folder / "own.png")).mean(), 2)
        self.assertEqual([line for line in page.log() if "GL_INVALID" in line], [])

    def test_a_shared_link_opens_here_and_on_the_desktop(self):
        page = self.with_scene(SCENE)
        page.command("Browser.grantPermissions",
                     permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
        page.press("+")
        page.enter("Time", "0.75")
        view = page.wait(time=0.75)["view"]
        page.click("Menu")
        page.click("Share")
        page.wait(lambda frame: frame["notices"])
        link = page.script("return navigator.clipboard.readText()")
        page.open(link)
        np.testing.assert_allclose(page.wait_until_solved(time=0.75)["view"], view, atol=1e-3)
        self.assertTrue(page.browser.title.startswith(SCENE["title"]))
        with Screen() as screen, Window(BINARY, screen, self.folder, link) as window:
            window.wait_until_solved(time=0.75, obstacles=1)
        page.open(link[:-9])
        page.press(Keys.HOME)
        self.assertIn("cut short", page.wait()["notices"][0])

    def test_scenes_tables_sounds_and_drawings_come_and_go(self):
        page = self.with_scene(SCENE)
        page.press(Keys.CONTROL + "s")
        saved = json.loads(page.download("echo.json").read_text())
        self.assertEqual(saved["title"], SCENE["title"])
        page.click("Measure")
        page.wait(measured=True)
        page.click("Save the signals")
        table = np.loadtxt(page.download("*.csv"), delimiter=",", skiprows=1)
        self.assertGreater(table[:, 3].max(), 0.01)
        page.click("Save the sound")
        with wave.open(str(page.download("*.wav"))) as sound:
            self.assertEqual(sound.getnframes(), 96000)
        page.click("Listen")
        page.wait(lambda _: page.script("return page.sound?.source?.buffer.duration > 1.99"))
        page.script(DROP, "dot.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4">'
                                     '<circle cx="2" cy="2" r="1" fill="gold"/></svg>')
        page.wait(obstacles=2)
        page.script("const data = new DataTransfer(); data.setData('text/plain', arguments[0]);"
                    "dispatchEvent(new ClipboardEvent('paste', {clipboardData: data}))",
                    json.dumps({"sources": [PULSE]}))
        page.wait(sources=2)

    def test_fingers_draw_and_pinch_on_a_dense_screen(self):
        page = self.visit("gallery=demo&time=0", scale=1.5)
        before = page.wait_until_solved(text_scale=1.5)["view"]
        self.assertTrue(page.script("return page.canvas.width === Math.round(1.5 * innerWidth)"))
        page.touch([page.place_of("Circle")])
        page.wait(tool="Circle")
        page.touch(*([page.pixel_of(-0.7 + step, 0.4)] for step in (0, 0.08, 0.16)))
        page.wait(obstacles=2, gesture=False)
        x, y = page.place_of("Wave")
        page.touch(*([(x - half, y), (x + half, y)] for half in (50, 75, 100)))
        page.wait(lambda frame: abs(frame["view"][2] / before[2] - 0.5) < 0.02, obstacles=2)

    def test_a_frame_of_another_site_runs_on_one_thread(self):
        (self.folder / "index.html").write_text(
            f'<iframe src="{self.site.address}?trace#gallery=demo&embed" width=700 height=400>')
        lesson = Site(self.folder, "localhost")
        self.addCleanup(lesson.close)
        page = self.enterContext(Page(self.folder))
        page.open(lesson.address)
        page.browser.switch_to.frame(0)
        page.wait(lambda frame: frame["time"] > 0.5, presenting=True, refined=True)
        self.assertFalse(page.script("return crossOriginIsolated"))
        self.assertNotIn("Export", page.controls)

    def test_work_is_offered_once_its_tab_is_closed_and_not_before(self):
        page = self.visit("gallery=demo&time=0")
        page.draw("Circle", [(-0.6, 0.5), (-0.5, 0.55), (-0.45, 0.6)])
        page.wait(lambda _: page.script("return Object.keys(localStorage).join()").count("scene"))
        first, address = page.browser.current_window_handle, page.browser.current_url
        page.browser.switch_to.new_window()
        second = page.browser.current_window_handle
        page.open(address)
        page.wait_until_solved(sheet=False, obstacles=1)
        page.browser.switch_to.window(first)
        page.browser.close()
        page.browser.switch_to.window(second)
        page.wait(lambda _: not page.script("return (await navigator.locks.query()).held"))
        page.reload()
        page.click("Restore")
        page.wait(obstacles=2)

    def test_half_floats_give_the_same_picture(self):
        pictures = []
        page = self.enterContext(Page(self.folder))
        for _ in range(2):
            page.open(f"{self.site.address}?trace#gallery=demo&time=1.2")
            page.wait_until_solved(exact=True)
            page.browser.save_screenshot(str(self.folder / "page.png"))
            pictures.append(decode(self.folder / "page.png"))
            page.command("Page.addScriptToEvaluateOnNewDocument", source=AS_A_TABLET)
        self.assertLess(np.sqrt(np.mean((pictures[0] - pictures[1])**2)) / 255, 0.01)
        self.assertNotIn("OES_texture_float_linear", page.script(
            "return page.canvas.getContext('webgl2').getSupportedExtensions()"))

    def test_troubles_are_named_and_lose_no_work(self):
        page = self.with_scene(SCENE)
        page.script(DROP, "huge.json", json.dumps({"sources": [PULSE | {"sigma": 1e-3}],
                                                   "obstacles": [DISC | {"radius": 0.7}]}))
        self.assertIn("the limit is", page.wait(lambda frame: frame["problem"])["problem"])
        page.draw("Circle", [(-0.6, 0.5), (-0.5, 0.55), (-0.45, 0.6)])
        page.wait(lambda _: page.script("return Object.keys(localStorage).join()").count("scene"))
        page.script("page.canvas.getContext('webgl2').getExtension('WEBGL_lose_context')"
                    ".loseContext()")
        self.assertIn("Your work is kept", page.await_message())
        page.reload()
        page.click("Restore")
        page.wait(obstacles=2)
        self.assertIn("needs WebGL 2", self.visit("", "--disable-webgl2").await_message())


if __name__ == "__main__":
    unittest.main()
