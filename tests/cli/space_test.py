"""Full three dimensions, and meshes as people have them."""

import itertools
import json
import math
import struct

from program import ProgramTest, table

CORNERS = [(x, y, z) for x, y, z in itertools.product((-100, 100), (-200, 200), (-150, 150))]
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 3, 7, 5)]
FACES = [[CORNERS[quad[i]] for i in part] for quad in QUADS for part in ((0, 1, 2), (0, 2, 3))]
PLY = ("ply\nformat {} 1.0\nelement vertex 8\nproperty float x\nproperty float y\n"
       "property float z\nelement face 6\nproperty list uchar int vertex_indices\nend_header\n")


def lines(start, rows, end="\n"):
    return "".join(start + " ".join(map(str, row)) + end for row in rows)


def box_files():
    """Return one box, in millimetres, in each format."""
    facets = "".join("facet normal 0 0 0\nouter loop\n" + lines("vertex ", face)
                     + "endloop\nendfacet\n" for face in FACES)
    return {
        "text.stl": f"solid box\n{facets}endsolid box\n".encode(),
        "BINARY.STL": struct.pack("<80sI", b"solid", 12) + b"".join(
            struct.pack("<12fH", 0, 0, 0, *itertools.chain(*face), 0) for face in FACES),
        "quads.obj": ("mtllib missing.mtl\r\nusemtl wood\r\n" + lines("v ", CORNERS, "\r\n")
                      + lines("f ", [[i + 1 for i in quad] for quad in QUADS], "\r\n")
                      + "f 1 1 2\r\nl 1 8\r\n").encode(),
        "text.ply": (PLY.format("ascii") + lines("", CORNERS) + lines("4 ", QUADS)).encode(),
        "binary.ply": PLY.format("binary_big_endian").encode()
        + struct.pack(">24f", *itertools.chain(*CORNERS))
        + b"".join(struct.pack(">B4i", 4, *quad) for quad in QUADS)}


class Space(ProgramTest):
    def scene(self, *obstacles, source=None):
        source = source or {"kind": "pulse", "center": [-0.5, 0.1, 0.1], "sigma": 0.08}
        return self.write_scene("s.json", space="3d", sources=[source], obstacles=obstacles)

    def heard(self, obstacle):
        rows = lines("0.3 0.1 -0.2 ", [[i / 20] for i in range(40)])
        scene = self.scene(obstacle | {"boundary": "hard", "rotation": [10, 20, 30]})
        return [row["u"] for row in table(self.succeed(
            "probe", scene, "--cell", "0.04", "--points", "-", given="x y z t\n" + rows))]

    def test_reads_a_box_from_every_format(self):
        truth = self.heard({"shape": "box", "center": [0, 0, 0], "size": [0.2, 0.4, 0.3]})
        self.assertGreater(max(truth), 1e-3)
        for name, content in box_files().items():
            (self.folder / name).write_bytes(content)
            values = self.heard({"shape": "mesh", "file": name, "scale": 0.001})
            self.assertLess(math.dist(values, truth), 1e-4 * math.hypot(*truth), name)

    def test_names_a_mesh_that_is_damaged(self):
        for name, content in box_files().items():
            # An OBJ that has lost only faces is a sheet.
            for share in (0.1, 0.4, 0.6) if name.endswith("obj") else (0.1, 0.4, 0.6, 0.8, 0.93):
                (self.folder / name).write_bytes(content[:int(share * len(content))])
                self.assert_refuses(name, "info", self.scene({"shape": "mesh", "file": name}))

    def test_suggests_a_scale_for_a_mesh_in_the_wrong_unit(self):
        (self.folder / "box.stl").write_bytes(box_files()["text.stl"])
        for source in (None, {"kind": "plane", "frequency": 3}):
            scene = self.scene({"shape": "mesh", "file": "box.stl"}, source=source)
            self.assert_refuses('"scale"', "info", scene)

    def test_gives_a_far_field_at_every_elevation(self):
        scene = self.scene({"shape": "half_space", "boundary": "hard"},
                           source={"kind": "point", "center": [0, 0, 0.3], "frequency": 1})
        rows = table(self.succeed("farfield", scene, "--steady", "--angles", "0:90:2",
                                  "--elevations", "0:90:7"))
        self.assertEqual([(row["angle"], row["elevation"]) for row in rows[:3]],
                         [(0, 0), (90, 0), (0, 15)])
        for row in rows:
            truth = 2 * math.cos(0.6 * math.pi * math.sin(math.radians(row["elevation"])))
            self.assertAlmostEqual(row["amplitude"], abs(truth), delta=5e-3)

    def test_holds_the_optical_theorem(self):
        box = {"shape": "box", "center": [0, 0, 0], "size": [0.2, 0.4, 0.3], "boundary": "hard"}
        scene = self.scene(box, source={"kind": "plane", "direction": [1, 2, 3], "frequency": 2})
        row, = table(self.succeed("farfield", scene, "--cross-section", "--tolerance", "0.01"))
        self.assertAlmostEqual(row["scattering"] / row["extinction"], 1, delta=0.01)

    def test_gives_three_coordinates_for_the_centre(self):
        self.assertEqual(len(json.loads(self.succeed("info", self.scene()))["center"]), 3)

    def test_refuses_what_the_space_lacks(self):
        self.assert_refuses("--elevations", "farfield", "free.json", "--elevations", "0:90:3")
        self.assert_refuses("z", "probe", self.scene(), "--points", "points.csv")
