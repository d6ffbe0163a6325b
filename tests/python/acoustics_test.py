"""Responses, data and process pools, as a NumPy user would use them."""

import pickle
import tempfile
import unittest
from pathlib import Path

import numpy
from numpy.testing import assert_allclose, assert_array_equal

import farwave
from farwave import Circle, Map, Medium, Obstacle, Point, Polygon, Pulse, Scene, Signal, Solver

MONOPOLE = Scene([Point((0, 0), frequency=100, amplitude=2)], space="axisymmetric", units="si")
DISC = Scene([Pulse((-0.5, 0), 0.1)], [Obstacle(Circle((0.3, 0), 0.2), "hard")])


class Responses(unittest.TestCase):
    def test_frequencies_broadcast(self):
        r, frequency = numpy.array([[0.5], [40]]), numpy.array([100, 700, 250])
        k = 2 * numpy.pi * frequency / 343
        solver = Solver(MONOPOLE)
        pressure = 2 * numpy.exp(-1j * k * r) / r
        assert_allclose(solver.steady(r, 0, frequency), pressure, rtol=3e-3)
        assert_allclose(solver.velocity(r, 0, frequency)[..., 0],
                        pressure * (1 - 1j / (k * r)) / (1.204 * 343), rtol=3e-3)
        assert_allclose(abs(solver.steady_far_field([[0], [70]], frequency)), 2, rtol=3e-3)
        assert_allclose(solver.power(frequency), 8 * numpy.pi / (1.204 * 343), rtol=3e-3)
        assert_allclose(solver.bands(2, 0, 100, 160).level, 90.97, atol=0.03)

    def test_a_bubble_rings_at_minnaerts_frequency(self):
        bubble = Scene(media=[Medium(Circle((0, 0), 1e-3), material="air")],
                       space="axisymmetric", units="si", ambient="water")
        frequency, q = Solver(bubble).modes(1000, 10000)
        ka = 343 / 1482 * (3 * 1.204 / 998) ** 0.5
        assert_allclose(frequency, [ka * 1482 / (2e-3 * numpy.pi)], rtol=1e-3)
        assert_allclose(q, [1 / ka], rtol=0.01)

    def test_errors_name_arguments(self):
        for cause, ask in (("frequency", lambda: Solver(MONOPOLE).steady(1, 0, -5)),
                           ("first", lambda: Solver(MONOPOLE).bands(1, 0, 200, 100)),
                           ("tolerance", lambda: Solver(MONOPOLE, tolerance=-1))):
            with self.subTest(cause), self.assertRaisesRegex(farwave.InputError, cause) as caught:
                ask()
            self.assertNotIn("--", str(caught.exception))


class Habits(unittest.TestCase):
    def test_questions_share_a_solve(self):
        solver, t = Solver(DISC, "draft"), numpy.linspace(0, 2, 9)
        near, far = solver.together(lambda s: s.probe(0, 0.4, t), lambda s: s.far_field(30, t - 1))
        assert_allclose(near, solver.probe(0, 0.4, t), atol=1e-7)
        assert_allclose(far, solver.far_field(30, t - 1), atol=1e-7)

    def test_a_meshgrid_is_understood(self):
        solver, x, y = Solver(DISC, "draft"), [-0.4, -0.2, 0], [0.3, 0.5]
        assert_array_equal(solver.grid(*numpy.meshgrid(x, y), 0.5), solver.grid(x, y, 0.5))

    def test_a_solver_survives_pickling(self):
        solver = Solver(DISC, cell=0.03)
        self.assertEqual(pickle.loads(pickle.dumps(solver)).probe(0, 0, 1), solver.probe(0, 0, 1))

    def test_a_saved_scene_keeps_its_data(self):
        speeds = numpy.linspace(0.7, 1, 12).reshape(3, 4)
        signal = Signal(numpy.hanning(21) * numpy.sin(numpy.arange(21)), rate=10)
        with tempfile.TemporaryDirectory() as folder:
            numpy.save(Path(folder, "c.npy"), numpy.asfortranarray(speeds))
            scenes = [Scene([Point((-0.5, 0), signal=signal)],
                            media=[Medium(Polygon([(0, 0), (1, 0), (0, 1)]), speed)])
                      for speed in (Map(speeds, (0, 1, 0, 1)),
                                    Map(file=Path(folder, "c.npy"), extent=(0, 1, 0, 1)))]
            text = scenes[1].to_json()
        first, second = (Solver(scene, "draft").probe(1, 1, 3)
                         for scene in (scenes[0], Scene.from_json(text)))
        self.assertEqual(first, second)
        self.assertGreater(abs(first), 1e-2)
