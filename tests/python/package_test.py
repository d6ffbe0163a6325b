"""The package, as a script would use it."""

import csv
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from pathlib import Path
from unittest import mock

import numpy
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import hankel2

import farwave
from farwave import Circle, Obstacle, Pulse, Scene, Solver, Tone, Wall

ROOT = Path(__file__).resolve().parents[2]
PULSE = Pulse((-0.5, 0), 0.1)
DISC = Obstacle(Circle((0.3, 0), 0.2), "hard")
BOX = Obstacle(Wall([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]))


def solve_for_ever():
    Solver(Scene([PULSE], [BOX]), effort=1e6).probe(0, 0, 1e7)


def program(*arguments, given=""):
    return subprocess.run([sys.executable, "-B", "-m", "farwave", *arguments], input=given,
                          capture_output=True, text=True)


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name, "scène.json")


class Scenes(InFolder):
    def test_every_scene_of_the_project_is_saved_whole(self):
        paths = [*ROOT.glob("tests/scene/*.json"), *ROOT.glob("assets/gallery/*.json")]
        self.assertGreater(len(paths), 10)
        for path in paths:
            pickle.loads(pickle.dumps(farwave.load(path))).save(self.file)
            self.assertEqual(self.file.read_text(), farwave._core.read(bytes(path)), path)

    def test_takes_arrays_for_points(self):
        corners = numpy.array([[0, 0], [1, 0], [0, 1]], numpy.float32)
        scene = Scene([PULSE], [Obstacle(farwave.Polygon(corners), value=numpy.int64(2))])
        self.assertEqual(Scene.from_json(scene.to_json()).obstacles[0].shape.points,
                         [[0, 0], [1, 0], [0, 1]])
        self.assertNotEqual(scene, Scene([PULSE]))

    def test_a_bad_file_gets_the_message_of_the_commands(self):
        self.file.write_text('{"sources": [{"kind": "pulse", "center": [0, 0], "sigma": -1}]}')
        with self.assertRaises(farwave.InputError) as refusal:
            farwave.load(self.file)
        self.assertEqual(f"farwave: {refusal.exception}\n", program("info", self.file).stderr)

    def test_a_bad_scene_leaves_the_old_file(self):
        self.file.write_text("old")
        with self.assertRaisesRegex(ValueError, r"^scene: obstacles\[0\]\.radius"):
            Scene([PULSE], [Obstacle(Circle((0, 0), -1))]).save(self.file)
        self.assertEqual(self.file.read_text(), "old")

    def test_the_window_asks_for_a_display(self):
        with mock.patch.dict(os.environ, clear=True):
            self.assertRaisesRegex(RuntimeError, "needs a display", Scene([PULSE]).show)


class Answers(InFolder):
    def test_probes_broadcast_and_are_those_of_the_command(self):
        scene = Scene([PULSE], [DISC])
        scene.save(self.file)
        x, t = numpy.array([[-0.2], [0.7], [40]]), numpy.array([0.4, 1.3, 40.5, 1e3])
        found = Solver(scene, "draft").estimate(lambda solver: solver.probe(x, 0.1, t))
        table = program("probe", self.file, "--quality=draft", "--estimate", "--points=-",
                        given="".join(f"{a} 0.1 {b}\n" for a in x.flat for b in t)).stdout
        rows = numpy.array(list(csv.reader(table.splitlines()))[1:], float).reshape(3, 4, 5)
        assert_array_equal(found.value, rows[..., 3])
        assert_allclose(found.error, rows[..., 4], rtol=1e-12)

    def test_a_grid_has_time_first_and_x_last(self):
        solver = Solver(Scene([PULSE]))
        x, y = numpy.linspace(-0.8, -0.1, 7), numpy.linspace(-0.1, 0.3, 5)
        self.assertEqual(solver.grid(x, y, [0, 1]).shape, (2, 5, 7))
        assert_allclose(solver.grid(x, y, 0), numpy.exp(-((x + 0.5) ** 2 + y[:, None] ** 2) / 0.02),
                        atol=1e-3)
        self.assertEqual((solver.probe(0, 0, 1).shape, solver.probe([], 0, 1).shape), ((), (0,)))

    def test_a_settled_tone_is_a_hankel_function(self):
        k, sigma = 4 * numpy.pi, 0.05
        solver = Solver(Scene([Tone((0, 0), sigma=sigma, frequency=2),
                               Tone((0.1, 0), sigma=sigma, frequency=1)]))
        strength = -0.5j * numpy.pi * (k * sigma) ** 2 * numpy.exp(-(k * sigma) ** 2 / 2)
        r = numpy.array([0.4, 3, 1e4])
        assert_allclose(solver.steady(0, r, 2), strength * hankel2(0, k * r), rtol=2e-3)
        assert_allclose(abs(solver.steady_far_field([0, 100], 2)),
                        abs(strength) * numpy.sqrt(2 / numpy.pi / k), rtol=2e-3)
        with self.assertRaisesRegex(farwave.InputError, "pick one"):
            solver.steady(0, 1)

    def test_the_far_field_is_the_limit_of_the_field(self):
        solver = Solver(Scene([PULSE], [DISC]), "draft")
        angle, delay, r = numpy.array([[0], [130]]), numpy.linspace(-0.5, 1.5, 9), 1e8
        x, y = (solver.center[0] + r * numpy.cos(numpy.radians(angle)),
                solver.center[1] + r * numpy.sin(numpy.radians(angle)))
        assert_allclose(solver.far_field(angle, delay), r ** 0.5 * solver.probe(x, y, r + delay),
                        atol=1e-5)

    def test_a_hard_disc_scatters_all_that_it_takes(self):
        solver = Solver(Scene([farwave.PlaneWave(frequency=2)], [DISC]))
        sections = solver.cross_sections()
        self.assertLess(solver.estimate(Solver.cross_sections).error.max(), 1e-2)
        self.assertAlmostEqual(sections.scattering / sections.extinction, 1, delta=5e-3)

    def test_a_frame_shows_the_pulse_where_its_extent_says(self):
        frame = Solver(Scene([PULSE]), "draft").draw(0, view=numpy.array([0, 0.2, 1]),
                                                     size=(200, 100), labels=False)
        assert_allclose(frame.extent, (-1, 1, -0.3, 0.7))
        self.assertEqual(frame._repr_png_()[1:4], b"PNG")
        pixels = numpy.asarray(frame, float)
        rows, columns = numpy.nonzero(abs(pixels - pixels[0, -1]).sum(axis=-1) > 100)
        assert_allclose((columns.mean(), rows.mean()), (49.5, 69.5), atol=1.5)


