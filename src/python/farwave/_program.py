"""Pictures and the window. They run as the program, so no OpenGL enters this process."""

import json
import os
import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy
from numpy.typing import NDArray

from farwave import _core
from farwave._warning import ToleranceError, warn

PROGRAM = Path(__file__).with_name("bin") / "farwave"
_STATUS_OF_BAD_INPUT = 2
_STATUS_OF_SHORTFALL = 3


@dataclass(frozen=True)
class Frame:
    """A picture. A notebook shows it, and Matplotlib takes it as an array of red, green and blue.

        pyplot.imshow(frame, extent=frame.extent)
    """

    png: bytes = field(repr=False)
    extent: tuple[float, float, float, float]  # left, right, bottom, top

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        pixels, width, height = _core.decode_png(self.png)
        return numpy.array(numpy.frombuffer(pixels, numpy.uint8).reshape(height, width, 3), dtype)

    def _repr_png_(self) -> bytes:
        return self.png


def _complaints_of(command: list[str | Path], folder: str) -> tuple[int, str]:
    """Its status and its lines. It shows its progress if this process is on a terminal."""
    shown = os.isatty(2)
    ours, theirs = os.openpty() if shown else os.pipe()
    heard = b""
    with open(ours, "rb", buffering=0) as errors:
        with open(theirs, "wb") as lent:
            process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stderr=lent,
                                       env=os.environ | {"FARWAVE_DIAGNOSTICS": "json"})
        try:
            while block := errors.read(4096):
                heard += block
                if shown and block.startswith(b"\r") and b"farwave: " not in block:
                    os.write(2, block)
        except OSError:
            pass  # how a terminal says that its writer has gone
        except BaseException:
            process.kill()
            raise
        finally:
            process.wait()
    return process.returncode, heard.decode(errors="replace")


def _in_own_names(message: str) -> str:
    """Each of the program's flags is the argument of that name."""
    return re.sub(r"(?<!\S)--(?=[a-z])", "", message.replace("--time:", "t:"))


def render(scene: str, flags: Iterable[str], known_warnings: list[_core.Diagnostic],
           extent: tuple[float, float, float, float]) -> Frame:
    with tempfile.TemporaryDirectory(prefix="farwave-") as folder:
        Path(folder, "scene").write_text(scene, encoding="utf-8")
        status, text = _complaints_of([PROGRAM, "render", "scene", "--out=frame.png", *flags],
                                      folder)
        lines = [line.removeprefix("farwave: ") for line in text.splitlines()
                 if line.startswith("farwave: ")]
        if status not in (0, _STATUS_OF_SHORTFALL):
            failure = _core.InputError if status == _STATUS_OF_BAD_INPUT else RuntimeError
            raise failure(_in_own_names(lines[-1]) if lines else
                          f"{PROGRAM} ended with the status {status}")
        said = [_core.Diagnostic(*json.loads(line)) for line in lines]
        shortfall = said.pop() if status == _STATUS_OF_SHORTFALL else None
        warn(warning for warning in said if warning not in known_warnings)
        frame = Frame(Path(folder, "frame.png").read_bytes(), extent)
        if shortfall:
            raise ToleranceError(str(shortfall), frame, numpy.nan)
        return frame


def open_window(scene: str) -> "subprocess.Popen[bytes]":
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        raise RuntimeError("the window needs a display, and there is none; Solver.draw needs none")
    # The user may save to this file, so it goes only if it is unchanged when the window closes.
    path = Path(tempfile.mkdtemp(prefix="farwave-"), "scene.json")
    path.write_text(scene, encoding="utf-8")
    process = subprocess.Popen([PROGRAM, path], stdin=subprocess.DEVNULL, start_new_session=True)

    def tidy_up() -> None:
        process.wait()
        if list(path.parent.iterdir()) == [path] and path.read_text(encoding="utf-8") == scene:
            path.unlink()
            path.parent.rmdir()

    threading.Thread(target=tidy_up, daemon=True).start()
    return process
