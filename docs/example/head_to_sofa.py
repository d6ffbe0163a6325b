"""Turns the mesh of a head into a SOFA file of its impulse responses (SimpleFreeFieldHRIR).

The ears lie on the y axis, with the left one towards +y, and the nose is towards +x. By
reciprocity, one solve with a source in an ear gives that ear's response to every direction.

    python3 head_to_sofa.py head.ply head.sofa --scale 0.001
"""

import argparse
import os
import sys
import time
from typing import Any

import netCDF4
import numpy
from numpy.typing import NDArray

import farwave

SPEED, RATE, TAPS = 343, 48000, 256
LEAD = 48 / RATE  # the near ear hears a sound before the middle of the head would

parser = argparse.ArgumentParser(description=__doc__,
                                 formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("mesh", help="an STL, OBJ or PLY file")
parser.add_argument("out", help="the SOFA file to write")
parser.add_argument("--scale", type=float, default=1, help="metres in a unit of the mesh")
parser.add_argument("--ears", type=float, nargs=6, metavar=("X", "Y", "Z") * 2,
                    help="left and right, in metres (default: the vertices nearest the y axis)")
parser.add_argument("--highest", type=float, default=12000, help="the highest frequency, in Hz")
parser.add_argument("--step", type=int, default=10, help="degrees between directions")
parser.add_argument("--distance", type=float, default=1.2, help="of the sounds, in metres")
effort = parser.add_mutually_exclusive_group()
effort.add_argument("--cell", type=float, default=0.002, help="in metres, for one solve an ear")
effort.add_argument("--tolerance", type=float, help="refine to this error, which takes far longer")
options = parser.parse_args()


def ears_of(head: farwave.Obstacle) -> NDArray[Any]:
    if options.ears:
        return numpy.reshape(options.ears, (2, 3))
    mesh = farwave.Scene.from_json(farwave.Scene([], [head], space="3d").to_json()).obstacles[0]
    assert isinstance(mesh.shape, farwave.Mesh)
    vertices = numpy.asarray(mesh.shape.vertices) * options.scale
    off_axis = numpy.hypot(vertices[:, 0], vertices[:, 2])
    sides = numpy.where([vertices[:, 1] > 0, vertices[:, 1] < 0], off_axis, numpy.inf)
    return numpy.array(vertices[sides.argmin(axis=1)])


def responses(head: farwave.Obstacle, ear: NDArray[Any], places: NDArray[Any]) -> NDArray[Any]:
    """A row of taps for each place, over what the middle would hear with no head."""
    frequency = numpy.arange(1, min(options.highest, RATE / 2) * TAPS / RATE) * RATE / TAPS
    scene = farwave.Scene([farwave.Point(ear, frequency=frequency[-1])], [head], space="3d",
                          units="si", wave_speed=SPEED)
    x, y, z = places.T[..., None]
    solver = farwave.Solver(scene, tolerance=options.tolerance,
                            cell=None if options.tolerance else options.cell)
    try:
        heard = solver.steady(x, y, frequency, z=z)
    except farwave.ToleranceError as short:
        print(short, file=sys.stderr)
        heard = short.value
    free = numpy.exp(-2j * numpy.pi * frequency * options.distance / SPEED) / options.distance
    # The top fifth of the band fades out, so that the taps do not ring.
    fade = numpy.sin(numpy.pi / 2 * numpy.minimum(1, 5 * (1 - frequency / options.highest))) ** 2
    spectrum = heard / free * fade * numpy.exp(-2j * numpy.pi * frequency * LEAD)
    return numpy.fft.irfft(numpy.insert(spectrum, 0, 1, axis=-1), TAPS)


def write_sofa(path: str, taps: NDArray[Any], ears: NDArray[Any], sounds: NDArray[Any]) -> None:
    cartesian = {"Type": "cartesian", "Units": "metre"}
    variables: dict[str, tuple[str, Any, dict[str, str]]] = {
        "ListenerPosition": ("IC", [0, 0, 0], cartesian),
        "ListenerView": ("IC", [1, 0, 0], cartesian),
        "ListenerUp": ("IC", [0, 0, 1], {}),
        "ReceiverPosition": ("RCI", ears[..., None], cartesian),
        "SourcePosition": ("MC", sounds, {"Type": "spherical", "Units": "degree, degree, metre"}),
        "EmitterPosition": ("ECI", 0, cartesian),
        "Data.IR": ("MRN", taps, {}),
        "Data.SamplingRate": ("I", RATE, {"Units": "hertz"}),
        "Data.Delay": ("IR", 0, {})}
    now = time.strftime("%Y-%m-%d %H:%M:%S")
    with netCDF4.Dataset(path + ".part", "w") as file:
        file.setncatts({
            "Conventions": "SOFA", "Version": "1.0", "SOFAConventions": "SimpleFreeFieldHRIR",
            "SOFAConventionsVersion": "1.0", "DataType": "FIR", "RoomType": "free field",
            "APIName": "farwave", "APIVersion": farwave.__version__, "AuthorContact": "unknown",
            "Organization": "unknown", "License": "That of the mesh", "DateCreated": now,
            "DateModified": now, "Title": "A simulated hard head", "DatabaseName": "farwave",
            "ListenerShortName": "head"})
        for name, size in zip("ICRENM", (1, 3, 2, 1, TAPS, len(sounds))):
            file.createDimension(name, size)
        for name, (axes, values, attributes) in variables.items():
            variable = file.createVariable(name, "f8", tuple(axes))
            variable.setncatts(attributes)
            variable[:] = values
    os.replace(path + ".part", path)


sounds = numpy.array([(azimuth, elevation, options.distance)
                      for elevation in range(-90, 91, options.step)
                      for azimuth in range(0, 360 if abs(elevation) < 90 else 1, options.step)])
around, up = numpy.radians(sounds[:, :2].T)
places = options.distance * numpy.stack(
    [numpy.cos(up) * numpy.cos(around), numpy.cos(up) * numpy.sin(around), numpy.sin(up)], axis=-1)
head = farwave.Obstacle(farwave.Mesh(file=options.mesh, scale=options.scale), "hard")
try:
    ears = ears_of(head)
    taps = numpy.stack([responses(head, ear, places) for ear in ears], axis=1)
except farwave.InputError as refusal:
    parser.error(str(refusal))
write_sofa(options.out, taps, ears, sounds)
print(f"{options.out}: {len(sounds)} directions, with the ears at {ears.round(4).tolist()}")
