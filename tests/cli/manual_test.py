"""The manual and the schema keep up with the program."""

import json
import re

import jsonschema

from program import DISC, PULSE, ROOT, ProgramTest


class Manual(ProgramTest):
    def test_names_every_command_and_flag(self) -> None:
        commands = re.findall(r"^  farwave (\w+)", self.succeed("--help"), re.MULTILINE)
        self.assertIn("probe", commands)
        words = set(commands)
        for command in commands:
            words.update(re.findall(r"--[a-z-]+", self.succeed(command, "--help")))
        for page in ("commands.md", "farwave.1"):
            text = (ROOT / "docs" / page).read_text().replace("\\-", "-")
            self.assertEqual({word for word in words if word not in text}, set(), page)

    def test_gives_the_version(self) -> None:
        self.assertRegex(self.succeed("--version"), r"^farwave \d+\.\d+\.\d+\n$")


class Schema(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        schema = json.loads((ROOT / "docs/scene.schema.json").read_text())
        jsonschema.Draft7Validator.check_schema(schema)
        self.validator = jsonschema.Draft7Validator(schema)

    def test_accepts_the_scenes_of_the_project(self) -> None:
        page = (ROOT / "docs/scene-format.md").read_text()
        texts = re.findall(r"```json\n(.*?)```", page, re.DOTALL)
        for path in (*ROOT.glob("tests/scene/*.json"), *ROOT.glob("assets/gallery/*.json")):
            texts.append(path.read_text())
        for text in texts:
            self.validator.validate(json.loads(text))
            (self.folder / "scene.json").write_text(text)
            process = self.start("info", "scene.json")
            output, errors = process.communicate()
            self.assertTrue("grid" in output, text)

    def test_refuses_what_the_program_refuses(self) -> None:
        cases: list[dict[str, object]] = [
            {"version": 4}, {"view": {"center": [0, 0], "half_width": 0}},
            {"wave_speed": 0}, {"colour": "red"},
            {"sources": [PULSE | {"cycles": 2}]},
            {"sources": [PULSE | {"kind": "tone"}]},
            {"sources": [{"kind": "line", "points": [[0, 0], [0, 1]], "sigma": 0.1, "frequency": 2,
                          "cycles": 0}]},
            {"obstacles": [DISC | {"thickness": 1}]},
            {"obstacles": [DISC | {"impedance": 2}]},
            {"obstacles": [DISC | {"boundary": "impedance"}]},
            {"obstacles": [DISC | {"speed": 2}]},
            {"media": [DISC | {"boundary": "hard"}]},
            {"media": [DISC | {"speed": 0}]},
            {"media": [DISC | {"density": 0}]},
            {"parts": [{"kind": "slits", "center": [0, 0], "length": 2, "count": 2, "width": 0.1}]},
            {"parts": [{"kind": "lens", "center": [0, 0], "aperture": 1, "focal_length": 0}]},
            {"ruler": [[0, 0]]},
            {"media": [{"shape": "wall", "points": [[0, 0], [1, 0]], "thickness": 0}]}]
        for members in cases:
            name = self.write_scene("bad.json", **members)
            self.assertFalse(self.validator.is_valid(json.loads((self.folder / name).read_text())))
            self.assert_refuses(name, "info", name)
