"""Runs the built program in a folder of its own."""

import csv
import io
import json
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

BINARY = os.environ["FARWAVE"]
ROOT = Path(__file__).resolve().parents[2]
MEMORY_CAP = 2 << 30
PATIENCE = 300  # seconds; only a hang takes this long, even under a sanitizer

PULSE = {"kind": "pulse", "center": [0, 0], "sigma": 0.1}
DISC = {"shape": "circle", "center": [0.9, 0], "radius": 0.2}


def cap_memory() -> None:
    if "FARWAVE_SANITIZED" not in os.environ:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def table(text: str) -> list[dict[str, float]]:
    rows = csv.DictReader(io.StringIO(text))
    return [{name: float(cell) for name, cell in row.items()} for row in rows]


class ProgramTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.environment = {name: value for name, value in os.environ.items()
                            if name not in ("DISPLAY", "WAYLAND_DISPLAY")}
        self.write_scene("free.json")
        self.write_scene("disc.json", obstacles=[DISC])
        (self.folder / "points.csv").write_text("x,y,t\n0,0,0\n0.3,0.1,0.4\n")

    def write_scene(self, name: str, **members: Any) -> str:
        (self.folder / name).write_text(json.dumps({"version": 1, "sources": [PULSE]} | members))
        return name

    def names(self) -> set[str]:
        return {path.name for path in self.folder.iterdir()}

    def start(self, *arguments: str, **options: Any) -> "subprocess.Popen[str]":
        streams: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen([BINARY, *arguments], cwd=self.folder, env=self.environment,
                                   text=True, **(streams | options))
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def succeed(self, *arguments: str, given: str = "") -> str:
        """Return the standard output of a run that has nothing to warn of."""
        process = self.start(*arguments)
        output, errors = process.communicate(given, PATIENCE)
        self.assertEqual((process.returncode, errors), (0, ""))
        return output

    def assert_fails(self, status: int, cause: str, process: "subprocess.Popen[str]",
                     given: str = "") -> None:
        output, errors = process.communicate(given, PATIENCE)
        self.assertIn(cause, errors)
        self.assertEqual((process.returncode, output or "", errors.count("\n")), (status, "", 1))

    def assert_refuses(self, cause: str, *arguments: str, given: str = "") -> None:
        with self.subTest(arguments=arguments, cause=cause):
            self.assert_fails(2, cause, self.start(*arguments, preexec_fn=cap_memory), given)
