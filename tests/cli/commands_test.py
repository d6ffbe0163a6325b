"""What each command prints for good input."""

import gzip
import json
import math

import numpy as np

from program import DISC, PATIENCE, PULSE, ProgramTest, table

SIGMA = 0.1


def free_pulse(r: float, t: float) -> float:
    """The exact solution: u = ∫ σ² exp(−k²σ²/2) cos(kt) J₀(kr) k dk."""
    step = 0.01
    k = np.arange(step / 2, 8 / SIGMA, step)
    bessel = np.cos(np.outer(k * r, np.sin(np.linspace(0, np.pi, 256, endpoint=False)))).mean(1)
    spectrum = SIGMA**2 * np.exp(-(k * SIGMA)**2 / 2)
    return float(np.sum(spectrum * np.cos(k * t) * bessel * k) * step)


class Kelvin(ProgramTest):
    def test_v_is_the_transform_of_the_exact_solution_about_the_apex_of_info(self) -> None:
        scene = self.write_scene("fast.json", wave_speed=2, sources=[PULSE | {"center": [3, 1]}])
        facts = json.loads(self.succeed("info", scene))
        np.testing.assert_allclose(facts["center"], [3, 1])
        rows, exact = [], []
        for r, path in ((0.0, 0.05), (0.5, 0.55), (2.0, 2.0), (3.0, 8.0)):
            s = path - 2 * facts["apex"]
            rows.append(f"{0.6 * r / (s * s - r * r)},{0.8 * r / (s * s - r * r)},"
                        f"{-s / (s * s - r * r)}\n")
            exact.append(free_pulse(r, path) * math.sqrt(s * s - r * r))
        for method in ((), ("--charts", "1", "--grid", "405")):
            output = self.succeed("probe", scene, "--kelvin", "--points", "-", *method,
                                  given="x,y,t\n" + "".join(rows[:3] if method else rows))
            values = [row["V"] for row in table(output)]
            np.testing.assert_allclose(values, exact[:len(values)], atol=3e-3 * max(exact))

    def test_the_side_of_the_cone_has_the_limit_and_beyond_it_is_nan(self) -> None:
        tau = 0.5 / json.loads(self.succeed("info", "disc.json"))["apex"]
        given = "x,y,t\n" + "".join(f"{tau * share},0,{tau}\n" for share in (1 - 1e-7, 1, 1.1))
        near, side, outside = (row["V"] for row in table(
            self.succeed("probe", "disc.json", "--kelvin", "--points", "-", given=given)))
        self.assertGreater(abs(side), 1e-3)
        self.assertAlmostEqual(near / side, 1, 3)
        self.assertTrue(math.isnan(outside))


class Probe(ProgramTest):
    def test_gives_the_exact_solution_row_for_row(self) -> None:
        asked = [(0.1 + 0.2, -0.4, 0.5), (0.0, 0.0, 0.0), (2.0, 0.0, 2.0), (1e300, 5e-324, 1.0)]
        given = "x,y,t\n" + "".join(f"{x!r},{y!r},{t!r}\n" for x, y, t in asked)
        output = self.succeed("probe", "free.json", "--points", "-", given=given)
        self.assertTrue(output.startswith("x,y,t,u\n"))
        rows = table(output)
        self.assertEqual([(row["x"], row["y"], row["t"]) for row in rows], asked)
        for row in rows[:-1]:
            exact = free_pulse(math.hypot(row["x"], row["y"]), row["t"])
            self.assertAlmostEqual(row["u"], exact, delta=1e-3)
        self.assertEqual(rows[-1]["u"], 0)

    def test_a_table_with_no_rows_gives_a_header(self) -> None:
        output = self.succeed("probe", "free.json", "--points", "-", given="x,y,t\n")
        self.assertEqual(output, "x,y,t,u\n")

    def test_neither_threads_nor_the_locale_change_a_digit(self) -> None:
        command = ("probe", "disc.json", "--points", "points.csv")
        expected = self.succeed(*command, "--threads", "1")
        self.environment["LC_ALL"] = "de_DE.UTF-8"
        self.assertEqual(self.succeed(*command, "--threads=3"), expected)

    def test_the_estimate_adds_a_column_and_changes_no_other(self) -> None:
        command = ("probe", "disc.json", "--points", "points.csv")
        rows = table(self.succeed(*command, "--estimate"))
        self.assertTrue(0 < max(row.pop("error") for row in rows) < 0.01)
        self.assertEqual(rows, table(self.succeed(*command)))

    def test_a_warning_stays_out_of_the_results(self) -> None:
        cut = self.write_scene("cut.json", obstacles=[DISC | {"center": [0.3, 0]}])
        process = self.start("probe", cut, "--points", "points.csv")
        output, errors = process.communicate(timeout=PATIENCE)
        self.assertEqual((process.returncode, len(table(output))), (0, 2))
        self.assertRegex(errors, "^farwave: warning: ")


