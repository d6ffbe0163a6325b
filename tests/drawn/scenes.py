"""Seeded scenes such as people draw: round numbers, shapes that touch, and features combined."""

import math
import random
from typing import Any

Json = dict[str, Any]

DENSITIES = [0.001, 0.01, 0.1, 0.5, 1, 1, 1.05, 2, 3, 8, 10, 20, 100, 1000]
GAPS = [0, 0, 1e-7, 0.001, 0.005, 0.01, 0.02, 0.05, -0.05]
PUSH = "exp(-((t-0.6)/0.15)^2)"


class Drawing:
    def __init__(self, seed: int) -> None:
        self.dice = random.Random(seed)
        self.pick = self.dice.choice
        self.spun = self.dice.random() < 0.2
        self.x = self.y = 0.0

    def move(self) -> None:
        self.x = self.dice.randint(-3, 3) / 10
        self.y = self.dice.randint(0 if self.spun else -3, 3) / 10

    def points(self, *offsets: tuple[float, float]) -> list[list[float]]:
        return [[round(self.x + dx, 9), round(self.y + dy, 9)] for dx, dy in offsets]

    def polygon(self, *offsets: tuple[float, float]) -> Json:
        return {"shape": "polygon", "points": self.points(*offsets)}

    def block(self, left: float, bottom: float, width: float, height: float) -> Json:
        right, top = left + width, bottom + height
        return self.polygon((left, bottom), (right, bottom), (right, top), (left, top))

    def disc(self, radius: float, dx: float = 0) -> Json:
        return {"shape": "circle", "center": self.points((dx, 0))[0], "radius": radius}

    def wavy(self, radius: float) -> Json:
        lobes, depth = self.pick([3, 5, 8, 13]), self.pick([0.05, 0.2, 0.4])
        count = self.pick([40, 100, 240])
        turns = [2 * math.pi * i / count for i in range(count)]
        radii = [radius * (1 + depth * math.sin(lobes * turn)) for turn in turns]
        return self.polygon(*((r * math.cos(a), r * math.sin(a)) for r, a in zip(radii, turns)))

    def figure(self, thicknesses: list[float]) -> list[Json]:
        self.move()
        size, gap, thickness = self.pick([0.1, 0.2, 0.3]), self.pick(GAPS), self.pick(thicknesses)
        mouth = self.pick([0.02, 0.05])

        def wall(*offsets: tuple[float, float]) -> Json:
            return {"shape": "wall", "points": self.points(*offsets), "thickness": thickness}

        return self.pick([
            [self.disc(size)],
            [self.wavy(size)],
            [self.block(0, 0, size, self.pick([0.02, 0.1, 0.2, 0.4]))],
            [self.polygon((0, 0), (0.4, 0), (0.1, size))],
            [wall((0, 0), self.pick([(0, 2 * size), (2 * size, 0), (size, size), (0.3, 0.1)]))],
            [wall((0.3, 0), (0, 0), (0.3, size))],
            [wall(*((i / 50, 0.05 * math.sin(i / 2)) for i in range(25)))],
            [wall((-size, 0), (size, 0)), wall((0, gap), (0, 0.3))],
            [wall((0, -0.3), (0, 0)), wall((0, gap), (0, 0.3))],
            [wall((0, mouth), (0, 0.15), (0.3, 0.15), (0.3, -0.15), (0, -0.15), (0, -mouth))],
            [self.disc(size), self.disc(0.1, size + gap + 0.1)],
            [self.disc(size), wall((size + gap, -0.3), (size + gap, 0.3))],
            [self.block(-size, 0, size, 0.2), self.block(gap, self.pick([0, 0.1, 0.2]), 0.2, 0.2)],
        ])

    def boundary(self) -> Json:
        impedance = {"boundary": "impedance", "impedance": self.pick([0.01, 0.1, 0.5, 1, 2, 10])}
        return self.pick([{}, {"boundary": "hard"}, {"boundary": "hard"}, impedance])

    def material(self) -> Json:
        return {"speed": self.pick([0.5, 0.7, 1, 1.5, 2]), "density": self.pick(DENSITIES)}

    def value(self) -> str:
        """For the figure that was drawn last."""
        return self.pick([PUSH, f"(x-({self.x})+0.03)*{PUSH}", f"(x>{self.x + 0.037:.3f})*{PUSH}",
                          f"(abs(y-({self.y}))<0.043)*{PUSH}"])

    def part(self) -> Json:
        self.move()
        pose = {"center": [self.x, 0 if self.spun else self.y],
                "direction": 0 if self.spun else self.pick([0, 0, 30, 180])}
        solid = {"thickness": self.pick([0, 0, 0.02])} | self.boundary()
        return pose | self.pick([
            {"kind": "slits", "length": 1, "count": self.pick([1, 2, 3]), "spacing": 0.25,
             "width": self.pick([0.02, 0.1])} | solid,
            {"kind": "mirror", "aperture": 0.6, "focal_length": self.pick([0.3, -0.4])} | solid,
            {"kind": "lens", "aperture": 0.6, "focal_length": 0.5, "density": self.pick([1, 1.5])},
        ])

    def source(self) -> Json:
        center = [self.pick([-0.6, -0.5, -0.4]), self.pick([0, 0, 0.2 if self.spun else -0.2])]
        frequency, sigma = self.pick([1, 2, 3]), self.pick([0.06, 0.08, 0.1])
        pulse = {"kind": "pulse", "center": center, "sigma": sigma}
        tone = {"kind": "tone", "center": center, "sigma": 0.03, "frequency": frequency}
        plane = {"kind": "plane", "direction": 0 if self.spun else self.pick([0, 0, 30, 45, 90])}
        return self.pick([pulse, pulse, tone, tone | {"cycles": 3},
                          plane | {"sigma": sigma}, plane | {"frequency": frequency}])


def drawn_scene(seed: int) -> Json:
    drawing = Drawing(seed)
    chance = drawing.dice.random
    solids, fluids = drawing.pick([(1, 0), (2, 0), (2, 0), (0, 1), (0, 2), (1, 1), (1, 1)])
    radiates = solids > 0 and chance() < 0.15
    obstacles, media = [], []
    for index in range(solids):
        shapes = drawing.figure([0, 0, 0, 0.005, 0.01, 0.02, 0.05])
        shared, mixed = drawing.boundary(), chance() < 0.25
        value = {"value": drawing.value()} if radiates and index == 0 else {}
        obstacles += [shape | (drawing.boundary() if mixed else shared) | value for shape in shapes]
    for _ in range(fluids):
        material = drawing.material()
        media += [shape | material for shape in drawing.figure([0.005, 0.01, 0.02, 0.05])]
    if solids and fluids and chance() < 0.3:
        drawing.x, drawing.y = -0.3, 0 if drawing.spun else -0.4
        media = [drawing.block(0, 0, 0.8, 0.8) | drawing.material()]
    return {"version": 2, "space": "axisymmetric" if drawing.spun else "plane",
            "sources": [] if radiates else [drawing.source()], "obstacles": obstacles,
            "media": media, "parts": [drawing.part()] if chance() < 0.15 else []}
