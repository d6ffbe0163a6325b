"""Arguments as the rows that the library takes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy
from numpy.typing import ArrayLike, NDArray

from farwave import _core

Reals: TypeAlias = NDArray[numpy.float64]
Phasors: TypeAlias = NDArray[numpy.complex128]
Solve: TypeAlias = Callable[[_core.Plan, Reals, NDArray[Any]], _core.Report]


@dataclass
class Question(Exception):
    """One solve. It is raised in place of being answered, while questions are gathered."""

    solve: Solve
    rows: Reals
    kind: type = numpy.float64
    width: tuple[int, ...] = ()  # of the answer to each row
    is_tuned: bool = False  # the last column is a frequency


def rows_of(**columns: ArrayLike | None) -> Reals:
    """The columns broadcast together, along a last axis. An `at_infinity` of None is NaN."""
    arrays = {name: _column(name, column) for name, column in columns.items()}
    try:
        return numpy.stack(numpy.broadcast_arrays(*arrays.values()), axis=-1)
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise _core.InputError(f"the shapes do not broadcast together: {shapes}") from None


def rows_at(space: str, **columns: ArrayLike | None) -> Reals:
    """The first three columns are a place. About an axis, its y and z give the distance from it."""
    name = list(columns)[2]
    if columns[name] is None and space == "3d":
        raise _core.InputError(f'{name}: is needed in "3d"; give it by name, as {name}=0')
    if columns[name] is not None and space == "plane":
        raise _core.InputError(f"{name}: the scene is a plane, and has none")
    if columns[name] is None:
        return rows_of(**columns | {name: 0})
    rows = rows_of(**columns)
    if space == "axisymmetric":
        rows[..., 1], rows[..., 2] = numpy.hypot(rows[..., 1], rows[..., 2]), 0
    return rows


def rows_towards(space: str, angle: ArrayLike, elevation: ArrayLike | None,
                 **others: ArrayLike) -> Reals:
    if elevation is not None and space != "3d":
        raise _core.InputError('elevation: only a scene in "3d" has one')
    return rows_of(angle=angle, at_infinity=None, elevation=0 if elevation is None else elevation,
                   **others)


def _column(name: str, column: ArrayLike | None) -> Reals:
    if column is None and name == "at_infinity":
        return numpy.array(numpy.nan)
    if numpy.iscomplexobj(numpy.asarray(column)):
        raise _core.InputError(f"{name}: expected real numbers, found complex ones")
    array = numpy.asarray(column, numpy.float64)
    if not numpy.isfinite(array).all():
        found = array[~numpy.isfinite(array)].flat[0]
        raise _core.InputError(f"{name}: expected a finite number, found {found}")
    if name == "t" and (array < 0).any():
        raise _core.InputError("t: is a negative time; the clock starts at 0")
    if name == "elevation" and (abs(array) > 90).any():
        raise _core.InputError("elevation: must lie between -90 and 90 degrees")
    if name == "frequency" and (array <= 0).any():
        raise _core.InputError(f"frequency: expected a positive number, found {array.min()}")
    return array


def check_range(first: float, last: float, least: float) -> None:
    if not least <= first <= last < numpy.inf or last <= 0:
        raise _core.InputError(f"first, last: expected two frequencies in order, found {first} and "
                               f"{last}")