class PastTheWorkAllowed(ProgramTest):
    """A pulse in a closed box outlasts any effort."""

    def setUp(self) -> None:
        super().setUp()
        corners = [[-0.7, -0.7], [0.7, -0.7], [0.7, 0.7], [-0.7, 0.7], [-0.7, -0.7]]
        self.write_scene("box.json",
                         obstacles=[{"shape": "wall", "points": corners, "thickness": 0.2}])

    def lines(self, command: str, *flags: str, given: str = "") -> list[str]:
        process = self.start(command, "box.json", "--quality=draft", "--effort=1e-4", *flags)
        output, errors = process.communicate(given, PATIENCE)
        self.assertEqual((process.returncode, errors.count("\n")), (3, 1))
        self.assertRegex(errors, "nan.*--effort")
        return output.splitlines()[1:]

    def test_probe_prints_nan_for_the_value_and_its_error(self) -> None:
        early, late = self.lines("probe", "--points=-", "--estimate", given="x,y,t\n0,0,1\n0,0,9e3")
        self.assertNotIn("nan", early)
        self.assertEqual(late, "0,0,9000,nan,nan")

    def test_the_far_field_and_its_spectrum_are_nan(self) -> None:
        early, late = self.lines("farfield", "--angles=0:0:1", "--times=1:9e3:2")
        self.assertNotEqual(early.split(",")[2], "nan")
        self.assertEqual(late, "0,9000,nan,nan")
        flags = ("--angles=0:0:1", "--times=0:9e3:9001")
        self.assertEqual(self.lines("farfield", *flags, "--frequency=0.1"), ["0,nan,nan,nan"])
        self.lines("farfield", *flags, "--out=far.npy")
        self.assertEqual(np.isnan(np.load(self.folder / "far.npy")[[0, -1], 0, 2]).tolist(),
                         [False, True])

    def test_an_array_holds_nan_only_where_the_lost_wave_may_have_come(self) -> None:
        for flag in ("--no-axes", "--intensity"):
            self.lines("render", "--time=9e3", "--view=1e4,0,1e4", "--size=10x1", "--out=u.npy",
                       flag)
            self.assertEqual(np.isnan(np.load(self.folder / "u.npy")[0, [0, 3, 5, 9]]).tolist(),
                             [True, True, False, False])


class Tolerance(ProgramTest):
    def test_one_that_is_out_of_reach_gives_the_values_with_their_error(self) -> None:
        process = self.start("probe", "disc.json", "--points=points.csv", "--tolerance=1e-7",
                             "--effort=1e-4")
        output, errors = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, 3)
        self.assertRegex(errors, r"^farwave: the error is about .*% .*--effort[^\n]*\n$")
        self.assertEqual(list(table(output)[0]), ["x", "y", "t", "u", "error"])
        self.assertAlmostEqual(table(output)[0]["u"], 1, delta=1e-3)

    def test_follows_the_quality_unless_a_cell_is_given(self) -> None:
        for flags, tolerance in [([], 3e-3), (["--quality=fine"], 3e-4), (["--cell=0.02"], None),
                                 (["--quality=draft"], None),
                                 (["--cell=0.02", "--tolerance=0.01"], 0.01)]:
            plan = json.loads(self.succeed("info", "disc.json", *flags))
            self.assertEqual(plan["tolerance"], tolerance)

    def test_must_be_a_fraction(self) -> None:
        for text in ("0", "1", "-0.1", "nan", "1%"):
            self.assert_refuses("--tolerance", "info", "disc.json", f"--tolerance={text}")

    def test_a_frequency_beyond_the_sources_band_is_refused(self) -> None:
        self.assert_refuses("--frequency", "farfield", "disc.json", "--frequency=15")


