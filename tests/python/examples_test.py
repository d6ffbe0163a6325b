"""The examples of the manual run, with no warning, and give what theory says."""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy
from numpy.testing import assert_allclose

DOCS = Path(__file__).resolve().parents[2] / "docs"


def output_of(code):
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.run([sys.executable, "-B", "-W", "error::UserWarning", "-"], cwd=folder,
                              input=code, stdout=subprocess.PIPE, text=True, check=True).stdout


def columns_of(name):
    return numpy.loadtxt(output_of((DOCS / "example" / name).read_text()).splitlines()[1:]).T


class Examples(unittest.TestCase):
    def test_the_dark_fringe_follows_the_slit(self):
        _, found, theory = columns_of("slit_sweep.py")
        assert_allclose(found, theory, rtol=0.08)

    def test_the_sphere_has_its_exact_echo(self):
        _, found, error, exact = columns_of("sphere_backscatter.py")
        assert_allclose(found, exact, atol=0.03)
        self.assertLess(error.max(), 0.05)

    def test_the_lens_gets_better(self):
        _, _, (before, after) = columns_of("lens_design.py")
        self.assertGreater(after, max(2, 1.2 * before))

    def test_the_horn_radiates_what_its_driver_gives(self):
        frequency, level, resistance, balance, aside, piston = columns_of("horn.py")
        assert_allclose(balance, 1, atol=0.005)
        assert_allclose(aside[frequency <= 500], piston[frequency <= 500], atol=0.005)
        # A long wave sees a monopole on a wall, ρ·a·S/2π, and a short one an endless pipe.
        self.assertAlmostEqual(level[0], 20 * numpy.log10(1.204 * 0.025**2 / 2 / 2**0.5 / 20e-6),
                               delta=1)
        self.assertAlmostEqual(resistance[-1], 1, delta=0.1)

    def test_the_barrier_has_the_loss_of_a_knife_edge(self):
        _, found, theory = columns_of("barrier.py")
        assert_allclose(found, theory, atol=0.1)

    def test_the_focus_loses_what_the_layer_takes(self):
        _, focus, exact, passed, law = columns_of("ultrasound.py")
        assert_allclose(focus, exact, rtol=0.03)
        assert_allclose(passed, law, rtol=0.003)

    def test_the_page_runs(self):
        blocks = re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text(), re.DOTALL)
        check = "print(t[u.argmax()], abs(u).max(), abs(u[t < 0.9]).max(), error.max())"
        printed = output_of("\n".join([*blocks, check]))
        arrival, peak, early, error = map(float, printed.split()[-4:])
        # The shortest way from the pulse round the disc to the probe is 1.14 long.
        self.assertAlmostEqual(arrival, 1.14, delta=0.08)
        self.assertLess(early, 1e-3 * peak)
        self.assertLess(error, 0.01 * peak)
