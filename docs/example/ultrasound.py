"""A bowl in water focuses through a lossy layer. The focus loses what the layer's law says."""

import numpy

import farwave
from farwave import Medium, Obstacle, Polygon

FOCUS, RIM, THICKNESS, SPEED, LOSS, POWER = 0.03, 0.012, 0.006, 1482, 60, 1.2
frequencies = numpy.array([300e3, 400e3, 500e3])

angle = numpy.linspace(0, numpy.arcsin(RIM / FOCUS), 40)
face = FOCUS * numpy.column_stack([1 - numpy.cos(angle), numpy.sin(angle)])
bowl = Obstacle(Polygon([*face, (-0.002, RIM), (-0.002, 0)]), "hard", frequency=500e3,
                value=f"1e8*(x > 0)*(y < {RIM - 1e-6})")
slab = Polygon([(0.01, 0), (0.01 + THICKNESS, 0), (0.01 + THICKNESS, 0.016), (0.01, 0.016)])
layer = Medium(slab, attenuation=LOSS, attenuation_frequency=1e6, attenuation_power=POWER)

clear, through = (
    abs(farwave.Solver(farwave.Scene([], [bowl], media, space="axisymmetric", units="si",
                                     ambient="water")).steady(FOCUS, 0, frequencies))
    for media in (list[Medium](), [layer]))

# O'Neil (1949): at the focus, the slope of the pressure on the bowl times the bowl's depth.
exact = 1e8 * face[-1, 0]
slant = numpy.average(1 / numpy.cos(angle), weights=numpy.sin(angle))
law = numpy.exp(-LOSS * (frequencies / 1e6) ** POWER * THICKNESS * slant)

print("kHz  focus, kPa  O'Neil  passed  by the law")
for row in zip(frequencies / 1e3, clear / 1e3, through / clear, law):
    print("{:3.0f}  {:10.1f}  {exact:6.1f}  {:6.4f}  {:10.4f}".format(*row, exact=exact / 1e3))
