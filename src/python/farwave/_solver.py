"""Asks a scene for its wave."""

import copy
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy
from numpy.typing import ArrayLike, NDArray

from farwave import _core, _program
from farwave._rows import (Phasors, Question, Reals, Solve, check_range, rows_at, rows_of,
                           rows_towards)
from farwave._scene import Scene, draft_of
from farwave._warning import ToleranceError, warn


class Estimate(NamedTuple):
    """Values, and the size of the error of each."""

    value: NDArray[Any]
    error: Reals


class CrossSections(NamedTuple):
    """Widths of the incident front, or in three dimensions areas."""

    frequency: Any
    scattering: Any
    extinction: Any
    backscattering: Any


class Bands(NamedTuple):
    """Each band's name, and along a last axis the mean square in it, and that in decibels."""

    frequency: Reals
    mean_square: Reals
    level: Reals


class Modes(NamedTuple):
    frequency: Reals
    q: Reals


def _flags(**options: object) -> dict[str, str]:
    return {f"--{name}": str(value) for name, value in options.items() if value is not None}


def _complain(report: _core.Report, value: Any, error: Any) -> None:
    warn(report.warnings)
    if report.shortfall:
        raise ToleranceError(str(report.shortfall), value, error)


class Solver:
    """The plan of one scene's solve. Each question is a solve of its own, unless asked `together`.

    It keeps the scene as it was when given. The options are the solve flags of the commands.
    Angles are in degrees, counter-clockwise from +x. In "3d" a place has a `z`, and a direction may
    have an `elevation` from the x–y plane. An answer that misses the tolerance, or lies past the
    work allowed, raises ToleranceError.
    """

    def __init__(self, scene: Scene, quality: Literal["draft", "normal", "fine"] = "normal", *,
                 tolerance: float | None = None, cell: float | None = None,
                 grid: int | None = None, charts: int | None = None, threads: int | None = None,
                 effort: float | None = None, memory: str | None = None) -> None:
        self._flags = _flags(quality=quality, tolerance=tolerance, cell=cell, grid=grid,
                             charts=charts, threads=threads, effort=effort, memory=memory)
        self.__setstate__((draft_of(scene), self._flags))
        warn(self._plan.warnings)

    def __getstate__(self) -> tuple[str, dict[str, str]]:
        return self._plan.text(), self._flags

    def __setstate__(self, state: tuple[str, dict[str, str]]) -> None:
        self._flags = state[1]
        self._plan = _core.Plan(*state)
        self._hear: Callable[[_core.Report, Any, Any], None] = _complain
        self._divert: Callable[[Question], NDArray[Any] | None] = lambda _: None

    def __copy__(self) -> "Solver":
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    @property
    def cell(self) -> float:
        """Of the first solve. The tolerance may lead to finer ones."""
        return self._plan.cell

    @property
    def center(self) -> tuple[float, ...]:
        """Of the circle or the ball that holds the scene. The far field's r counts from here."""
        return self._plan.center

    @property
    def radius(self) -> float:
        return self._plan.radius

    @property
    def apex(self) -> float:
        """The time about which spacetime is inverted."""
        return self._plan.apex

    def probe(self, x: ArrayLike, y: ArrayLike, t: ArrayLike, *,
              z: ArrayLike | None = None) -> Reals:
        """u, in the shape that the arguments broadcast to."""
        return self._ask(Question(_core.Plan.events, rows_at(self._plan.space, x=x, y=y, z=z, t=t)))

    def kelvin(self, xi_x: ArrayLike, xi_y: ArrayLike, tau: ArrayLike, *,
               xi_z: ArrayLike | None = None) -> Reals:
        """V at points of the bounded domain Ω′, as `probe --kelvin` gives it."""
        rows = rows_at(self._plan.space, xi_x=xi_x, xi_y=xi_y, xi_z=xi_z, tau=tau)
        return self._ask(Question(_core.Plan.kelvin, rows))

    def grid(self, x: ArrayLike, y: ArrayLike, t: ArrayLike, *,
             z: ArrayLike | None = None) -> Reals:
        """u at every combination, shaped (*t.shape, len(y), len(x)) as `pcolormesh` takes it.

        A row of `z` adds an axis before that of y. The arrays of a meshgrid keep their own shape.
        """
        x, y = numpy.asarray(x), numpy.asarray(y)
        if x.ndim < 2 and y.ndim < 2:
            x, y = x.reshape(1, -1), y.reshape(-1, 1)
        elif x.ndim != y.ndim or x.ndim > (2 if z is None else 3):
            raise _core.InputError("x, y: expected two rows of values, or the two of a meshgrid")
        if z is not None and numpy.ndim(z) == 1:
            z = numpy.reshape(z, (-1, 1, 1))
        axes = max(x.ndim, 0 if z is None else numpy.ndim(z))
        return self.probe(x, y, numpy.reshape(t, numpy.shape(t) + (1,) * axes), z=z)

    def far_field(self, angle: ArrayLike, retarded_time: ArrayLike, *,
                  elevation: ArrayLike | None = None) -> Reals:
        """The limit of √r·u with t − r/c fixed, or in three dimensions that of r·u."""
        rows = rows_towards(self._plan.space, angle, elevation, retarded_time=retarded_time)
        return self._ask(Question(_core.Plan.events, rows))

    def far_spectrum(self, angle: ArrayLike, frequency: ArrayLike, *,
                     elevation: ArrayLike | None = None) -> Phasors:
        """∫ far(t)·exp(2πift) dt over all time. Its phase runs against that of `steady`."""
        rows = rows_towards(self._plan.space, angle, elevation, frequency=frequency)
        return self._ask(Question(_core.Plan.far_spectrum, rows, numpy.complex128))

    def steady(self, x: ArrayLike, y: ArrayLike, frequency: ArrayLike | None = None, *,
               z: ArrayLike | None = None) -> Phasors:
        """U, where u → |U|·sin(2πft + arg U), with the endless tones retuned to each frequency.

        If they differ in frequency, it picks among them instead.
        """
        rows = rows_at(self._plan.space, x=x, y=y, z=z, frequency=self._own(frequency))
        return self._ask(Question(_core.Plan.response, rows, numpy.complex128, is_tuned=True))

    def steady_far_field(self, angle: ArrayLike, frequency: ArrayLike | None = None, *,
                         elevation: ArrayLike | None = None) -> Phasors:
        """The same at infinity, against the retarded time."""
        rows = rows_towards(self._plan.space, angle, elevation, frequency=self._own(frequency))
        return self._ask(Question(_core.Plan.response, rows, numpy.complex128, is_tuned=True))

    def velocity(self, x: ArrayLike, y: ArrayLike, frequency: ArrayLike | None = None, *,
                 z: ArrayLike | None = None) -> Phasors:
        """The same of the particle velocity, whose x, y and in "3d" z are along a last axis."""
        if z is not None and self._plan.space == "axisymmetric":
            raise _core.InputError("z: about an axis the velocity is along x and y; leave it out")
        rows = rows_at(self._plan.space, x=x, y=y, z=z, frequency=self._own(frequency))
        width = (len(self.center),)
        return self._ask(Question(_core.Plan.velocity, rows, numpy.complex128, width, True))

    def power(self, frequency: ArrayLike | None = None) -> Reals:
        """The mean power that reaches infinity; in the plane, for each unit of depth."""
        return self._figures(_core.Plan.radiation, frequency)[..., 0]

    def impedance(self, frequency: ArrayLike | None = None) -> Phasors:
        """Of the hard driven surfaces, over ρc, for exp(+iωt)."""
        if self._plan.space == "3d":
            raise _core.InputError('scene: a scene in "3d" gives no impedance')
        figures = self._figures(_core.Plan.radiation, frequency)
        if numpy.isnan(figures[..., 1]).any():
            raise _core.InputError("scene: an impedance needs driven obstacles that are all hard")
        return figures[..., 1] + 1j * figures[..., 2]

    def cross_sections(self, frequency: ArrayLike | None = None) -> CrossSections:
        """For a scene whose only source is a plane wave. An endless one needs no frequency."""
        def sections(figures: Reals) -> CrossSections:
            return CrossSections(numpy.asarray(self._own(frequency), float)[()],
                                 *numpy.moveaxis(figures, -1, 0))

        try:
            return sections(self._figures(_core.Plan.cross_sections, frequency))
        except ToleranceError as short:
            errors = numpy.insert(numpy.moveaxis(short.error, -1, 0), 0, 0, axis=0)
            raise ToleranceError(str(short), sections(short.value), errors) from None

    def bands(self, x: ArrayLike, y: ArrayLike, first: float, last: float,
              width: Literal["octave", "third"] = "third", *, z: ArrayLike | None = None) -> Bands:
        """The mean square of the settled wave over each standard band from `first` to `last`."""
        return self._bands(rows_at(self._plan.space, x=x, y=y, z=z), first, last, width)

    def far_bands(self, angle: ArrayLike, first: float, last: float,
                  width: Literal["octave", "third"] = "third", *,
                  elevation: ArrayLike | None = None) -> Bands:
        return self._bands(rows_towards(self._plan.space, angle, elevation), first, last, width)

    def modes(self, first: float, last: float) -> Modes:
        """The resonances between two frequencies. The scene needs no source."""
        check_range(first, last, 0)
        rows, report = self._plan.modes(first, last)
        modes = Modes(*numpy.reshape(rows, (-1, 2)).T)
        self._hear(self._news(report), modes, report.error)
        return modes

    def together(self, *questions: Callable[["Solver"], Any]) -> list[Any]:
        """Answers each, with one solve for all that `probe`, `grid` and `far_field` ask, and one
        for all that `steady` and `steady_far_field` do.

            u, far = solver.together(lambda s: s.probe(x, y, t), lambda s: s.far_field(angle, t))
        """
        def gather(question: Question) -> None:
            raise question

        stand_in, groups = copy.copy(self), dict[Any, dict[int, Question]]()
        stand_in._divert = gather
        for index, function in enumerate(questions):
            try:
                function(stand_in)
            except Question as question:
                if not question.width:
                    groups.setdefault(question.solve.__name__, {})[index] = question
        known: dict[int, NDArray[Any]] = {}
        for group in groups.values():
            rows = [each.rows.reshape(-1, each.rows.shape[-1]) for each in group.values()]
            joint = replace(next(iter(group.values())), rows=numpy.concatenate(rows))
            parts = numpy.split(self._ask(joint), numpy.cumsum([len(each) for each in rows]))
            for (index, each), part in zip(group.items(), parts):
                known[index] = part.reshape(each.rows.shape[:-1])
        answers = []
        for index, function in enumerate(questions):
            stand_in._divert = lambda _: known.pop(index, None)
            answers.append(function(stand_in))
        return answers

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
        return Estimate(value, second._ask(Question(_core.Plan.errors, rows)))

    def draw(self, t: float | None = None, *, view: tuple[float, float, float] | None = None,
             size: tuple[int, int] = (800, 500), steady: bool = False,
             frequency: float | None = None, intensity: bool = False, scattered: bool = False,
             labels: bool = True, range: float | None = None, colors: str | None = None,
             theme: Literal["dark", "light"] | None = None, decibels: bool = False,
             mode: float | None = None, slice: str | None = None,
             orbit: tuple[float, float] | None = None, balloon: bool = False) -> _program.Frame:
        """As `farwave render`. The view is (x, y, half the width). For axes of your own, turn the
        labels off.

        In "3d", a `slice` such as "y=0.1" is drawn flat, and the view is in its two coordinates.
        Otherwise the scene is shown in the round, from the azimuth and elevation of `orbit`.
        """
        aspect = size[1] / max(size[0], 1)
        across = (slice or "z").strip().lower()[:1]
        middle = [place for axis, place in zip("xyz", self.center) if axis != across]
        whole = (*(middle if len(middle) == 2 else self.center[:2]),
                 1.5 * self.radius / min(1, aspect or 1))
        x, y, half = whole if view is None else view
        is_flat = self._plan.space != "3d" or (slice is not None and orbit is None and not balloon)
        values = self._flags | _flags(
            time=t, view=f"{x},{y},{half}" if is_flat or view is not None else None,
            size=f"{size[0]}x{size[1]}", frequency=frequency, range=range, colors=colors,
            theme=theme, mode=mode, slice=slice,
            orbit=None if orbit is None else f"{orbit[0]},{orbit[1]}")
        switches = {"--steady": steady, "--intensity": intensity, "--scattered": scattered,
                    "--decibels": decibels, "--balloon": balloon, "--no-saved-view": True}
        switches |= dict.fromkeys(("--no-axes", "--no-color-bar", "--no-time-stamp", "--no-marks"),
                                  not labels)
        flags = [f"{name}={value}" for name, value in values.items()]
        flags += [name for name, on in switches.items() if on]
        extent = (x - half, x + half, y - half * aspect, y + half * aspect)
        return _program.render(self._plan.text(), flags, self._plan.warnings,
                               extent if is_flat else (0, size[0], 0, size[1]))

    def _own(self, frequency: ArrayLike | None) -> ArrayLike:
        own = self._plan.frequencies
        if frequency is not None or len(own) == 1:
            return own[0] if frequency is None else frequency
        raise _core.InputError(
            f"frequency: the endless tones have the frequencies {own}; pick one" if own else
            "frequency: is needed, since the scene has no endless tone; leave out a tone's cycles")

    def _figures(self, solve: Solve, frequency: ArrayLike | None) -> Reals:
        rows = rows_of(frequency=self._own(frequency))
        return self._ask(Question(solve, rows, width=(3,), is_tuned=True))

    def _bands(self, rows: Reals, first: float, last: float, width: str) -> Bands:
        check_range(first, last, 1e-60)
        if width not in ("octave", "third"):
            raise _core.InputError(f"width: expected octave or third, found {width!r}")
        names = numpy.array(_core.band_names(first, last, width == "octave"))
        squares = numpy.empty((len(names), *rows.shape[:-1]))
        report = self._plan.bands(first, last, width == "octave", rows.reshape(-1),
                                  squares.reshape(-1)) if squares.size > 0 else None
        squares = numpy.moveaxis(squares, 0, -1)
        with numpy.errstate(divide="ignore"):
            bands = Bands(names, squares, 10 * numpy.log10(squares / self._plan.reference**2))
        if report:
            self._hear(self._news(report), bands, 2 * report.error * squares)
        return bands

    def _news(self, report: _core.Report) -> _core.Report:
        report.warnings = [each for each in report.warnings if each not in self._plan.warnings]
        return report

    def _ask(self, question: Question) -> NDArray[Any]:
        if (known := self._divert(question)) is not None:
            return known
        rows = question.rows
        answers: NDArray[Any] = numpy.empty(rows.shape[:-1] + question.width, question.kind)
        if answers.size == 0:
            return answers
        if question.is_tuned and len(self._plan.frequencies) > 1:
            for frequency in numpy.unique(rows[..., -1]):
                picker, picked = copy.copy(self), rows[..., -1] == frequency
                picker._plan = self._plan.picking(frequency)
                own = rows[picked]
                own[:, -1] = picker._plan.frequencies[0]
                answers[picked] = picker._ask(replace(question, rows=own))
            return answers
        report = question.solve(self._plan, numpy.ascontiguousarray(rows).reshape(-1),
                                answers.reshape(-1).view(numpy.float64))
        errors = numpy.resize(report.errors or [numpy.nan], answers.shape)
        self._hear(self._news(report), answers, errors)
        return answers
