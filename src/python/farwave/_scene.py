"""Scenes, and their way to the file and back. The library does all the checking."""

import base64
import json
import os
import subprocess
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, Literal

import numpy

from farwave import _core, _program
from farwave._items import (Array, Beam, Box, Circle, Field, HalfPlane, HalfSpace, Lens, Line, Map,
                            Medium, Mesh, Mirror, Obstacle, Part, PlaneWave, Point, Points, Polygon,
                            Pulse, Signal, Slits, Source, Sphere, Tone, Wall)

_KINDS: dict[str, type] = {"pulse": Pulse, "tone": Tone, "line": Line, "plane": PlaneWave,
                           "field": Field, "slits": Slits, "mirror": Mirror, "lens": Lens,
                           "array": Array, "beam": Beam, "point": Point}
_SHAPES: dict[str, type] = {"circle": Circle, "polygon": Polygon, "wall": Wall,
                            "half_plane": HalfPlane, "sphere": Sphere, "box": Box, "mesh": Mesh,
                            "half_space": HalfSpace}
_MESH_TYPES = {"vertices": "float64", "triangles": "int32"}


@dataclass(slots=True, eq=False)
class Scene:
    """A plain value. Change it freely: it is checked when it is solved or saved."""

    sources: list[Source] = field(default_factory=list)
    obstacles: list[Obstacle] = field(default_factory=list)
    media: list[Medium] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    wave_speed: float | None = None  # 1, or in SI that of the ambient material
    space: Literal["plane", "axisymmetric", "3d"] = "plane"
    title: str = ""
    description: str = ""
    probes: Points | None = None
    ruler: Points | None = None
    screen: Points | None = None
    view: dict[str, Any] | None = None
    rulers: list[Points] | None = None
    arrows: list[Points] | None = None
    labels: list[dict[str, Any]] | None = None
    units: Literal["si"] | None = None
    ambient: str | None = None
    ambient_density: float | None = None
    reference_pressure: float | None = None

    def __post_init__(self) -> None:
        if self.wave_speed is None and self.units is None:
            self.wave_speed = 1

    def __eq__(self, other: object) -> bool:
        """Whether the two would be saved alike."""
        return isinstance(other, Scene) and self.to_json() == other.to_json()

    @staticmethod
    def from_json(text: str) -> "Scene":
        return _scene_from(_core.reformat(text))

    def to_json(self) -> str:
        """The text of its file."""
        return _core.reformat(draft_of(self))

    def save(self, path: str | os.PathLike[str]) -> None:
        """If this fails, the old file is whole."""
        _core.write(os.fsencode(path), draft_of(self))

    def in_three_dimensions(self) -> "Scene":
        """An axisymmetric scene as a "3d" one about the same x axis, as from `import --3d`."""
        return _scene_from(_core.in_three_dimensions(draft_of(self)))

    def show(self) -> "subprocess.Popen[bytes]":
        """Opens a copy in the window, and returns its process at once."""
        return _program.open_window(self.to_json())


def load(path: str | os.PathLike[str]) -> Scene:
    return _scene_from(_core.read(os.fsencode(path)))


def draft_of(scene: Scene) -> str:
    """Unchecked JSON."""
    return json.dumps({"version": _core.format_version} | _entry_of(scene), default=_plain)


def _entry_of(item: Any) -> dict[str, Any]:
    entry = {key: name for key, classes in (("kind", _KINDS), ("shape", _SHAPES))
             for name, kind in classes.items() if isinstance(item, kind)}
    for name, value in ((each.name, getattr(item, each.name)) for each in fields(item)):
        if name == "shape" and is_dataclass(value):
            entry |= _entry_of(value)
        elif value is not None:
            entry[name] = value
    # The default must not pass for a choice: the reader then refuses an impedance with no boundary.
    if entry.get("boundary") == "soft":
        del entry["boundary"]
    if isinstance(item, Medium) and isinstance(item.density, int) and item.density == 1:
        del entry["density"]
    # An angle of 0 is the default, which must serve in "3d" too.
    if isinstance(item, PlaneWave) and isinstance(item.direction, int) and item.direction == 0:
        del entry["direction"]
    if isinstance(item, Scene) and isinstance(item.parts, list | tuple) and not item.parts:
        del entry["parts"]
    if isinstance(item, Mesh):
        entry |= {key: _packed_rows(key, entry[key]) for key in _MESH_TYPES if key in entry}
    return _packed(entry) if isinstance(item, Signal | Map) else entry


def _packed(entry: dict[str, Any]) -> dict[str, Any]:
    """Numbers of any other shape or kind stay a list, for the library to refuse."""
    for key, dimensions in (("samples", 1), ("values", 2)):
        numbers = numpy.asarray(entry.get(key))
        if numbers.ndim == dimensions and numbers.size > 0 and numbers.dtype.kind in "fiu":
            del entry[key]
            entry["float32"] = base64.b64encode(numbers.astype("<f4").tobytes()).decode()
            entry |= {"columns": numbers.shape[1]} if dimensions == 2 else {}
    return entry


def _packed_rows(key: str, rows: Any) -> Any:
    """Rows that packing would alter stay a list, for the library to refuse."""
    try:
        numbers = numpy.asarray(rows)
    except ValueError:
        return rows
    if numbers.ndim != 2 or numbers.shape[1] != 3 or numbers.dtype.kind not in "fiu":
        return rows
    name = _MESH_TYPES[key]
    with numpy.errstate(invalid="ignore"):
        packed = numbers.astype(numpy.dtype(name).newbyteorder("<"))
    if numbers.size == 0 or not numpy.array_equal(packed, numbers, equal_nan=True):
        return rows
    return {name: base64.b64encode(packed.tobytes()).decode()}


def _unpacked_rows(key: str, rows: Any) -> Any:
    if isinstance(rows, dict):
        (name, digits), = rows.items()
        rows = numpy.frombuffer(base64.b64decode(digits), numpy.dtype(name).newbyteorder("<"))
    return numpy.array(rows, _MESH_TYPES[key]).reshape(-1, 3)


def _unpacked(entry: dict[str, Any]) -> Signal | Map:
    numbers = numpy.array(entry.get("samples", entry.get("values", [])), numpy.float32)
    if "float32" in entry:
        numbers = numpy.frombuffer(base64.b64decode(entry["float32"]), "<f4").copy()
    if "extent" not in entry:
        return Signal(numbers, entry["rate"], entry.get("highest_frequency"))
    return Map(numbers.reshape(-1, entry.get("columns", numbers.shape[-1])), entry["extent"])


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if is_dataclass(value):
        return _entry_of(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a scene cannot hold a {type(value).__name__}")


def _item_from(entry: dict[str, Any], filled_with: type | None = None) -> Any:
    entry |= {key: _unpacked_rows(key, entry[key]) for key in _MESH_TYPES if key in entry}
    entry |= {key: _unpacked(value) for key, value in entry.items() if isinstance(value, dict)}
    if filled_with is None:
        return _KINDS[entry.pop("kind")](**entry)
    shape = _SHAPES[entry.pop("shape")]
    own = {each.name: entry.pop(each.name) for each in fields(shape) if each.name in entry}
    return filled_with(shape(**own), **entry)


def _scene_from(text: str) -> Scene:
    members = json.loads(text)
    del members["version"]
    for key, kind in (("sources", None), ("parts", None), ("obstacles", Obstacle),
                      ("media", Medium)):
        members[key] = [_item_from(entry, kind) for entry in members.get(key, [])]
    return Scene(**members)