class Trouble(unittest.TestCase):
    def test_bad_input_names_its_cause(self):
        scene = Scene([PULSE])
        for cause, act in [
            ("sources", lambda: Solver(Scene())),
            ("quality: expected one of", lambda: Solver(scene, "best")),
            ("cell: expected a positive", lambda: Solver(scene, cell=-1)),
            ("the limit is", lambda: Solver(scene, cell=1e-9)),
            (r"sigma", lambda: Solver(Scene([Pulse((0, 0), numpy.nan)]))),
            ("impedance", lambda: Solver(Scene([PULSE], [Obstacle(DISC.shape, impedance=2)]))),
            ("y: expected a finite", lambda: Solver(scene).probe(0, [1, numpy.inf], 1)),
            ("negative time", lambda: Solver(scene).probe(0, 0, -1)),
            ("frequency: 1000 is above", lambda: Solver(scene).far_spectrum(0, 1e3)),
            ("no endless tone", lambda: Solver(scene).steady(0, 0)),
            ("colors: expected", lambda: Solver(scene).draw(colors="jet")),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(farwave.InputError, cause):
                act()

    def test_v_on_the_axis_of_the_cone_is_u_times_the_time_since_the_apex(self):
        solver = Solver(Scene([PULSE]))
        since = numpy.array([0.05, 0.2, 3]) - solver.apex
        assert_allclose(solver.kelvin(0, 0, -1 / since),
                        solver.probe(-0.5, 0, since + solver.apex) * since, rtol=1e-6)

    def test_warnings_have_classes_and_name_their_items(self):
        with self.assertWarns(farwave.MethodWarning) as caught:
            Solver(Scene([PULSE], [DISC]), charts=1)
        self.assertEqual(caught.warning.items, (("obstacles", 0),))
        with self.assertWarns(farwave.ResolutionWarning):
            Solver(Scene([PULSE]), cell=0.5)
        with self.assertWarns(farwave.SceneWarning):
            Solver(Scene([PULSE], [DISC])).probe(0.3, 0, 1)

    def test_warnings_point_at_the_caller(self):
        with self.assertWarnsRegex(farwave.SolveWarning, "inside an obstacle") as caught:
            Solver(Scene([PULSE], [DISC]), "draft").probe(0.3, 0, 1)
        self.assertEqual(caught.filename, __file__)

    def test_what_is_past_the_work_allowed_is_nan(self):
        with self.assertRaisesRegex(farwave.ToleranceError, "given as nan") as caught:
            Solver(Scene([PULSE], [BOX]), "draft", effort=1e-3).probe(0, 0, [1, 1e6])
        assert_array_equal(numpy.isnan(caught.exception.value), [False, True])

    def test_a_tolerance_out_of_reach_raises_with_the_values_and_their_error(self):
        scene, t = Scene([PULSE], [DISC]), numpy.linspace(0.5, 2, 30)
        with self.assertRaisesRegex(farwave.ToleranceError, "effort") as caught:
            Solver(scene, "draft", tolerance=1e-6, effort=1e-4).probe(0, 0.6, t)
        miss = numpy.linalg.norm(caught.exception.value - Solver(scene, "fine").probe(0, 0.6, t))
        self.assertLess(miss, 1.5 * numpy.linalg.norm(caught.exception.error))
        self.assertGreater(miss, 0.1 * numpy.linalg.norm(caught.exception.error))

    def test_other_threads_run_during_a_solve_and_ctrl_c_ends_it(self):
        def interrupt():
            time.sleep(0.5)
            signal.raise_signal(signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        threading.Thread(target=interrupt).start()
        with self.assertRaises(KeyboardInterrupt):
            solve_for_ever()

    def test_a_terminal_shows_progress(self):
        ours, theirs = os.openpty()
        self.addCleanup(os.close, ours)
        command = [sys.executable, "-Bc", "import package_test; package_test.solve_for_ever()"]
        with subprocess.Popen(command, cwd=Path(__file__).parent, stderr=theirs) as child:
            os.close(theirs)
            shown = os.read(ours, 100)
            child.kill()
        self.assertRegex(shown, rb"^\rSolving +0%")
