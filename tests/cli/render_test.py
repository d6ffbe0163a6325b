"""The render command: its formats, and what it leaves behind when things go wrong."""

import json
import os
import resource
import shutil
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from program import DISC, ProgramTest, table

SMALL = ("--quality", "draft", "--view=0,0,2", "--size", "65x49")
FILM = ("render", "disc.json", "--times", "0.2:1.6:8", *SMALL)


def decoded(path: Path) -> NDArray[np.float64]:
    """The frames of a picture or a film, cut to the size that was asked for."""
    raw = subprocess.run(
        ["ffmpeg", "-v", "error", "-i", f"file:{path}", "-vsync", "passthrough", "-vf",
         "format=rgb24,crop=65:49:0:0", "-f", "rawvideo", "-"], capture_output=True, check=True)
    return np.frombuffer(raw.stdout, np.uint8).reshape(-1, 49, 65, 3).astype(float)


def described(path: Path) -> dict[str, Any]:
    """What ffprobe says of a film's stream, with its frames as packets."""
    raw = subprocess.run(["ffprobe", "-v", "error", "-show_streams", "-show_packets", "-of", "json",
                          path], capture_output=True, check=True)
    facts = json.loads(raw.stdout)
    return dict(facts["streams"][0], packets=facts["packets"])


def limit_file_size() -> None:
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))


class ConeTest(ProgramTest):
    def test_the_cone_is_a_picture_or_a_film_in_which_the_present_rises(self) -> None:
        cone = ("render", "disc.json", "--camera", "cone", "--quality", "draft", "--size", "65x49",
                "--no-axes", "--no-time-stamp", "--no-color-bar")
        self.succeed(*cone, "--times", "0.2:5:2", "--out", "cone.gif")
        early, late = decoded(self.folder / "cone.gif")
        self.assertGreater(np.abs(early - late).max(), 60)
        reds = []
        for colour_range in ("0.01", "100"):
            self.succeed(*cone, "--range", colour_range, "--out", "cone.png")
            picture = decoded(self.folder / "cone.png")[0]
            reds.append(int((picture[..., 0] > picture[..., 2] + 40).sum()))
        self.assertGreater(reds[0], reds[1] + 20)
        self.assert_refuses("probe --kelvin", *cone, "--out", "v.npy")
        self.assert_refuses("intensity", *cone, "--intensity", "--out", "v.png")


class SavedViewTest(ProgramTest):
    def test_it_stands_for_the_flags_of_a_picture_but_not_of_an_array(self) -> None:
        sources = [{"kind": "plane", "frequency": 2}]
        view = {"center": [1, 0], "half_width": 1, "aspect": 65 / 98, "time": 0.1, "range": 0.5,
                "settled": True, "intensity": True, "scattered": True}
        self.write_scene("plain.json", sources=sources, obstacles=[DISC])
        self.write_scene("prepared.json", sources=sources, obstacles=[DISC], view=view)

        def drawn(scene: str, name: str, *flags: str) -> bytes:
            self.succeed("render", scene, "--quality=draft", "--size=65x49", "--out", name, *flags)
            return (self.folder / name).read_bytes()

        flags = ("--view=1,0,2", "--time=0.1", "--range=0.5", "--steady", "--intensity",
                 "--scattered")
        self.assertEqual(drawn("prepared.json", "a.png"), drawn("plain.json", "a.png", *flags))
        self.assertNotEqual(drawn("prepared.json", "a.png"), drawn("plain.json", "a.png"))
        self.assertEqual(drawn("prepared.json", "a.png", "--no-saved-view"),
                         drawn("plain.json", "a.png"))
        self.assertEqual(drawn("prepared.json", "a.npy"), drawn("plain.json", "a.npy"))


