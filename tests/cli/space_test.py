"""Full three dimensions, and meshes as people have them."""

import base64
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
        "typed.obj": ("\ufeff" + lines("v ", CORNERS[:4]) + lines("  v ", CORNERS[4:])
                      + lines("f ", [[i + 1 for i in quad] for quad in QUADS], " #\n")).encode(),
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
            self.assertLess(math.dist(values, truth), 2e-3 * math.hypot(*truth), name)

    def test_names_a_mesh_that_is_damaged(self):
        for name, content in box_files().items():
            # An OBJ that has lost only faces is a sheet.
            for share in (0.1, 0.4, 0.6) if name.endswith("obj") else (0.1, 0.4, 0.6, 0.8, 0.93):
                (self.folder / name).write_bytes(content[:int(share * len(content))])
                self.assert_refuses(name, "info", self.scene({"shape": "mesh", "file": name}))

    def test_counts_the_triangles_before_it_reads_them(self):
        # No reader could make a mesh of these, so only the count can give this message.
        count = 2_000_001
        header = PLY.format("ascii").replace("6", str(count))
        for name, content in {"a.stl": struct.pack("<80sI", b"", count) + b"\xff" * 50 * count,
                              "b.stl": b"vertex" * 3 * count,
                              "c.obj": b"f 1 2 3 4\n" * (count // 2 + 1),
                              "d.ply": header.encode()}.items():
            (self.folder / name).write_bytes(content)
            self.assert_refuses("limit of 2000000 triangles", "info",
                                self.scene({"shape": "mesh", "file": name}))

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

    def test_spins_an_axisymmetric_scene_so_that_it_can_be_lit_from_the_side(self):
        ring = {"shape": "circle", "center": [0, 0.25], "radius": 0.12, "boundary": "hard"}
        self.write_scene("ring.json", space="axisymmetric", obstacles=[ring],
                         sources=[{"kind": "plane", "frequency": 1}])
        self.succeed("import", "ring.json", "--3d", "--out", "spun.json")
        scene = json.loads((self.folder / "spun.json").read_text())
        scene["sources"][0]["direction"] = [0, 1, 0]
        # By reciprocity, a wave from the side sends along the axis what one along it sends aside.
        truth, = table(self.succeed("farfield", "ring.json", "--steady", "--angles", "90:90:1"))
        found, = table(self.succeed("farfield", self.write_scene("side.json", **scene), "--steady",
                                    "--cell", "0.02", "--angles", "0:0:1"))
        self.assertAlmostEqual(found["amplitude"] / truth["amplitude"], 1, delta=0.02)
        self.assert_refuses("free.json: space: a scene in the plane", "import", "free.json", "--3d")

    def test_spins_a_drawing_that_is_imported_into_the_space(self):
        (self.folder / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" '
                                           'height="9"><circle cx="4" cy="4" r="3"/></svg>')
        output, errors = self.start("import", "a.svg", "--size", "0.4", "--into",
                                    self.scene()).communicate()
        self.assertIn("spun about the x axis", errors)
        packed = base64.b64decode(json.loads(output)["obstacles"][0]["vertices"]["float64"])
        for vertex in struct.iter_unpack("<3d", packed):
            self.assertAlmostEqual(math.hypot(*vertex), 0.2, delta=1e-3)

    def test_gives_three_components_of_the_velocity(self):
        scene = self.scene(source={"kind": "plane", "direction": [1, 2, 2], "frequency": 1})
        row, = table(self.succeed("probe", scene, "--steady", "--velocity", "--points", "-",
                                  given="x y z\n0.1 0 0.2\n"))
        for axis, share in zip("xyz", (1 / 3, 2 / 3, 2 / 3)):
            self.assertAlmostEqual(row[f"v{axis}_amplitude"], share, delta=1e-3)
            self.assertAlmostEqual(row[f"v{axis}_phase"], row["phase"], delta=0.1)

    def test_gives_three_coordinates_for_the_centre(self):
        self.assertEqual(len(json.loads(self.succeed("info", self.scene()))["center"]), 3)

    def test_refuses_what_the_space_lacks(self):
        self.assert_refuses("--elevations", "farfield", "free.json", "--elevations", "0:90:3")
        self.assert_refuses("z", "probe", self.scene(), "--points", "points.csv")
