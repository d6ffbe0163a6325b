"""Full three dimensions, against closed forms."""

import itertools
import json
import pickle
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import newton
from scipy.spatial import ConvexHull
from scipy.special import eval_legendre, spherical_jn, spherical_yn

import farwave
from farwave import (Circle, HalfSpace, Medium, Mesh, Obstacle, PlaneWave, Point, Pulse, Scene,
                     Solver, Sphere)

EXAMPLES = Path(__file__).resolve().parents[2] / "docs" / "example"
DEGREES = numpy.arange(25)


def hankel(x, derivative=False):
    """The outgoing wave of each degree for exp(+iωt), along a last axis."""
    x = numpy.expand_dims(x, -1)
    return spherical_jn(DEGREES, x, derivative) - 1j * spherical_yn(DEGREES, x, derivative)


def legendre(cosine):
    return (2 * DEGREES + 1) * eval_legendre(DEGREES, numpy.expand_dims(cosine, -1))


def round_hard_sphere(place, heading, k, radius):
    """The whole of a plane wave about a hard sphere at the origin."""
    r = numpy.linalg.norm(place, axis=-1)
    echo = -spherical_jn(DEGREES, k * radius, True) / hankel(k * radius, True)
    terms = (-1j) ** DEGREES * echo * hankel(k * r) * legendre(place @ heading / r)
    return numpy.exp(-1j * k * place @ heading) + terms.sum(axis=-1)


def gradient(function, place):
    return numpy.stack([(function(place + step) - function(place - step)) / 2e-6
                        for step in 1e-6 * numpy.eye(3)], axis=-1)


def unit(angle, elevation):
    around, up = numpy.broadcast_arrays(numpy.radians(angle), numpy.radians(elevation))
    return numpy.stack([numpy.cos(up) * numpy.cos(around), numpy.cos(up) * numpy.sin(around),
                        numpy.sin(up)], axis=-1)


def ball(count):
    """A unit sphere with evenly spread vertices, of which the last two are on the y axis."""
    turn = numpy.arange(count)
    vertices = unit(137.508 * turn, numpy.degrees(numpy.arcsin((2 * turn + 1) / count - 1)))
    vertices = numpy.concatenate([vertices, [(0, 1, 0), (0, -1, 0)]])
    return vertices, ConvexHull(vertices).simplices


def write_obj(path, vertices, triangles):
    with path.open("w") as file:
        numpy.savetxt(file, vertices, "v %.6f %.6f %.6f")
        numpy.savetxt(file, triangles + 1, "f %d %d %d")


