"""Solves a pulse and a round lens by the k-space pseudospectral method, on one core.

It is the scheme of k-Wave (Tabei, Mast and Waag, 2002; Treeby and Cox, 2010), on SciPy's FFT in
single precision: staggered velocities, a split pressure and a PML, with seven transforms a step.
The lens is given as its band-limited compressibility, and not as a staircase. The box is the
smallest that holds the receivers, and only the stepping is timed.
"""

import math
import time
from typing import Any

import numpy
from scipy.fft import fftfreq, irfft2, next_fast_len, rfft2, rfftfreq
from scipy.interpolate import CubicSpline
from scipy.special import j1

LAYER = 12  # cells
NEPERS_PER_CELL = 2
# At k-Wave's default of 0.3, the error in time would need far smaller cells.
COURANT = 0.06


def solve(scene: dict[str, Any], receivers: list[tuple[float, float]], times: list[float],
          cell: float) -> tuple[list[float], float]:
    """The values, through the times for each receiver in turn, and the seconds."""
    pulse, lens = scene["sources"][0], scene["media"][0]
    places = numpy.array(receivers)
    low, high = places.min(axis=0), places.max(axis=0)
    size = next_fast_len(math.ceil((high - low).max() / cell) + 2 * LAYER + 2, real=True)
    origin = (low + high - size * cell) / 2
    step = COURANT * cell
    waves = [math.tau * fftfreq(size, cell)[:, None], math.tau * rfftfreq(size, cell)[None, :]]
    k = numpy.maximum(numpy.hypot(*waves), 1e-9)

    def spike_at(place: Any) -> Any:
        offset = place - origin
        return numpy.exp(-1j * (waves[0] * offset[0] + waves[1] * offset[1])) / cell ** 2

    def damping(axis: int, shift: float) -> Any:
        depth = numpy.maximum(abs(numpy.arange(size) + shift - size / 2) - size / 2 + LAYER, 0)
        factor = numpy.exp(-NEPERS_PER_CELL * COURANT / 2 * (depth / LAYER) ** 4)
        return numpy.expand_dims(factor, 1 - axis).astype("f4")

    def derivative(axis: int, shift: float) -> Any:
        exact = 1j * waves[axis] * numpy.exp(1j * waves[axis] * shift * cell)
        return (step * exact * numpy.sinc(k * step / math.tau)).astype("c8")

    def real(spectrum: Any) -> Any:
        return irfft2(spectrum, (size, size), overwrite_x=True)

    disc = real(spike_at(lens["center"]) * math.tau * lens["radius"] * j1(k * lens["radius"]) / k)
    stiffness = (1 / (1 + (lens["speed"] ** -2 - 1) * disc)).astype("f4")
    bump = real(spike_at(pulse["center"]) * math.tau * pulse["sigma"] ** 2
                * numpy.exp(-(k * pulse["sigma"]) ** 2 / 2)).astype("f4")
    forward, backward = ([derivative(axis, shift) for axis in (0, 1)] for shift in (0.5, -0.5))
    at_links, at_nodes = ([damping(axis, shift) for axis in (0, 1)] for shift in (0.5, 0))
    pressures = [bump / 2, bump / 2]
    velocities = [real(slope * rfft2(bump)) / 2 for slope in forward]
    # A receiver reads the trigonometric interpolant, which is a product of one for each axis.
    readers = [numpy.fft.ifft(numpy.exp(-1j * numpy.outer(offsets, waves[0]))).real
               for offsets in (places - origin).T]

    steps_per_sample = max(1, int((times[1] - times[0]) / step / 2))
    samples: list[Any] = []
    seconds = 0.0
    while (len(samples) - 2) * steps_per_sample * step < times[-1]:
        samples.append(((readers[0] @ (pressures[0] + pressures[1])) * readers[1]).sum(axis=1))
        start = time.perf_counter()
        for _ in range(steps_per_sample):
            spectrum = rfft2(pressures[0] + pressures[1])
            for axis, (velocity, pressure) in enumerate(zip(velocities, pressures, strict=True)):
                velocity *= at_links[axis]
                velocity -= real(forward[axis] * spectrum)
                velocity *= at_links[axis]
                pressure *= at_nodes[axis]
                pressure -= stiffness * real(backward[axis] * rfft2(velocity))
                pressure *= at_nodes[axis]
        seconds += time.perf_counter() - start
    clock = numpy.arange(len(samples)) * steps_per_sample * step
    return CubicSpline(clock, samples)(times).T.ravel().tolist(), seconds
