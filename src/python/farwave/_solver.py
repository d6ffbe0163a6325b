"""Asks a scene for its wave."""

import copy
from collections.abc import Callable
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy
from numpy.typing import ArrayLike, NDArray

from farwave import _core, _program
from farwave._scene import Scene, draft_of
from farwave._warning import ToleranceError, warn

Reals: TypeAlias = NDArray[numpy.float64]
Phasors: TypeAlias = NDArray[numpy.complex128]


class Estimate(NamedTuple):
    """Values, and the size of the error of each."""

    value: NDArray[Any]
    error: Reals


class CrossSections(NamedTuple):
    """Widths of the incident front, or in three dimensions areas."""

    frequency: float
    scattering: float
    extinction: float
    backscattering: float


def _flags(**options: object) -> dict[str, str]:
    return {f"--{name}": str(value) for name, value in options.items() if value is not None}


def _rows(**columns: ArrayLike) -> Reals:
    """The columns broadcast together, along a last axis."""
    arrays = []
    for name, column in columns.items():
        if numpy.iscomplexobj(column):
            raise _core.InputError(f"{name}: expected real numbers, found complex ones")
        arrays.append(numpy.asarray(column, numpy.float64))
        if not numpy.isfinite(arrays[-1]).all():
            found = arrays[-1][~numpy.isfinite(arrays[-1])].flat[0]
            raise _core.InputError(f"{name}: expected a finite number, found {found}")
        if name == "t" and (arrays[-1] < 0).any():
            raise _core.InputError("t: is a negative time; the clock starts at 0")
    return numpy.ascontiguousarray(numpy.stack(numpy.broadcast_arrays(*arrays), axis=-1))


def _complain(report: _core.Report, value: Any, error: Any) -> None:
    warn(report.warnings)
    if report.shortfall:
        raise ToleranceError(str(report.shortfall), value, error)


