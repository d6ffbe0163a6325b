"""Responses, resonances, units and measured data, through the commands."""

import math
import struct
import wave
import zlib
from typing import Any

import numpy as np

from program import ROOT, ProgramTest, table

POINT = {"kind": "point", "center": [0, 0], "frequency": 100}
SQUARE = {"shape": "polygon", "points": [[1, 0], [2, 0], [2, 1], [1, 1]]}
EXTENT = {"extent": [1, 2, 0, 1]}


def grey_png(rows: list[bytes]) -> bytes:
    def chunk(kind: bytes, body: bytes) -> bytes:
        check = struct.pack(">I", zlib.crc32(kind + body))
        return struct.pack(">I", len(body)) + kind + body + check

    header = struct.pack(">IIBBBBB", len(rows[0]), len(rows), 8, 0, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows))
    chunks = chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + chunks


class Acoustics(ProgramTest):
    def in_air(self, **members: Any) -> str:
        usual = {"version": 3, "units": "si", "sources": [POINT]}
        return self.write_scene("air.json", **usual | members)

    def test_a_response_in_pascals_and_decibels(self) -> None:
        scene = self.in_air(space="axisymmetric")
        ask = ("probe", scene, "--points=-", "--steady")
        given = "x (cm),y (mm)\n160,1200\n"
        rows = table(self.succeed(*ask, "--frequencies=100:300:3", "--decibels", given=given))
        self.assertEqual([(row["frequency"], row["x"], row["y"]) for row in rows],
                         [(100, 1.6, 1.2), (200, 1.6, 1.2), (300, 1.6, 1.2)])
        for row in rows:
            self.assertAlmostEqual(row["level"], 84.95, delta=0.03)
            lag = math.remainder(row["phase"] + 720 * row["frequency"] / 343, 360)
            self.assertAlmostEqual(lag, 0, delta=0.2)
        bands = table(self.succeed(*ask, "--frequencies=125:250", "--bands=third", given=given))
        self.assertEqual([row["frequency"] for row in bands], [125, 160, 200, 250])
        self.assertAlmostEqual(bands[2]["mean_square"], 1 / 8, delta=5e-4)
        [row] = table(self.succeed("farfield", scene, "--power"))
        self.assertAlmostEqual(row["power"] * 1.204 * 343, 2 * math.pi, delta=0.02)

    def test_the_modes_of_a_room_and_a_shape(self) -> None:
        room = str(ROOT / "assets/gallery/living-room.json")
        rows = table(self.succeed("modes", room, "--frequencies=20:75"))
        np.testing.assert_allclose([row["frequency"] for row in rows],
                                   [343 / 8, 343 / 6, 343 * 5 / 24], rtol=1e-3)
        self.succeed("render", room, "--mode=45", "--intensity", "--view=2,1.5,2", "--size=8x2",
                     "--out=shape.npy")
        np.testing.assert_allclose(np.load(self.folder / "shape.npy")[0],
                                   np.cos(np.pi * (np.arange(8) + 0.5) / 8)**2 / 2, atol=0.02)

    def test_a_recording_is_heard_as_it_was_played(self) -> None:
        def note(t: Any) -> Any:
            return np.exp(-((t - 0.25) / 0.05)**2) * np.sin(2 * np.pi * 300 * t)

        with wave.open(str(self.folder / "note.wav"), "wb") as file:
            file.setparams((2, 2, 44100, 0, "NONE", ""))
            played = 16384 * note(np.arange(22050) / 44100)
            file.writeframes(played.repeat(2).astype("<i2").tobytes())
        source = {"kind": "point", "center": [0, 0],
                  "signal": {"file": "note.wav", "highest_frequency": 1000}}
        scene = self.in_air(space="axisymmetric", sources=[source], probes=[[2, 0]])
        t = np.linspace(0.2, 0.3, 101)
        rows = table(self.succeed("probe", scene, "--points=-",
                                  given="x,y,t\n" + "".join(f"2,0,{each}\n" for each in t)))
        np.testing.assert_allclose([row["u"] for row in rows], note(t - 2 / 343) / 4, atol=1e-3)
        self.succeed("probe", scene, "--wav=heard.wav", "--seconds=1")
        with wave.open(str(self.folder / "heard.wav")) as heard:
            samples = np.frombuffer(heard.readframes(48000), "<i2")
        self.assertEqual(np.abs(np.fft.rfft(samples)).argmax(), 300)

    def test_a_picture_is_a_map(self) -> None:
        (self.folder / "c.png").write_bytes(grey_png([bytes([0, 51]), bytes([255, 102])]))
        first, second = (
            table(self.succeed("probe", self.in_air(media=[SQUARE | {"speed": EXTENT | data}]),
                               "--points=-", "--steady", "--quality=draft", given="x,y\n3,1\n"))
            for data in ({"file": "c.png", "range": [200, 300]},
                         {"values": [[200, 220], [300, 240]]}))
        self.assertAlmostEqual(first[0]["amplitude"], second[0]["amplitude"], delta=1e-5)

    def test_bad_data_names_its_cause(self) -> None:
        np.save(self.folder / "hole.npy", [[300, np.nan], [300, 300]])
        np.save(self.folder / "row.npy", [300, 310])
        np.save(self.folder / "noise.npy", np.random.default_rng(1).normal(size=1000))
        for cause, name in (("row 0, column 1", "hole.npy"), ("the shape (2)", "row.npy"),
                            ("media[0].speed.file: ", "absent.npy")):
            scene = self.in_air(media=[SQUARE | {"speed": EXTENT | {"file": name}}])
            self.assert_refuses(cause, "info", scene)
        wall = SQUARE | {"boundary": "impedance", "impedance": [[100, 2, 1], [200, -0.5, 1]]}
        self.assert_refuses("impedance[1]: is not passive", "info", self.in_air(obstacles=[wall]))
        hiss = {"kind": "point", "center": [0, 0], "signal": {"file": "noise.npy", "rate": 1e6}}
        self.assert_refuses("highest_frequency", "info",
                            self.in_air(sources=[hiss], obstacles=[SQUARE]))
        self.assert_refuses("--frequencies", "modes", "disc.json", "--frequencies=3:1")
