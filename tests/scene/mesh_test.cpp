#include <gmock/gmock.h>

#include "scene/scene_file.h"
#include "support/meshes.h"
#include "support/refusal.h"

namespace farwave {
namespace {

using Shell = TriangleMesh::Shell;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(TriangleMesh, MendsASoupOfFacesWithAHole) {
  const TriangleList ball = ballMesh(1, 24);
  TriangleList soup;
  for (int face = 0; face < std::ssize(ball.triangles); ++face) {
    for (int i = 0; i < 3; ++i) soup.vertices.push_back(ball.vertices[ball.triangles[face][i]]);
    const glm::ivec3 own = 3 * face + (face % 3 == 0 ? glm::ivec3(1, 0, 2) : glm::ivec3(0, 1, 2));
    if (face != 1000) soup.triangles.push_back(own);
    if (face % 7 == 0) soup.triangles.push_back(own);
  }
  const TriangleMesh mesh(soup);
  EXPECT_THAT(mesh.shells(), ElementsAre(Shell::Solid));
  EXPECT_EQ(mesh.holesClosed(), 1);
  for (const Vec3 point : {Vec3(0), Vec3(0.5, 0, 0), Vec3(0.3, -0.6, 0.2), Vec3(0, 0, 1.5)})
    EXPECT_NEAR(mesh.signedDistance(point, 2), glm::length(point) - 1, 5e-3);
}

TEST(TriangleMesh, TakesATubeAndAPlateForSheets) {
  for (const Path& profile : {Path{{0, 0.1}, {5, 0.1}}, Path{{0, 0}, {0, 1}}}) {
    const TriangleMesh mesh(lathed(profile, 32));
    EXPECT_THAT(mesh.shells(), ElementsAre(Shell::Open));
    EXPECT_GT(mesh.signedDistance({0.5, 0, 0}, 1), 0.09);
  }
}

TEST(TriangleMesh, TellsACavityFromPartsThatOverlap) {
  const auto depthWith = [](Vec3 offset, bool flipped) {
    return TriangleMesh(joined(ballMesh(1, 8), ballMesh(0.5, 8), offset, flipped))
        .signedDistance(0.9 * offset, 2);
  };
  EXPECT_GT(depthWith({0.1, 0, 0}, true), 0);
  EXPECT_LT(depthWith({0.1, 0, 0}, false), 0);
  EXPECT_LT(depthWith({0.9, 0, 0}, true), 0);
}

TEST(SceneInSpace, KeepsAllThatVersionThreeCanHold) {
  const Scene scene =
      readScene(std::filesystem::path(FARWAVE_VERSION3).replace_filename("version3_3d.json"));
  MeshBody sheet = meshBody({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}});
  sheet.scale = 0.5;
  sheet.rotation = {90, 0, 0};
  sheet.offset = {0, 1, 0.25};
  EXPECT_EQ(scene,
            (Scene{.sources = {Pulse{{-1, 0}, 0.1, 1, 0, 0.5},
                               PlaneWave{.burst = {2, Burst::endless}, .heading = {1, 0, -2}}},
                   .obstacles = {solid(HalfSpace{{0, 0, -1}}, Boundary::Hard),
                                 solid(Cuboid{{0, 0, 0}, {0.2, 0.4, 0.6}, {0, 0, 30}},
                                       Boundary::Impedance, 2),
                                 solid(sheet, Boundary::Soft)},
                   .probes = {{1, 2}},
                   .media = {{.shape = standInFor(Sphere{{1, 0, 0}, 0.3}),
                              .speed = "0.8",
                              .density = 2,
                              .body = Sphere{{1, 0, 0}, 0.3}}},
                   .space = Space::Full,
                   .probeHeights = {3}}));
  EXPECT_EQ(parseScene(formatScene(scene), "saved"), scene);
}

Scene sceneWith(TriangleList list) {
  return {.sources = {Pulse{{0, 0}, 0.1, 1, 0, 3}},
          .obstacles = {solid(meshBody(std::move(list)), Boundary::Hard)},
          .space = Space::Full};
}

TEST(SceneInSpace, OpensASavedMeshThatPlainListsCouldNotHold) {
  const Scene scene = sceneWith(ballMesh(1, 220));
  EXPECT_TRUE(parseScene(formatScene(scene), "saved") == scene);
}

TEST(SceneInSpace, SavesAMendedMeshExactlyInTheLeastPrecision) {
  TriangleList list = ballMesh(1, 24);
  list.triangles.erase(list.triangles.begin() + 1000);
  // A stray face with no area makes the mesh seem larger until it is dropped.
  list.vertices.emplace_back(30, 0, 0);
  list.triangles.emplace_back(0, 1, list.vertices.size() - 1);
  TriangleList rounded = list;
  for (Vec3& vertex : rounded.vertices) vertex = glm::round(vertex * 4096.0) / 4096.0;
  for (const auto& [own, type] : {std::pair{list, "float64"}, {rounded, "float32"}}) {
    const Scene scene = sceneWith(own);
    EXPECT_THAT(formatScene(scene), HasSubstr(type));
    const Scene opened = parseScene(formatScene(scene), "saved");
    EXPECT_TRUE(opened == scene);
    EXPECT_EQ(std::get<MeshBody>(opened.obstacles[0].body.value()).mesh->holesClosed(), 1);
  }
}

TEST(SceneInSpace, NamesTheFieldThatItRefuses) {
  const std::string triangle = R"("shape": "mesh", "vertices": [[0,0,0], [1,0,0], [0,1,0]], )";
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("obstacles": [{"shape": "sphere", "center": [0, 0], "radius": 1}])", "[0].center"},
      {R"("obstacles": [{"shape": "circle", "center": [0, 0, 0], "radius": 1}])", "[0].shape"},
      {R"("obstacles": [{"shape": "box", "center": [0,0,0], "size": [1,0,1]}])", "[0].size"},
      {R"("obstacles": [{"shape": "half_space", "direction": [0,0,0]}])", "[0].direction"},
      {R"("obstacles": [{"shape": "half_space"}, {"shape": "half_space"}])", "one half_space"},
      {R"("obstacles": [{"shape": "sphere", "center": [0,0,2], "radius": 1}])", "wholly inside"},
      {R"("obstacles": [{"shape": "mesh", "file": "/etc/a.stl"}])", "opened from a folder"},
      {R"("obstacles": [{)" + triangle + R"("triangles": [[0,1,3]]}])", "triangles[0]"},
      {R"("obstacles": [{)" + triangle + R"("triangles": {"int32": "AAAAAAEAAAADAAAA"}}])",
       "triangles: row 0 must be three of the 3"},
      {R"("obstacles": [{)" + triangle + R"("triangles": {"int32": "AAAAAAEAAAACAAAA!AAA"}}])",
       "triangles.int32: is damaged"},
      {R"("media": [{)" + triangle + R"("triangles": [[0,1,2]]}])", "a sheet holds no medium"}};
  for (const auto& own : cases) {
    const std::string text =
        R"({"space": "3d", "sources": [{"kind": "pulse", "center": [0,0,2], "sigma": 0.1}], )" +
        own.first + "}";
    EXPECT_THAT(refusal([&] { parseScene(text, "a.json"); }), HasSubstr(own.second));
  }
}

}  // namespace
}  // namespace farwave