class Solver:
    """The plan of one scene's solve. Each question is a solve of its own, so ask for much at once.

    It keeps the scene as it was when given. The options are the solve flags of the commands.
    Angles are in degrees, counter-clockwise from +x. An answer that misses the tolerance, or lies
    past the work allowed, raises ToleranceError.
    """

    def __init__(self, scene: Scene, quality: Literal["draft", "normal", "fine"] = "normal", *,
                 tolerance: float | None = None, cell: float | None = None,
                 grid: int | None = None, charts: int | None = None, threads: int | None = None,
                 effort: float | None = None, memory: str | None = None) -> None:
        self._scene = draft_of(scene)
        self._flags = _flags(quality=quality, tolerance=tolerance, cell=cell, grid=grid,
                             charts=charts, threads=threads, effort=effort, memory=memory)
        self._plan = _core.Plan(self._scene, self._flags)
        self._hear: Callable[[_core.Report, Any, Any], None] = _complain
        warn(self._plan.warnings)

    @property
    def cell(self) -> float:
        """Of the first solve. The tolerance may lead to finer ones."""
        return self._plan.cell

    @property
    def center(self) -> tuple[float, float]:
        """Of the circle that holds the scene. The far field's r is measured from here."""
        return self._plan.center

    @property
    def radius(self) -> float:
        return self._plan.radius

    @property
    def apex(self) -> float:
        """The time about which spacetime is inverted."""
        return self._plan.apex

    def probe(self, x: ArrayLike, y: ArrayLike, t: ArrayLike) -> Reals:
        """u, in the shape that x, y and t broadcast to."""
        return self._ask(self._plan.probe, _rows(x=x, y=y, t=t), numpy.float64)

    def kelvin(self, xi_x: ArrayLike, xi_y: ArrayLike, tau: ArrayLike) -> Reals:
        """V at points of the bounded domain Ω′, as `probe --kelvin` gives it."""
        return self._ask(self._plan.kelvin, _rows(xi_x=xi_x, xi_y=xi_y, tau=tau), numpy.float64)

    def grid(self, x: ArrayLike, y: ArrayLike, t: ArrayLike) -> Reals:
        """u at every combination, shaped (*t.shape, len(y), len(x)) as `pcolormesh` takes it."""
        return self.probe(numpy.ravel(x), numpy.ravel(y)[:, None], numpy.expand_dims(t, (-2, -1)))

    def far_field(self, angle: ArrayLike, retarded_time: ArrayLike) -> Reals:
        """The limit of √r·u with t − r/c fixed, or in three dimensions that of r·u."""
        return self._ask(self._plan.far_field, _rows(angle=angle, retarded_time=retarded_time),
                         numpy.float64)

    def far_spectrum(self, angle: ArrayLike, frequency: ArrayLike) -> Phasors:
        """∫ far(t)·exp(2πift) dt over all time."""
        return self._ask(self._plan.far_spectrum, _rows(angle=angle, frequency=frequency),
                         numpy.complex128)

    def steady(self, x: ArrayLike, y: ArrayLike, frequency: float | None = None) -> Phasors:
        """U, where u → |U|·sin(2πft + arg U). Of several frequencies, one must be picked."""
        return self._ask(self._steady_plan(frequency).steady, _rows(x=x, y=y), numpy.complex128)

    def steady_far_field(self, angle: ArrayLike, frequency: float | None = None) -> Phasors:
        """The same at infinity, against the retarded time."""
        return self._ask(self._steady_plan(frequency).steady_far_field, _rows(angle=angle),
                         numpy.complex128)

    def cross_sections(self, frequency: float | None = None) -> CrossSections:
        """For a scene whose only source is a plane wave. An endless one needs no frequency."""
        figures, report = self._plan.cross_sections(frequency)
        sections = CrossSections(*figures)
        self._hear(report, sections, report.error * numpy.array([0, *figures[1:]]))
        return sections

    def estimate(self, question: Callable[["Solver"], Any]) -> Estimate:
        """Asks twice, the second time on a finer grid, and judges the error by the difference.
        It raises no ToleranceError.

            u, error = solver.estimate(lambda solver: solver.probe(x, y, t))
        """
        cells = [self.cell]

        def note(report: _core.Report, *_: Any) -> None:
            warn(report.warnings)
            cells.append(report.cell or self.cell)

        first, second = copy.copy(self), copy.copy(self)
        first._hear, second._hear = note, lambda *_: None
        value = numpy.asarray(question(first))
        second._plan = self._plan.second(min(cells))
        second._flags = self._flags | _flags(cell=second.cell)
        for name in ("--grid", "--tolerance"):
            second._flags.pop(name, None)
        difference = numpy.abs(numpy.asarray(question(second)) - value)
        rows = numpy.stack([difference, numpy.abs(value)], axis=-1).astype(numpy.float64)
        return Estimate(value, self._ask(second._plan.errors, rows, numpy.float64))

    def draw(self, t: float | None = None, *, view: tuple[float, float, float] | None = None,
             size: tuple[int, int] = (800, 500), steady: bool = False,
             frequency: float | None = None, intensity: bool = False, scattered: bool = False,
             labels: bool = True, range: float | None = None, colors: str | None = None,
             theme: Literal["dark", "light"] | None = None) -> _program.Frame:
        """As `farwave render`. The view is (x, y, half the width). For axes of your own, turn the
        labels off."""
        aspect = size[1] / max(size[0], 1)
        whole = (*self.center, 1.5 * self.radius / min(1, aspect or 1))
        x, y, half = whole if view is None else view
        values = self._flags | _flags(time=t, view=f"{x},{y},{half}", size=f"{size[0]}x{size[1]}",
                                      frequency=frequency, range=range, colors=colors, theme=theme)
        switches = {"--steady": steady, "--intensity": intensity, "--scattered": scattered,
                    "--no-saved-view": True}
        switches |= dict.fromkeys(("--no-axes", "--no-color-bar", "--no-time-stamp", "--no-marks"),
                                  not labels)
        flags = [f"{name}={value}" for name, value in values.items()]
        flags += [name for name, on in switches.items() if on]
        return _program.render(self._scene, flags, self._plan.warnings,
                               (x - half, x + half, y - half * aspect, y + half * aspect))

    def _steady_plan(self, frequency: float | None) -> _core.Plan:
        return _core.Plan(self._scene, self._flags | _flags(steady="", frequency=frequency))

    def _ask(self, solve: Callable[[Reals, NDArray[Any]], _core.Report], rows: Reals,
             kind: type) -> NDArray[Any]:
        answers: NDArray[Any] = numpy.empty(rows.shape[:-1], kind)
        if answers.size > 0:
            report = solve(rows.reshape(-1), answers.reshape(-1).view(numpy.float64))
            errors = numpy.resize(report.errors or [numpy.nan], answers.shape)
            self._hear(report, answers, errors)
        return answers