class RenderTest(ProgramTest):
    def assert_npy_is_probe(self, scene: str, times: tuple[float, float], view: tuple[float, ...],
                            *flags: str) -> NDArray[np.float32]:
        x, y, half_width = view
        self.succeed("render", scene, "--times", f"{times[0]}:{times[1]}:2", *flags,
                     f"--view={x},{y},{half_width}", "--size", "40x30", "--out", "u.npy")
        frames: NDArray[np.float32] = np.load(self.folder / "u.npy")
        self.assertEqual((frames.shape, frames.dtype), ((2, 30, 40), np.float32))
        pixel = half_width / 20
        rows = [f"{x + (j - 19.5) * pixel},{y - (i - 14.5) * pixel},{t}\n"
                for t in times for i in range(30) for j in range(40)]
        output, _ = self.start("probe", scene, "--points", "-", *flags).communicate(
            "x,y,t\n" + "".join(rows))
        truth = np.array([row["u"] for row in table(output)]).reshape(frames.shape)
        for frame, right in zip(frames, truth):
            np.testing.assert_allclose(frame, right, rtol=0, atol=1e-5 * np.abs(right).max())
        return frames

    def test_npy_is_what_probe_gives_at_the_same_pixels(self) -> None:
        frames = self.assert_npy_is_probe("disc.json", (0.5, 1.2), (0.3, -0.1, 1.5))
        self.assertEqual(frames[1, 13, 27], 0)

    def test_npy_shows_nothing_behind_a_sheet(self) -> None:
        sheet = {"shape": "wall", "points": [[-0.3, -0.3], [0.3, 0.3]], "thickness": 0,
                 "boundary": "hard"}
        self.write_scene("sheet.json", version=2, obstacles=[sheet],
                         sources=[{"kind": "pulse", "center": [-0.2, 0.2], "sigma": 0.05}])
        frame = self.assert_npy_is_probe("sheet.json", (0.2, 0.25), (0.001, 0, 0.1))[1]
        behind = np.add.outer(np.arange(30), np.arange(40)) >= 34
        self.assertGreater(np.abs(frame[~behind]).max(), 0.1)
        self.assertLess(np.abs(frame[behind]).max(), 1e-4)

    def test_npy_goes_on_decaying(self) -> None:
        frames = self.assert_npy_is_probe("free.json", (1e9, 1e12), (0, 0, 1))
        # The wake of a Gaussian of height 1 is −σ²/t².
        np.testing.assert_allclose(frames[:, 15, 20], [-1e-20, -1e-26], rtol=1e-2)

    def test_npy_of_the_scattered_intensity_is_0_in_an_obstacle(self) -> None:
        wave = {"kind": "plane", "frequency": 1, "amplitude": 2}
        self.write_scene("lit.json", version=2, sources=[wave], obstacles=[DISC])
        self.succeed("render", "lit.json", "--steady", "--intensity", "--scattered",
                     "--view=0.9,0,0.21", "--size", "200x1", "--out", "u.npy")
        row = np.load(self.folder / "u.npy")[0]
        self.assertFalse(row[6:-6].any())
        # On a soft wall the scattered wave cancels the incident one, whose mean square is 2.
        np.testing.assert_allclose(row[[4, -5]], 2, rtol=0.01)

    def test_a_lone_endless_tone_fills_a_view_of_several_waves(self) -> None:
        tone = {"kind": "tone", "center": [0, 0], "sigma": 0.1, "frequency": 1}
        self.succeed("render", self.write_scene("tone.json", sources=[tone], obstacles=[]),
                     "--size", "160x90", "--out", "u.npy")
        diagonal = np.load(self.folder / "u.npy")[np.arange(45), np.arange(45) * 16 // 9]
        self.assertGreater(np.count_nonzero(np.diff(np.sign(diagonal))), 12)
        # From the corner to a quarter of the way out, the amplitude grows by √4.
        self.assertGreater(np.abs(diagonal[:6]).max(), 0.4 * np.abs(diagonal[30:36]).max())

    def test_only_a_series_has_a_first_axis(self) -> None:
        self.succeed("render", "free.json", "--time", "1", *SMALL, "--out", "a.npy")
        self.succeed("render", "free.json", "--times", "1:1:1", *SMALL, "--out", "b.npy")
        self.assertEqual(np.load(self.folder / "a.npy").shape, (49, 65))
        self.assertEqual(np.load(self.folder / "b.npy").shape, (1, 49, 65))

    def test_films_hold_the_frames_at_odd_sizes_under_any_name(self) -> None:
        self.succeed(*FILM, "--out", "frame.png")
        frames = np.concatenate([decoded(self.folder / f"frame_{i:04}.png") for i in range(8)])
        for name in ("-a b:%d 'é\" 波.mp4", "-a b:%d 'é\" 波.GIF"):
            self.succeed(*FILM, f"--out={name}")
            (self.folder / name).rename(self.folder / "film")
            film = decoded(self.folder / "film")
            self.assertEqual(film.shape, frames.shape)
            self.assertLess(np.abs(film - frames).mean(), np.abs(film - frames[::-1]).mean() / 2)

    def test_a_fast_gif_keeps_its_speed(self) -> None:
        for rate in (60, 120):
            self.succeed("render", "disc.json", "--times", f"0:1:{rate // 5}", *SMALL,
                         "--fps", str(rate), "--out", "a.gif")
            delays = [packet["duration"] for packet in described(self.folder / "a.gif")["packets"]]
            self.assertEqual(delays, [2] * 10)

    def test_an_mp4_names_its_colours_and_does_without_h264(self) -> None:
        self.succeed(*FILM, "--out", "a.mp4")
        facts = described(self.folder / "a.mp4")
        keys = ("codec_name", "color_space", "color_primaries", "color_transfer")
        self.assertEqual([facts[key] for key in keys], ["h264", "bt709", "bt709", "iec61966-2-1"])

        ffmpeg = self.folder / "ffmpeg"
        ffmpeg.write_text('#!/bin/sh\ncase "$*" in *"-c:v lib"*) exit 1;; esac\n'
                          f'exec {shutil.which("ffmpeg")} "$@"\n')
        ffmpeg.chmod(0o755)
        self.environment["PATH"] = str(self.folder)
        self.succeed(*FILM, "--out", "a.mp4")
        self.assertEqual(described(self.folder / "a.mp4")["codec_name"], "mpeg4")
        ffmpeg.write_text("#!/bin/sh\nexit 1\n")
        self.assert_leaves_the_old_file("needs an H.264 or MPEG-4 encoder", "a.mp4")

    def assert_leaves_the_old_file(self, cause: str, name: str, **options: object) -> None:
        (self.folder / name).write_text("precious")
        before = self.names()
        self.assert_fails(1, cause, self.start(*FILM, "--out", name, **options))
        self.assertEqual((self.names(), (self.folder / name).read_text()), (before, "precious"))

    def test_ffmpeg_missing_or_dying(self) -> None:
        tools = self.folder / "tools"
        tools.mkdir()
        self.environment["PATH"] = str(tools)
        self.assert_leaves_the_old_file("ffmpeg, which was not found", "a.mp4")
        for script, cause in [("echo no such encoder >&2; exit 1", "no such encoder"),
                              ("read -r line; kill -9 $$", "signal 9"), ("exit 0", "ffmpeg")]:
            (tools / "ffmpeg").write_text(f"#!/bin/sh\n{script}\n")
            (tools / "ffmpeg").chmod(0o755)
            self.assert_leaves_the_old_file(cause, "a.gif")

    def test_no_room_on_the_disk(self) -> None:
        self.environment["MESA_SHADER_CACHE_DISABLE"] = "true"
        for name, cause in [("a.npy", "too large"), ("a.mp4", "ffmpeg"), ("a.gif", "ffmpeg")]:
            self.assert_leaves_the_old_file(cause, name, preexec_fn=limit_file_size)

    def test_a_remark_from_ffmpeg_is_no_failure(self) -> None:
        ffmpeg = self.folder / "ffmpeg"
        ffmpeg.write_text(f'#!/bin/sh\necho no version information >&2\n'
                          f'echo "$*" >>calls\nexec {shutil.which("ffmpeg")} "$@"\n')
        ffmpeg.chmod(0o755)
        self.environment["PATH"] = str(self.folder)
        self.succeed(*FILM, "--out", "a.mp4")
        self.assertEqual(len(decoded(self.folder / "a.mp4")), 8)
        self.assertIn("66x50", (self.folder / "calls").read_text().splitlines()[0])

    def test_a_driver_that_fails_gives_way_to_the_software_renderer(self) -> None:
        self.environment["GALLIUM_DRIVER"] = "none"
        process = self.start(*FILM, "--out", "a.gif")
        process.communicate()
        self.assertEqual((process.returncode, len(decoded(self.folder / "a.gif"))), (0, 8))

    def test_no_egl_driver(self) -> None:
        self.environment["__EGL_VENDOR_LIBRARY_FILENAMES"] = os.devnull
        self.assert_leaves_the_old_file("needs EGL and OpenGL 3.3", "a.gif")
        self.succeed(*FILM, "--out", "a.npy")

    def test_bad_flags_are_named(self) -> None:
        for cause, *flags in [("--size", "--size", "8193x10"), ("WxH", "--size", "100"),
                              ("--view", "--view=0,0,0"), ("--time", "--time=-1"),
                              ("--times", "--times=-1:2:3"), ("--sheet", "--sheet", "1,,2"),
                              ("only one", "--time", "1", "--times", "0:1:2"),
                              ("--colors", "--colors", "jet"), ("frame rate", "--fps", "1e9")]:
            self.assert_refuses(cause, "render", "disc.json", "--out", "a.png", *flags)
        self.assert_refuses(".mp4", "render", "disc.json", "--out", "a.avi")
        self.assert_refuses("sheet", "render", "disc.json", "--out", "a.gif", "--sheet", "1,2")