class Info(ProgramTest):
    def test_follows_the_solve_flags(self) -> None:
        def plan(*flags: str) -> dict[str, float]:
            return dict(json.loads(self.succeed("info", "disc.json", *flags)))

        self.assertLess(plan("--quality", "fine")["cell"], plan("--quality", "DRAFT")["cell"])
        self.assertTrue(0.009 < plan("--cell", "0.01")["cell"] < 0.0100001)
        published = plan("--charts", "1", "--grid", "405")
        self.assertEqual((published["charts"], published["grid"]), (1, 405))


class FarField(ProgramTest):
    def test_is_the_limit_of_the_probed_field(self) -> None:
        center = json.loads(self.succeed("info", "disc.json"))["center"]
        rows = table(self.succeed("farfield", "disc.json", "--angles", "30:210:3",
                                  "--times", "-0.5:1.5:21"))
        self.assertEqual(len(rows), 63)
        r = 1e6
        given = "x,y,t\n" + "".join(
            f"{center[0] + r * math.cos(math.radians(row['angle']))},"
            f"{center[1] + r * math.sin(math.radians(row['angle']))},"
            f"{r + row['retarded_time']}\n" for row in rows)
        probed = table(self.succeed("probe", "disc.json", "--points", "-", given=given))
        self.assertGreater(max(row["far_field"] for row in rows), 0.05)
        np.testing.assert_allclose([row["far_field"] for row in rows],
                                   [row["u"] * math.sqrt(r) for row in probed], atol=1e-3)

    def test_a_free_pulse_has_its_exact_spectrum(self) -> None:
        frequency = 2
        k = 2 * math.pi * frequency
        rows = table(self.succeed("farfield", "free.json", "--frequency", str(frequency)))
        self.assertEqual([row["angle"] for row in rows], list(range(360)))
        exact = SIGMA**2 * math.sqrt(math.pi * k / 2) * math.exp(-(k * SIGMA)**2 / 2)
        np.testing.assert_allclose([row["amplitude"] for row in rows], exact, rtol=0.02)
        np.testing.assert_allclose([row["phase"] for row in rows], -45, atol=1.5)

    def test_files_hold_what_is_printed(self) -> None:
        command = ("farfield", "free.json", "--angles=0:90:4", "--times=-1:1:5")
        printed = self.succeed(*command)
        self.succeed(*command, "--out", "far.CSV")
        self.succeed(*command, "--out", "far.npy")
        self.assertEqual((self.folder / "far.CSV").read_text(), printed)
        expected = np.reshape([list(row.values()) for row in table(printed)], (5, 4, 3))
        np.testing.assert_array_equal(np.load(self.folder / "far.npy"), expected)


class Steady(ProgramTest):
    def tones(self, *frequencies: float) -> str:
        return self.write_scene("tones.json", obstacles=[DISC], sources=[
            PULSE | {"kind": "tone", "frequency": frequency} for frequency in frequencies])

    def test_is_what_the_wave_becomes(self) -> None:
        asked = ("probe", self.tones(1.5), "--points", "-")
        settled, = table(self.succeed(*asked, "--steady", given="x,y\n0.5,2\n"))
        late, = table(self.succeed(*asked, given="x,y,t\n0.5,2,1000000.1\n"))
        phase = 2 * math.pi * 1.5 * 0.1 + math.radians(settled["phase"])
        self.assertAlmostEqual(late["u"] / settled["amplitude"], math.sin(phase), delta=1e-4)

    def test_the_far_field_is_its_limit(self) -> None:
        picked = (self.tones(1.5, 2), "--steady", "--frequency", "2")
        far, = table(self.succeed("farfield", *picked, "--angles", "90:90:1"))
        x = json.loads(self.succeed("info", "tones.json"))["center"][0]
        near, = table(self.succeed("probe", *picked, "--points", "-", given=f"x,y\n{x},1e6\n"))
        self.assertAlmostEqual(1e3 * near["amplitude"] / far["amplitude"], 1, delta=1e-4)
        self.assertAlmostEqual(near["phase"], far["phase"], delta=0.05)

    def test_a_frequency_of_an_endless_tone_gives_it_with_a_warning(self) -> None:
        asked = ("farfield", self.tones(1.5, 2), "--frequency", "2", "--angles", "90:90:1")
        output, errors = self.start(*asked).communicate()
        self.assertEqual(output, self.succeed(*asked, "--steady"))
        self.assertIn("as with --steady", errors)

    def test_what_has_no_answer_is_refused(self) -> None:
        self.assert_refuses("only an endless tone settles", "farfield", "free.json", "--steady")
        self.assert_refuses("pick one with --frequency", "farfield", self.tones(1, 2), "--steady")
        self.assert_refuses("the nearest has 2", "farfield", "tones.json", "--steady",
                            "--frequency", "3")
        self.assert_refuses("one plane wave", "farfield", "disc.json", "--cross-section")

    def test_a_bad_path_or_front_is_refused_with_the_cause(self) -> None:
        tone = {"kind": "tone", "sigma": 0.1, "frequency": 1}
        cases: list[tuple[str, dict[str, object]]] = [
            ("times must increase", tone | {"path": [[1, 0, 0], [1, 1, 0]]}),
            ("[t, x, y]", tone | {"path": [[0, 0], [1, 1]]}),
            ("not both", tone | {"path": [[0, 0, 0]], "center": [0, 0]}),
            ("either a", {"kind": "plane", "sigma": 0.1, "frequency": 1}),
            ("[0.16, 0] would do", {"kind": "plane", "sigma": 0.1, "through": [0.5, 0]})]
        for cause, source in cases:
            self.assert_refuses(cause, "info",
                                self.write_scene("bad.json", sources=[source], obstacles=[DISC]))


