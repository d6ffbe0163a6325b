#include <gtest/gtest.h>

#include "render/easel.h"
#include "render/shared_passes.h"

namespace farwave {
namespace {

TEST(VolumeTextures, AVolumeWiderThanTheDriverTakesIsThinned) {
  const HeadlessContext context;
  const auto solution = solved({.sources = {Pulse{{0, 0}, 0.2}}});
  const Projection view({{.halfWidth = 2}, 1, {64, 64}}, solution->plan->units);
  const glm::ivec3 size = solution->slabs[0].detail->inner.size;
  std::vector<std::vector<float>> pictures;
  for (const int longest : {Texture3d::longestSide(), size.x * 3 / 4}) {
    VolumeTextures textures(SIZE_MAX, longest);
    FieldValues values{RenderTarget(Texels::Float)};
    FieldPass().draw({*solution, textures, fetchFrom(*solution)}, view, {0}, values);
    pictures.push_back(values.target.readFloats());
  }
  EXPECT_NE(pictures[0], pictures[1]);
  const float peak = std::ranges::max(pictures[0]);
  for (std::size_t i = 0; i < pictures[0].size(); ++i)
    ASSERT_NEAR(pictures[0][i], pictures[1][i], 0.1 * peak);
}

TEST(VolumeTextures, ACompactExteriorDrawsAsTheWholeOneDoes) {
  const HeadlessContext context;
  const auto whole = solved({.sources = {Pulse{{-0.5, 0}, 0.05}, Pulse{{0.5, 0}, 0.05}}});
  Solution compact = *whole;
  for (SolvedSlab& slab : compact.slabs) {
    const SlabVolumes& own = *slab.detail;
    slab.detail = std::make_shared<const SlabVolumes>(
        SlabVolumes{own.inner, own.outer.compacted(), own.innerRadius});
  }
  const auto pictureOf = [](const Solution& solution) {
    VolumeTextures textures(SIZE_MAX);
    FieldValues values{RenderTarget(Texels::Float)};
    FieldPass().draw({solution, textures, fetchFrom(solution)},
                     Projection({{.halfWidth = 3}, 2, {96, 96}}, solution.plan->units), {0},
                     values);
    return values.target.readFloats();
  };
  const std::vector<float> expected = pictureOf(*whole);
  const std::vector<float> drawn = pictureOf(compact);
  EXPECT_NE(drawn, expected);
  const float peak = std::ranges::max(expected);
  for (std::size_t i = 0; i < drawn.size(); ++i) ASSERT_NEAR(drawn[i], expected[i], 0.005 * peak);
}

TEST(VolumeTextures, HoldOnlyWhatAPictureNeedsAndFollowItThroughTime) {
  const HeadlessContext context;
  const auto solution = solved({.sources = {Pulse{{-0.5, 0}, 0.03}, Pulse{{0.5, 0}, 0.03}}});
  const auto pictureAt = [&](double time, VolumeTextures& textures) {
    textures.beginPicture();
    FieldValues values{RenderTarget(Texels::Float)};
    FieldPass().draw({*solution, textures, fetchFrom(*solution)},
                     Projection({{.halfWidth = 1}, time, {96, 96}}, solution->plan->units), {0},
                     values);
    return values.target.readFloats();
  };
  VolumeTextures kept(SIZE_MAX);
  for (const double time : {0.02, 0.05, 0.3, 0.32, 0.7, 0.31, 0.9}) {
    VolumeTextures fresh(SIZE_MAX);
    const std::vector<float> expected = pictureAt(time, fresh);
    const std::vector<float> found = pictureAt(time, kept);
    const float peak = std::ranges::max(expected);
    for (std::size_t i = 0; i < found.size(); ++i) ASSERT_NEAR(found[i], expected[i], 0.01 * peak);
    EXPECT_LT(fresh.bytes(), solution->slabs[0].detail->bytes() * 2 / 3) << time;
  }
}

TEST(Readback, GivesWhatWasDrawnWhenItWasAskedFor) {
  const HeadlessContext context;
  RenderTarget target(Texels::Float);
  target.resize({3, 2});
  Readback readback;
  EXPECT_FALSE(readback.take());
  target.clear(glm::vec4(5));
  readback.request(target);
  target.clear(glm::vec4(7));
  EXPECT_EQ(target.readFloats(), std::vector<float>(6, 7));
  EXPECT_EQ(readback.take(), std::vector<float>(6, 5));
  EXPECT_FALSE(readback.isPending());
}

}  // namespace
}  // namespace farwave
