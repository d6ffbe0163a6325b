"""Turns the solver's warnings into Python's."""

import inspect
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from farwave._core import Diagnostic

_LISTS = ("sources", "obstacles", "media")


class SolveWarning(UserWarning):
    """Some of the numbers may be wrong. The message says which, and what would mend them.

    `items` holds what it is about, such as ("obstacles", 2), and `values` the message's figures.
    """

    __module__ = "farwave"
    items: tuple[tuple[str, int], ...] = ()
    values: tuple[float, ...] = ()


class SceneWarning(SolveWarning):
    """The scene or a point may not be what was meant, as when an obstacle covers it."""

    __module__ = "farwave"


class ResolutionWarning(SolveWarning):
    """No cell resolves something, such as a jump in a formula."""

    __module__ = "farwave"


class MethodWarning(SolveWarning):
    """The paper's method cannot take the scene, or loses it."""

    __module__ = "farwave"


_CLASSES = {"scene": SceneWarning, "resolution": ResolutionWarning, "method": MethodWarning}


class ToleranceError(RuntimeError):
    """An answer that fell short. It holds the `value` reached, and the size of its `error`."""

    __module__ = "farwave"

    def __init__(self, message: str, value: Any = None, error: Any = None) -> None:
        super().__init__(message)
        self.value = value
        self.error = error


def warn(diagnostics: Iterable[Diagnostic]) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back
    for diagnostic in diagnostics:
        warning = _CLASSES.get(diagnostic.category, SolveWarning)(str(diagnostic))
        warning.items = tuple((_LISTS[kind], index) for kind, index, _ in diagnostic.items)
        warning.values = tuple(diagnostic.values)
        warnings.warn(warning, stacklevel=level)
