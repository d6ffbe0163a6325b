"""What a scene holds. Each class is an entry of the scene file, and its fields are the keys.

docs/scene-format.md gives their meaning. A field that is None is left out of the file.
"""

from dataclasses import KW_ONLY, dataclass
from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

Point: TypeAlias = ArrayLike  # (x, y)
Points: TypeAlias = ArrayLike  # a row for each
Formula: TypeAlias = str | float
Boundary: TypeAlias = Literal["soft", "hard", "impedance"]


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

    center: Point
    sigma: float
    amplitude: float = 1
    velocity: float = 0


@dataclass(slots=True)
class Tone(_Sounding):
    """A Gaussian force, at its `center` or on a `path` of events (t, x, y)."""

    center: Point | None = None
    _: KW_ONLY
    sigma: float
    frequency: float
    path: Points | None = None


@dataclass(slots=True)
class Line(_Sounding):
    """A tone between two points. With no frequency, a ridge that is let go at t = 0."""

    points: Points
    sigma: float
    frequency: float | None = None


@dataclass(kw_only=True, slots=True)
class PlaneWave(_Sounding):
    """An infinite front: a pulse if it has a `sigma`, and a tone if it has a `frequency`."""

    direction: float = 0
    through: Point | None = None
    sigma: float | None = None
    frequency: float | None = None


@dataclass(slots=True)
class Beam(_Sounding):
    """A tone that goes one way, with the profile exp(-d²/width²) across its waist."""

    center: Point
    _: KW_ONLY
    width: float
    frequency: float
    direction: float = 0


@dataclass(slots=True)
class Field:
    """u and its rate at t = 0 within a circle, as formulas in x and y."""

    center: Point
    radius: float
    displacement: Formula | None = None
    velocity: Formula | None = None


@dataclass(slots=True)
class Circle:
    center: Point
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

    through: Point = (0, 0)
    direction: float = 90


Source: TypeAlias = Pulse | Tone | Line | PlaneWave | Beam | Field
Shape: TypeAlias = Circle | Polygon | Wall | HalfPlane


@dataclass(slots=True)
class Obstacle:
    """With a `value`, a formula in x, y and t, it radiates."""

    shape: Shape
    boundary: Boundary = "soft"
    impedance: float | None = None
    value: Formula | None = None


@dataclass(slots=True)
class Medium:
    """A region with a speed of its own, which may be a formula in x and y, and a density."""

    shape: Shape
    speed: Formula | None = None
    density: float = 1


@dataclass(slots=True)
class Slits:
    """A straight wall with slits about its middle. With no length, it is infinite."""

    center: Point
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
    center: Point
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
    center: Point
    _: KW_ONLY
    aperture: float
    focal_length: float
    direction: float = 0
    index: float = 1.5
    density: float = 1


@dataclass(slots=True)
class Array(_Sounding):
    """A row of tones, delayed so that they make a beam."""

    center: Point
    _: KW_ONLY
    count: int
    spacing: float
    sigma: float
    frequency: float
    direction: float = 0
    steering: float = 0
    focal_length: float | None = None


Part: TypeAlias = Slits | Mirror | Lens | Array
