"""Turns the solver's warnings into Python's."""

import inspect
import warnings
from collections.abc import Iterable
from typing import Any
from pathlib import Path


class SolveWarning(UserWarning):
    """Some of the numbers may be wrong. The message says which, and what would mend them."""


class ToleranceError(RuntimeError):
    """An answer that fell short. It holds the `value` reached, and the size of its `error`."""

    __module__ = "farwave"

    def __init__(self, message: str, value: Any = None, error: Any = None) -> None:
        super().__init__(message)
        self.value = value
        self.error = error


def warn(messages: Iterable[str]) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, SolveWarning, stacklevel=level)
