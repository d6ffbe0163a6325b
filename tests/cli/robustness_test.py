"""Bad input, odd names, and the ways in which a command can be cut short."""

import glob
import os
import pty
import resource
import shutil
import signal
import time
import unittest

from program import DISC, PATIENCE, PULSE, ProgramTest

LONG_FILM = ("render", "disc.json", "--times", "0:2:50000", "--size", "64x64")


class BadInput(ProgramTest):
    def test_arguments(self) -> None:
        self.assert_refuses("nearest command is probe", "prob", "free.json")
        self.assert_refuses("SCENE is required", "info")
        self.assert_refuses("--points is required", "probe", "free.json")
        self.assert_refuses("nearest known one is --points", "probe", "free.json", "--point=a")
        self.assert_refuses("one argument too many", "info", "free.json", "disc.json")
        self.assert_refuses("absent.json: cannot be read", "absent.json")
        self.assert_refuses(".csv, .npy", "farfield", "free.json", "--out", "a.txt")
        self.assert_refuses("folder does not exist", "farfield", "free.json", "--out", "no/a.csv")
        self.assert_refuses("FIRST:LAST:COUNT", "farfield", "free.json", "--times", "0:1")
        self.assert_refuses("limit of", "farfield", "free.json", "--times", "0:1:9999999")
        self.assert_refuses("--frequency", "farfield", "free.json", "--frequency", "1e6")
        for flag in ("--quality", "--cell", "--charts", "--grid", "--threads", "--effort",
                     "--memory"):
            for value in ("0", "-1", "nan", "inf", "many", ""):
                self.assert_refuses(f"{flag}: expected", "info", "free.json", flag, value)

    def test_scenes(self) -> None:
        def refuses(cause: str, **members: object) -> None:
            self.assert_refuses(cause, "info", self.write_scene("bad.json", **members))

        refuses("bad.json: line 1: sources[0].sigma", sources=[PULSE | {"sigma": float("nan")}])
        refuses("no source", sources=[])
        refuses("wholly inside", obstacles=[DISC | {"radius": 2}])
        refuses("bad.json: ", obstacles=[DISC | {"center": [1e6, 0]}])
        refuses("limit of 10000", obstacles=[DISC] * 10_001)
        refuses("limit of 1000000 values", probes=[0] * 2_000_000)
        self.assert_refuses("limit of 160 MB", "info", "/dev/zero")
        self.assert_refuses("free.json: ", "probe", "free.json", "--points=-", "--grid=100000")

    def test_the_largest_scene_file_is_accepted(self) -> None:
        self.assertIn("grid", self.succeed(
            "info", self.write_scene("large.json", description="a" * 16_000_000)))

    def test_tables(self) -> None:
        command = ("probe", "free.json", "--points", "-")
        self.assert_refuses("standard input: line 3: column t: \"-1\" is a negative time", *command,
                            given="x,y,t\n0,0,1\n0,0,-1\n")
        self.assert_refuses("limit of 10000000", *command, given="x,y,t\n" + "0,0,1\n" * 10_000_001)


class OddNames(ProgramTest):
    def test_work_for_reading_and_for_writing(self) -> None:
        expected = self.succeed("probe", "free.json", "--points", "points.csv")
        for stem in ("a b", "it's \"x\"", "100%d{}", "http:a", "-dash", "волна 波", "[1,2]", "a\nb",
                     os.fsdecode(b"caf\xe9")):
            with self.subTest(stem):
                shutil.copy(self.folder / "free.json", self.folder / f"{stem}.json")
                shutil.copy(self.folder / "points.csv", self.folder / f"{stem}.csv")
                self.assertEqual(self.succeed("probe", f"{stem}.json", "--points", f"{stem}.csv"),
                                 expected)
                self.succeed("farfield", f"{stem}.json", "--times=0:1:2", "--out", f"{stem}.npy")
                self.assertIn(f"{stem}.npy", self.names())


class CutShort(ProgramTest):
    def test_a_closed_pipe_ends_a_command_quietly(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        process = self.start("probe", "free.json", "--points", "points.csv", stdout=writer)
        os.close(writer)
        self.assertEqual((process.communicate(timeout=PATIENCE)[1], process.returncode), ("", 1))

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs the device that is always full")
    def test_results_that_do_not_fit_are_a_failure(self) -> None:
        with open("/dev/full", "w") as full:
            self.assert_fails(1, "No space left", self.start("info", "free.json", stdout=full))

    def test_a_write_that_fails_leaves_the_old_file(self) -> None:
        (self.folder / "far.npy").write_text("old")
        before = self.names()
        process = self.start("farfield", "free.json", "--out", "far.npy", preexec_fn=lambda:
                             resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assert_fails(1, "far.npy: cannot be written", process)
        self.assertEqual(((self.folder / "far.npy").read_text(), self.names()), ("old", before))

    def test_an_interrupted_export_leaves_the_old_file(self) -> None:
        for name, ending in (("a.npy", signal.SIGINT), ("a.mp4", signal.SIGTERM),
                             ("b.npy", signal.SIGKILL)):
            with self.subTest(name):
                (self.folder / name).write_text("old")
                before = self.names()
                process = self.start(*LONG_FILM, "--out", name, preexec_fn=lambda:
                                     signal.signal(signal.SIGINT, signal.SIG_DFL))
                while not glob.glob(".*/*", root_dir=self.folder) and process.poll() is None:
                    time.sleep(0.01)
                process.send_signal(ending)
                self.assertEqual(process.communicate(timeout=PATIENCE), ("", ""))
                self.assertEqual(process.returncode, -ending)
                self.assertEqual((self.folder / name).read_text(), "old")
                if ending != signal.SIGKILL:
                    self.assertEqual(self.names(), before)

    def test_a_terminal_shows_progress(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.start(*LONG_FILM, "--out", "a.npy", stderr=terminal)
        os.close(terminal)
        self.assertRegex(os.read(screen, 100), rb"^\r\w.* \d+%")
