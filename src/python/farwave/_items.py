"""What a scene holds. Each class is an entry of the scene file, and its fields are the keys.

docs/scene-format.md gives their meaning. A field that is None is left out of the file.
"""

import os
from dataclasses import KW_ONLY, dataclass
from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

Place: TypeAlias = ArrayLike  # (x, y), or (x, y, z) in "3d"
Points: TypeAlias = ArrayLike  # a row for each
Formula: TypeAlias = str | float
Boundary: TypeAlias = Literal["soft", "hard", "impedance"]


@dataclass(slots=True)
class Signal:
    """Samples at a `rate`, or a WAV or .npy `file`."""

    samples: ArrayLike | None = None
    rate: float | None = None
    highest_frequency: float | None = None
    file: str | os.PathLike[str] | None = None


@dataclass(slots=True)
class Map:
    """Values over the `extent` (x0, x1, y0, y1), with row 0 at the top, as `imshow` has them.

    A `file` is an .npy, or a grey PNG whose black and white stand for the ends of the `range`.
    """

    values: ArrayLike | None = None
    extent: ArrayLike | None = None
    file: str | os.PathLike[str] | None = None
    range: ArrayLike | None = None


@dataclass(kw_only=True, slots=True)
class _Sounding:
    """With no `cycles`, a tone never stops. The phase is in degrees."""

    amplitude: float = 1
    cycles: float | None = None
    phase: float | None = None
    delay: float | None = None


@dataclass(slots=True)
class Pulse:
    """A Gaussian that is let go at t = 0."""

    center: Place
    sigma: float
    amplitude: float = 1
    velocity: float = 0


@dataclass(slots=True)
class Tone(_Sounding):
    """A Gaussian force, at its `center` or on a `path` of events (t, x, y)."""

    center: Place | None = None
    _: KW_ONLY
    sigma: float
    frequency: float
    path: Points | None = None


@dataclass(slots=True)
class Point(_Sounding):
    """A source of no size, whose wave has its `amplitude` at a distance of 1."""

    center: Place | None = None
    _: KW_ONLY
    frequency: float | None = None
    signal: Signal | None = None
    path: Points | None = None


@dataclass(slots=True)
class Line(_Sounding):
    """A tone between two points. With no frequency, a ridge that is let go at t = 0."""

    points: Points
    sigma: float
    frequency: float | None = None


@dataclass(kw_only=True, slots=True)
class PlaneWave(_Sounding):
    """An infinite front: a pulse if it has a `sigma`, and a tone if it has a `frequency`.

    Its `direction` is an angle, or in "3d" a vector. By default it goes along +x.
    """

    direction: ArrayLike = 0
    through: Place | None = None
    sigma: float | None = None
    frequency: float | None = None
    signal: Signal | None = None


@dataclass(slots=True)
class Beam(_Sounding):
    """A tone that goes one way, with the profile exp(-d²/width²) across its waist."""

    center: Place
    _: KW_ONLY
    width: float
    frequency: float
    direction: float = 0


@dataclass(slots=True)
class Field:
    """u and its rate at t = 0 within a circle, as formulas in x and y."""

    center: Place
    radius: float
    displacement: Formula | None = None
    velocity: Formula | None = None


@dataclass(slots=True)
class Circle:
    center: Place
    radius: float


@dataclass(slots=True)
class Polygon:
    points: Points
    holes: list[Points] | None = None


@dataclass(slots=True)
class Wall:
    """A polyline with round ends. With no thickness it is a sheet, which may go on for ever."""

    points: Points
    thickness: float = 0
    infinite: Literal["end", "both"] | None = None


@dataclass(slots=True)
class HalfPlane:
    """Solid behind a line whose outward normal is `direction`. By default, a ground."""

    through: Place = (0, 0)
    direction: float = 90


@dataclass(slots=True)
class Sphere:
    center: Place
    radius: float


@dataclass(slots=True)
class Box:
    """A `rotation` is a vector along its axis, as long as its angle in degrees."""

    center: Place
    size: ArrayLike
    rotation: ArrayLike | None = None


@dataclass(slots=True)
class Mesh:
    """Rows of `vertices` and of `triangles` that count them from 0, or an STL, OBJ or PLY `file`.

    It is scaled, turned about the origin as a `Box` is, and moved. An open one is a sheet.
    """

    vertices: Points | None = None
    triangles: ArrayLike | None = None
    _: KW_ONLY
    file: str | os.PathLike[str] | None = None
    scale: float = 1
    rotation: ArrayLike | None = None
    offset: Place | None = None


@dataclass(slots=True)
class HalfSpace:
    """Solid behind a plane whose outward normal is `direction`. By default, a ground."""

    through: Place = (0, 0, 0)
    direction: ArrayLike = (0, 0, 1)


Source: TypeAlias = Pulse | Tone | Point | Line | PlaneWave | Beam | Field
Shape: TypeAlias = Circle | Polygon | Wall | HalfPlane | Sphere | Box | Mesh | HalfSpace


@dataclass(slots=True)
class Obstacle:
    """With a `value`, a formula in x, y and t, it radiates, as with a `frequency` or a `signal`.

    A measured `impedance` has rows (f, re, im), and a measured `absorption` rows (f, share).
    """

    shape: Shape
    boundary: Boundary = "soft"
    impedance: ArrayLike | None = None
    value: Formula | None = None
    _: KW_ONLY
    absorption: ArrayLike | None = None
    frequency: float | None = None
    cycles: float | None = None
    phase: float | None = None
    delay: float | None = None
    signal: Signal | None = None


@dataclass(slots=True)
class Medium:
    """A region with a speed, a density and a loss of its own, or those of a named `material`."""

    shape: Shape
    speed: Formula | Map | None = None
    density: Formula | Map = 1
    _: KW_ONLY
    attenuation: Formula | Map | None = None
    attenuation_frequency: float | None = None
    attenuation_power: float | None = None
    material: str | None = None


@dataclass(slots=True)
class Slits:
    """A straight wall with slits about its middle. With no length, it is infinite."""

    center: Place
    _: KW_ONLY
    length: float | None = None
    count: int
    width: float
    spacing: float | None = None
    direction: float = 0
    thickness: float = 0
    boundary: Boundary = "soft"
    impedance: float | None = None


@dataclass(slots=True)
class Mirror:
    center: Place
    _: KW_ONLY
    aperture: float
    focal_length: float
    direction: float = 0
    curve: Literal["parabolic", "circular"] = "parabolic"
    thickness: float = 0
    boundary: Boundary = "soft"
    impedance: float | None = None


@dataclass(slots=True)
class Lens:
    center: Place
    _: KW_ONLY
    aperture: float
    focal_length: float
    direction: float = 0
    index: float = 1.5
    density: float = 1


@dataclass(slots=True)
class Array(_Sounding):
    """A row of tones, delayed so that they make a beam."""

    center: Place
    _: KW_ONLY
    count: int
    spacing: float
    sigma: float
    frequency: float
    direction: float = 0
    steering: float = 0
    focal_length: float | None = None


Part: TypeAlias = Slits | Mirror | Lens | Array