class InSpace(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def assert_within(self, found, truth, share):
        self.assertEqual(numpy.shape(found), numpy.shape(truth))
        self.assertLess(numpy.linalg.norm(found - truth), share * numpy.linalg.norm(truth))


class Scenes(InSpace):
    def test_a_mesh_is_saved_exactly_from_arrays_and_from_a_file(self):
        vertices, triangles = ball(300)
        write_obj(self.folder / "ball.obj", vertices, triangles)
        Scene([PlaneWave(frequency=1)],
              [Obstacle(Mesh(vertices, triangles, offset=(0, 0, 3))),
               Obstacle(Mesh(file=self.folder / "ball.obj", scale=2))],
              space="3d").save(self.folder / "scene.json")
        given, read = (each.shape for each in farwave.load(self.folder / "scene.json").obstacles)
        assert_array_equal(given.vertices, vertices)
        assert_array_equal(given.triangles, triangles)
        self.assertEqual((given.offset, read.scale), ([0, 0, 3], 2))
        assert_allclose(read.vertices[read.triangles], vertices[triangles], atol=1e-6)

    def test_bad_input_names_its_cause(self):
        pulse, corners = Pulse((0, 0, 2), 0.1), numpy.eye(3)
        solver, flat = Solver(Scene([pulse], space="3d")), Scene([Pulse((0, 1), 0.1)])

        def solve(shape):
            return lambda: Solver(Scene([pulse], [Obstacle(shape)], space="3d"))

        for cause, act in [
            ("z: is needed", lambda: solver.steady(0, 0, 1)),
            ("elevation: must lie", lambda: solver.far_field(0, 1, elevation=91)),
            ("z: the scene is a plane", lambda: Solver(flat).probe(0, 0, 1, z=0)),
            ("elevation: only", lambda: Solver(flat).far_field(0, 1, elevation=0)),
            ('"space": "3d"', lambda: Solver(Scene([pulse]))),
            ("space: a scene in the plane has no axis", flat.in_three_dimensions),
            (r"obstacles\[0\].shape", solve(Circle((0, 0), 1))),
            ("triangles: row 0 must be three", solve(Mesh(corners, [(0, 1, 3)]))),
            (r"triangles\[0\]: must be three", solve(Mesh(corners, [(0, 1, 1.5)]))),
            (r"triangles\[0\]: must be three", solve(Mesh(corners, [(0, 1, 2**32 + 2)]))),
            (r"triangles\[1\]: expected three", solve(Mesh(corners, [(0, 1, 2), (0, 1, 2, 0)]))),
            ("vertices: row 0 must be finite", solve(Mesh(corners * numpy.nan, [(0, 1, 2)]))),
            ("missing.stl: cannot be read", solve(Mesh(file="missing.stl"))),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(farwave.InputError, cause):
                act()


class Answers(InSpace):
    def test_a_pulse_near_far_and_on_the_bounded_domain(self):
        center = numpy.array([0.1, -0.2, 0.3])

        def outgoing(s):
            return s * numpy.exp(-s**2 / 0.02) / 2

        def exact(r, t):
            return (outgoing(r - t) + outgoing(r + t)) / r

        solver = pickle.loads(pickle.dumps(Solver(Scene([Pulse(center, 0.1)], space="3d"))))
        assert_allclose(solver.center, center)
        x, y, z, t = numpy.linspace(0, 1, 4), numpy.array([0, 0.1]), [0, 0.2, 0.5], [0.3, 0.6]
        r = numpy.linalg.norm(numpy.stack(numpy.meshgrid(z, y, x, indexing="ij"), -1)
                              - center[::-1], axis=-1)
        delay = numpy.linspace(-0.3, 0.3, 7)
        near, far = solver.together(lambda s: s.grid(x, y, t, z=z),
                                    lambda s: s.far_field(40, delay, elevation=[[-70], [20]]))
        self.assert_within(near, exact(r, numpy.reshape(t, (2, 1, 1, 1))), 3e-3)
        self.assert_within(far, [outgoing(-delay)] * 2, 3e-3)
        r, since = 0.5, 0.5 + delay - solver.apex
        xi = numpy.outer(r * unit(40, 55), 1 / (since**2 - r**2))
        self.assert_within(solver.kelvin(*xi[:2], -since / (since**2 - r**2), xi_z=xi[2]),
                           exact(r, 0.5 + delay) * (since**2 - r**2), 3e-3)

    def test_a_point_over_a_sloping_ground_is_it_and_its_image(self):
        normal = unit(30, 50)
        sources = numpy.outer([0.2, -0.2], normal)

        def exact(place, frequency):
            r = numpy.linalg.norm(place[..., None, :] - sources, axis=-1)
            return (numpy.exp(-2j * numpy.pi * numpy.expand_dims(frequency, -1) * r) / r).sum(-1)

        solver = Solver(Scene([Point(sources[0], frequency=2)],
                              [Obstacle(HalfSpace(direction=normal), "hard")], space="3d"),
                        cell=0.035)
        places = numpy.array([0.1 * unit(120, 0), 0.7 * unit(0, 80), 30 * unit(100, 20)])
        x, y, z = places.T
        frequency = numpy.array([[1], [2]])
        self.assert_within(solver.steady(x, y, frequency, z=z), exact(places, frequency), 3e-3)
        for found, place in zip(solver.velocity(x, y, z=z), places):
            self.assert_within(found, gradient(lambda at: exact(at, 2), place) / (-4j * numpy.pi),
                               3e-3)
        elevation = numpy.array([10, 50, 90])
        self.assert_within(solver.steady_far_field(30, elevation=elevation),
                           2 * numpy.cos(0.8 * numpy.pi * unit(30, elevation) @ normal), 3e-3)
        within = numpy.linspace(10**-0.05, 10**0.05, 201)
        self.assert_within(solver.bands(x[1], y[1], 1, 1, z=z[1]).mean_square,
                           [numpy.mean(abs(exact(places[1], within)) ** 2) / 2], 0.01)
        self.assert_within(solver.far_bands(30, 1, 1, elevation=50).mean_square,
                           [2 * numpy.mean(numpy.cos(0.4 * numpy.pi * within) ** 2)], 0.01)

    def test_a_hard_sphere_has_its_cross_section_and_its_flow(self):
        heading, k, radius = unit(40, 25), 2 * numpy.pi, 0.3
        solver = Solver(Scene([PlaneWave(direction=heading, through=-heading, frequency=1)],
                              [Obstacle(Sphere((0, 0, 0), radius), "hard")], space="3d"),
                        cell=0.02)
        echo = spherical_jn(DEGREES, k * radius, True) / hankel(k * radius, True)
        self.assert_within(solver.cross_sections().scattering,
                           4 * numpy.pi / k**2 * (2 * DEGREES + 1) @ abs(echo) ** 2, 0.01)
        places = numpy.array([radius * unit(100, -30), 0.32 * unit(10, 70), 2 * unit(200, 10)])
        flow = gradient(lambda at: round_hard_sphere(at, heading, k, radius), places) / (-1j * k)
        for found, truth in zip(solver.velocity(*places.T[:2], z=places[:, 2]), flow):
            self.assert_within(found, truth, 0.01)

    def test_a_spun_scene_gives_the_axisymmetric_answer(self):
        flat = Scene([PlaneWave(frequency=1.2)],
                     [Obstacle(Circle((0.15, 0.25), 0.12), "hard"),
                      Obstacle(Circle((-0.2, 0), 0.15), "hard", value="1 + 20*y", frequency=1.2)],
                     [Medium(Circle((0.35, 0), 0.1), speed=0.7)], space="axisymmetric")
        places = numpy.array([[0.1, 0, 0], [0, 0.2, -0.3], [-1, 0.5, 0.5], [3, -1, 0.2]]).T
        truth = Solver(flat).steady(*places[:2], z=places[2])
        found = Solver(flat.in_three_dimensions(), cell=0.025).steady(*places[:2], z=places[2])
        self.assert_within(found, truth, 0.01)

    def test_a_slice_shows_the_pulse_where_its_extent_says(self):
        solver = Solver(Scene([Pulse((0.1, -0.2, 0.3), 0.1)], space="3d"), "draft")
        assert_allclose(numpy.reshape(solver.draw(0, slice="x=0", size=(40, 40)).extent,
                                      (2, 2)).mean(axis=1), (-0.2, 0.3))
        frame = solver.draw(0, slice="y=-0.2", view=(0.5, 0.1, 1), size=(200, 100), labels=False)
        assert_allclose(frame.extent, (-0.5, 1.5, -0.4, 0.6))
        pixels = numpy.asarray(frame, float)
        rows, columns = numpy.nonzero(abs(pixels - pixels[0, -1]).sum(axis=-1) > 100)
        assert_allclose((columns.mean(), rows.mean()), (59.5, 29.5), atol=1.5)
        self.assertEqual(solver.draw(0.1, orbit=(20, 40), size=(60, 40)).extent, (0, 60, 0, 40))


class Resonances(InSpace):
    def test_a_slow_sphere_has_its_exact_poles(self):
        def mismatch(k, degree):
            inside, outside = (spherical_jn(degree, 2 * k, True) / spherical_jn(degree, 2 * k),
                               hankel(k, True)[degree] / hankel(k)[degree])
            return 2 * inside - outside

        # Each start is near the first pole of its degree, and no other lies below 0.45.
        poles = numpy.array([newton(mismatch, start + 0.2j, x1=start + 0.1j, args=(degree,))
                             for degree, start in ((1, 1.4), (2, 2.1), (0, 2.4), (3, 2.7))])
        scene = Scene(media=[Medium(Sphere((0.1, 0.2, 0.3), 1), speed=0.5)], space="3d")
        modes = Solver(scene, cell=0.12).modes(0, 0.45)
        assert_allclose(modes.frequency, poles.real / 2 / numpy.pi, rtol=2e-3)
        assert_allclose(modes.q, poles.real / poles.imag / 2, rtol=0.02)

    def test_a_closed_box_rings_for_ever_at_its_own_frequencies(self):
        size = numpy.array([1.3, 1, 0.8])
        corners = numpy.array(list(itertools.product((-0.5, 0.5), repeat=3)))
        faces = ConvexHull(corners).simplices
        outward = numpy.where(numpy.linalg.det(corners[faces])[:, None] > 0, faces, faces[:, ::-1])
        hollow = Mesh(numpy.concatenate([corners * (size + 0.2), corners * size]),
                      numpy.concatenate([outward, outward[:, ::-1] + 8]), rotation=(10, 20, 30))
        modes = Solver(Scene(obstacles=[Obstacle(hollow, "hard")], space="3d"),
                       cell=0.09).modes(0.2, 0.85)
        exact = sorted(numpy.linalg.norm(halves / size / 2)
                       for halves in itertools.product(range(3), repeat=3))
        assert_allclose(modes.frequency, exact[1:8], rtol=1e-3)
        assert_array_equal(modes.q, numpy.inf)


class Sofa(InSpace):
    def test_libmysofa_reads_the_responses_of_a_round_head_with_a_nose(self):
        radius, (vertices, triangles) = 0.0875, ball(1500)
        nose = 0.12 * numpy.exp(-((vertices - unit(0, -10)) ** 2).sum(axis=-1) / 0.03)
        write_obj(self.folder / "head.obj", 1000 * radius * vertices * (1 + nose[:, None]),
                  triangles)
        subprocess.run([sys.executable, "-B", EXAMPLES / "head_to_sofa.py", "head.obj", "head.sofa",
                        "--scale=0.001", "--highest=3000", "--step=45", "--cell=0.007"],
                       cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        sofa = json.loads(subprocess.check_output(["mysofa2json", "-c", self.folder / "head.sofa"]))
        self.assertEqual(sofa["Attributes"]["SOFAConventions"], "SimpleFreeFieldHRIR")
        sounds, ears, taps = (numpy.array(sofa["Variables"][name]["Values"])
                              for name in ("SourcePosition", "ReceiverPosition", "Data.IR"))
        assert_allclose(ears, [0, radius, 0, 0, -radius, 0], atol=1e-6)
        bins = numpy.arange(1, 13)
        found = (numpy.fft.rfft(taps.reshape(26, 2, 256))[..., bins]
                 * numpy.exp(2j * numpy.pi * bins * 48 / 256))
        k = 2 * numpy.pi * bins * 48000 / 256 / 343
        towards = unit(sounds[0::3], sounds[1::3])[:, 1, None] * [1, -1]
        sphere = legendre(towards) @ (hankel(1.2 * k) / hankel(radius * k, True)).T
        self.assert_within(found, -1.2 * numpy.exp(1.2j * k) / (k * radius**2) * sphere, 0.03)
