"""The insertion loss of a thin barrier in octave bands, beside Sommerfeld's knife edge."""

from typing import Any

import numpy
from numpy.typing import NDArray
from scipy.special import fresnel

import farwave

SPEED, SOURCE, LISTENER = 343, (-2, -1), (3, -1)

point = farwave.Point(SOURCE, frequency=500)
barrier = farwave.Obstacle(farwave.Wall([(0, 0), (0, -1)], infinite="end"), "hard")
free, shielded = (
    farwave.Solver(farwave.Scene([point], obstacles, units="si"))
    .bands(*LISTENER, 125, 500, "octave")
    for obstacles in (list[farwave.Obstacle](), [barrier]))


def shadow(frequency: NDArray[Any], source: tuple[float, float]) -> Any:
    """The wave that bends over the edge from a source or its image, some wavelengths from it."""
    k = 2 * numpy.pi * frequency / SPEED
    over = numpy.hypot(*source) + numpy.hypot(*LISTENER)
    direct = numpy.hypot(*numpy.subtract(source, LISTENER))
    sine, cosine = fresnel(numpy.sqrt(2 * k * (over - direct) / numpy.pi))
    return (numpy.exp(1j * k * direct) * (0.5 - cosine + 1j * (0.5 - sine))
            / numpy.sqrt(over + direct))


within = free.frequency[:, None] * numpy.linspace(2**-0.5, 2**0.5, 200)
bent = shadow(within, SOURCE) + shadow(within, (-SOURCE[0], SOURCE[1]))
distance = numpy.hypot(*numpy.subtract(SOURCE, LISTENER))
theory = -10 * numpy.log10(distance * (abs(bent) ** 2).mean(axis=1))

print(" Hz  loss, dB  theory")
for row in zip(free.frequency, free.level - shielded.level, theory):
    print("{:3.0f}  {:8.2f}  {:6.2f}".format(*row))
