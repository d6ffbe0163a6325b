"""An exponential horn in a baffle: its response, its load and its directivity."""

import numpy
from scipy.special import j1

import farwave
from farwave import Obstacle, Polygon, Wall

THROAT, MOUTH, LENGTH, SPEED, DENSITY = 0.025, 0.15, 0.3, 343, 1.204
frequencies = numpy.array([100, 200, 500, 1000, 2000])
k = 2 * numpy.pi * frequencies / SPEED

share = numpy.linspace(0, 1, 25)
flare = numpy.column_stack([LENGTH * (share - 1), THROAT * (MOUTH / THROAT) ** share])
horn = Obstacle(Wall([*flare, (0, 2 * MOUTH)], infinite="end"), "hard")
block = Polygon([(-LENGTH - 0.04, 0), (-LENGTH, 0), (-LENGTH, THROAT), (-LENGTH - 0.04, THROAT)])
# Its front alone is driven, with an acceleration of 1 m/s².
driver = Obstacle(block, "hard", value=f"{DENSITY}*(x > {-LENGTH - 1e-6})", frequency=1000)
solver = farwave.Solver(farwave.Scene([], [horn, driver], space="axisymmetric", units="si"))

ahead, aside = abs(solver.steady_far_field([[0], [30]], frequencies))
level = 20 * numpy.log10(ahead / numpy.sqrt(2) / 20e-6)
resistance = solver.impedance(frequencies).real
velocity = 1 / (k * SPEED)
given = resistance * DENSITY * SPEED * numpy.pi * THROAT**2 * velocity**2 / 2
across = k * MOUTH * numpy.sin(numpy.radians(30))

print("  Hz  dB at 1 m  throat R  radiated/given  at 30°  as a piston")
for row in zip(frequencies, level, resistance, solver.power(frequencies) / given, aside / ahead,
               2 * j1(across) / across):
    print("{:4.0f}  {:9.2f}  {:8.4f}  {:14.4f}  {:6.3f}  {:11.3f}".format(*row))