class Import(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "block.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">'
            '<rect x="1" y="1" width="4" height="2"/></svg>')

    def test_writes_a_scene_that_solves(self) -> None:
        self.succeed("import", "block.svg", "--out", "block.json")
        self.assertGreater(json.loads(self.succeed("info", "block.json"))["grid"], 0)

    def test_reads_a_compressed_drawing_and_says_what_it_cannot_check(self) -> None:
        drawing = (self.folder / "block.svg").read_bytes()
        (self.folder / "block.svgz").write_bytes(gzip.compress(drawing))
        output, errors = self.start("import", "block.svgz").communicate("", PATIENCE)
        self.assertEqual(json.loads(output)["obstacles"],
                         json.loads(self.succeed("import", "block.svg"))["obstacles"])
        self.assertIn("block.svgz: it is compressed", errors)

    def test_adds_to_a_scene_where_it_is_told(self) -> None:
        scene = json.loads(self.succeed("import", "block.svg", "--into", "disc.json", "--size", "2",
                                        "--center", "-5,3", "--boundary", "hard"))
        self.assertEqual(scene["sources"], [PULSE | {"amplitude": 1}])
        self.assertEqual([each["boundary"] for each in scene["obstacles"]], ["soft", "hard"])
        points = np.array(scene["obstacles"][1]["points"])
        np.testing.assert_allclose([points.min(0), points.max(0)], [[-6, 2.5], [-4, 3.5]],
                                   atol=2e-3)

    def test_reads_a_ripple_tank_from_a_file_a_pipe_or_a_link(self) -> None:
        text = "$ 3 100 20 0 0 600 1\ns 0 50 9 0 0.3 0 9 9\nw 0 0 50 99 50\n"
        link = "https://example.org/?rol=" + text.replace(" ", "+").replace("\n", "%0A")
        (self.folder / "lesson").write_text(text)
        scene = self.succeed("import", "lesson")
        self.assertEqual(json.loads(scene)["sources"][0]["center"], [50, 90])
        self.assertEqual(self.succeed("import", link), scene)
        self.assertEqual(self.succeed("import", "-", given=link), scene)
        self.assert_refuses("percent code", "import", link[:-1])
        self.assert_refuses("no rol=", "import", "https://example.org/short")
        self.assert_refuses("leave out", "import", "lesson", "--size", "2")

    def test_makes_media_when_given_a_speed_or_a_density(self) -> None:
        scene = json.loads(self.succeed("import", "block.svg", "--speed", "0.5"))
        self.assertEqual((scene["version"], scene["obstacles"]), (3, []))
        self.assertEqual([each["speed"] for each in scene["media"]], [0.5])
        self.assertLess(scene["sources"][0]["center"][0], -0.5)
        scene = json.loads(self.succeed("import", "block.svg", "--density", "3"))
        self.assertEqual([each["density"] for each in scene["media"]], [3])
        for cause, flags in (("--speed", ["--speed", "0"]), ("--speed", ["--speed", "1+t"]),
                             ("must be positive", ["--speed", "x"]),
                             ("--boundary", ["--speed", "2", "--boundary", "hard"])):
            self.assert_refuses(cause, "import", "block.svg", *flags)
