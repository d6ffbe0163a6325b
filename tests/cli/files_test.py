"""Tables are read whole, and no command writes over what it reads."""

import os

from program import ProgramTest, table

TONE = {"kind": "tone", "center": [0, 0], "sigma": 0.1, "frequency": 1}
PROBE = ("probe", "free.json", "--quality=draft", "--points", "-")


class Tables(ProgramTest):
    def test_about_an_axis_y_and_z_give_the_distance_from_it(self) -> None:
        self.write_scene("free.json", version=2, space="axisymmetric", sources=[TONE])
        for flags, result in (((), "u"), (("--steady",), "amplitude")):
            flat, = table(self.succeed(*PROBE, *flags, given="x,y,t\n1,1.25,4\n"))
            self.assertNotEqual(flat[result], 0)
            for given in ("x,y,z,t\n1,-0.75,1,4\n", "t;Z (m);y;x\n4;1;-0,75;1\n",
                          '"x" "y" "z_m" "t"\n"a" 1 -0.75 1 4\n'):
                row, = table(self.succeed(*PROBE, *flags, given=given))
                self.assertEqual(row, flat | {"y": -0.75, "z": 1})

    def test_in_the_plane_z_must_not_vary(self) -> None:
        rows = table(self.succeed(*PROBE, given="x,y,z,t\n0,0,7,0\n0,0.1,7,0\n"))
        self.assertEqual([row.pop("z") for row in rows], [7, 7])
        self.assertEqual(rows, table(self.succeed(*PROBE, given="x,y,t\n0,0,0\n0,0.1,0\n")))
        for flags in ((), ("--wav", "a.wav")):
            self.assert_refuses('line 3: column z: "2" differs', *PROBE, *flags,
                                given="x,y,z,t\n0,0,1,0\n0,0,2,0\n")

    def test_lengths_in_different_units_are_refused(self) -> None:
        (self.folder / "p.csv").write_text("x (m),y (mm),t (s)\n0,100,0\n")
        self.assert_refuses("p.csv: column x is in m but column y is in mm",
                            "probe", "free.json", "--points", "p.csv")
        self.assert_refuses("column y is in cm but column z is in in", *PROBE,
                            given="x,y,z,t\n,cm,inches,s\n0,0,0,0\n")
        self.succeed(*PROBE, given="x (m),y (metres),t (ms)\n0,0,0\n")


class Overwriting(ProgramTest):
    def contents(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def test_no_output_may_be_an_input_under_any_name(self) -> None:
        (self.folder / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" '
                                           'viewBox="0 0 9 9"><circle r="4"/></svg>')
        (self.folder / "here").symlink_to(".")
        for name in ("scene.csv", "scene.npy", "frame_0001.png"):
            (self.folder / name).symlink_to("free.json")
        os.link(self.folder / "points.csv", self.folder / "twin.wav")
        before = self.contents()
        for name in ("points.csv", "./here/points.csv", f"{self.folder}/points.csv", "twin.wav"):
            self.assert_refuses(f"--wav: {name} is also read as --points points.csv",
                                "probe", "free.json", "--points", "points.csv", "--wav", name)
        for cause, *command in [
                ("SCENE", "probe", "free.json", "--points", "points.csv", "--wav", "free.json"),
                ("SCENE", "farfield", "free.json", "--out", "scene.csv"),
                ("SCENE", "render", "free.json", "--out", "scene.npy"),
                ("SCENE", "render", "free.json", "--times", "0:1:3", "--out", "frame.png"),
                ("INPUT", "import", "a.svg", "--out", "a.svg"),
                ("--into", "import", "a.svg", "--into", "free.json", "--out", "free.json")]:
            self.assert_refuses(f"is also read as {cause}", *command)
        with (self.folder / "points.csv").open() as points:
            self.assert_fails(2, "is also read as --points -",
                              self.start(*PROBE, "--wav", "points.csv", stdin=points))
        with (self.folder / "free.json").open("a") as scene:
            for command in (PROBE, ("info", "free.json")):
                self.assert_fails(2, "standard output is also read as SCENE",
                                  self.start(*command, stdout=scene))
        self.assertEqual(self.contents(), before)

    def test_two_outputs_may_not_be_one_file(self) -> None:
        (self.folder / "frame_0000.png").write_text("old")
        (self.folder / "frame_0001.png").symlink_to("frame_0000.png")
        self.assert_refuses("frame_0001.png is also written as --out frame_0000.png",
                            "render", "free.json", "--times", "0:1:2", "--out", "frame.png")
