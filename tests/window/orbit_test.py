"""Uses the real window on scenes in full three dimensions.

Usage: orbit_test.py FARWAVE [TEST...]
"""

import json
import subprocess
import unittest

import numpy as np

from fixture import BINARY, WindowCase, decode

PULSE = {"kind": "pulse", "center": [-0.5, 0, 0], "sigma": 0.12}
BOX = {"shape": "box", "center": [0.2, 0, 0], "size": [0.4, 0.4, 0.4], "boundary": "hard"}
TETRAHEDRON = "v 0 0 0\nv 300 0 0\nv 0 300 0\nv 0 0 300\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"
VIEW = {"center": [0, 0], "half_width": 1.4, "time": 0.6, "paused": True, "range": 0.1,
        "slice": {"axis": "z", "at": 0}, "orbit": {}}


class OrbitTest(WindowCase):
    def saved(self, window):
        window.press("ctrl+s")
        window.wait(lambda frame: any("Saved" in notice for notice in frame["notices"]),
                    unsaved=False)
        return json.loads(self.scene.read_text())

    def pull(self, window, control, across, down):
        x, y = window.place_of(control)
        before = window.wait()["generation"]
        window.drag((x, y), (x + across / 2, y + down / 2), (x + across, y + down))
        window.wait(lambda frame: frame["generation"] > before, refined=True, gesture=False)

    def test_orbiting_moving_a_body_and_the_section_and_exporting(self):
        window = self.launch({"space": "3d", "sources": [PULSE], "obstacles": [BOX], "view": VIEW},
                             "--quality", "draft")
        window.wait_until_solved(time=0.6)
        window.click("Box 1")
        self.pull(window, "Move along z", 0, -40)
        self.pull(window, "Turn about z", 40, 0)
        self.pull(window, "Section knob", 0, 30)
        left, _, _, bottom = window.controls["Wave"]
        window.drag((left + 200, bottom - 20), (left + 250, bottom - 20), (left + 300, bottom - 20))
        window.wait_until_solved(time=0.6)
        scene = self.saved(window)
        box, view = scene["obstacles"][0], scene["view"]
        self.assertEqual(box["center"][:2], [0.2, 0])
        self.assertGreater(box["center"][2], 0.1)
        self.assertEqual(box["rotation"][:2], [0, 0])
        self.assertGreater(abs(box["rotation"][2]), 15)
        self.assertLess(view["slice"]["at"], -0.05)
        self.assertAlmostEqual(view["orbit"]["azimuth"], -95, delta=1)

        window.click("Export")
        window.click("Picture")
        window.enter("Width", "320")
        window.enter("Height", "200")
        exported = decode(window.export("orbit.png"))[0]
        subprocess.run([BINARY, "render", self.scene, "--quality", "draft", "--size", "320x200",
                        "--out", self.home / "drawn.png"], check=True)
        self.assertGreater(exported.std(), 15)
        self.assertLess(np.abs(exported - decode(self.home / "drawn.png")[0]).mean(), 2)

    def test_a_mesh_opens_as_a_scene_or_joins_one(self):
        mesh = self.scene.parent / "part.obj"
        mesh.write_text(TETRAHEDRON)
        window = self.launch({"space": "3d", "sources": [PULSE], "view": VIEW},
                             "--quality", "draft")
        window.wait(up_to_date=True)
        window.press("ctrl+i")
        window.choose_file("part.obj")
        window.wait(obstacles=1, selected=1)
        self.assertEqual(self.saved(window)["obstacles"][0]["scale"], 0.001)
        self.assertEqual(window.quit(), 0)
        self.launch(None, "--quality", "draft", str(mesh)).wait(
            up_to_date=True, obstacles=1, sources=1, problem="", unsaved=True)


if __name__ == "__main__":
    unittest.main()
