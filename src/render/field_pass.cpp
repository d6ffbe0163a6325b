#include "render/field_pass.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "render/tiles.h"

namespace farwave {

// What the two kinds of picture have in common.
struct FieldPass::Layout {
  const Program& program;
  Size size;
  double reachInPixels;
  double farLength;     // the unit of the shader's positions, which keeps them within a float
  double referenceLag;  // t − r at the point that the shader's lag counts from
  Vec2 rings;           // of the whole picture
  double ringError;     // of the shader's ring numbers
  std::function<Event(double ring)> eventOnRing;
  std::function<Vec2(Vec2 low, Vec2 high)> ringsIn;
};

namespace {

constexpr int tableEntriesPerPixel = 8;
constexpr int mostTableEntries = 8192;
constexpr double floatRingError = 1e-5;
constexpr int volumeUnit = 0;
constexpr int tableUnit = 1;

struct BoundVolume {
  std::shared_ptr<const Volume> volume;
  const Texture3d* texture = nullptr;
};

BoundVolume volumeFor(const VolumeSupply& supply, const Annulus& annulus, Vec2 taus, double rho,
                      DrawReport& report) {
  const SolvedChart& chart = supply.solution.charts[annulus.chart];
  const std::shared_ptr<const ChartRecord> record =
      supply.fetch ? supply.fetch(annulus.chart) : chart.detail;
  if (record) {
    std::shared_ptr<const Volume> volume(record, annulus.inner ? &record->inner : &record->outer);
    if (volume->empty()) return {};
    const VolumeTextures::Found found = supply.textures.find({volume, taus, rho}, supply.deadline);
    if (found.texture != nullptr) return {volume, found.texture};
    if (supply.fetch) {
      // The volumes drawn so far can make way.
      supply.textures.beginPicture();
      return {volume, &supply.textures.insist({volume, taus, rho})};
    }
    report.uploading = report.uploading || found.uploading;
  }
  report.exact = false;
  if (chart.overview->empty()) return {};
  return {chart.overview, &supply.textures.insist({chart.overview, taus, rho})};
}

void setVolume(const Program& program, const BoundVolume& bound) {
  const Volume& volume = *bound.volume;
  const double across = 1 / (volume.xiStep * bound.texture->side());
  const double along = 1 / (volume.tauStep * volume.depth);
  program.set("volume", volumeUnit, *bound.texture);
  program.set("givenPass.volumeScale", glm::dvec3{across, across, along});
  program.set("givenPass.volumeShift",
              glm::dvec3{0.5, 0.5, 0.5 / volume.depth - volume.firstTau * along});
}

// A chart shows a radius at its widest when it starts.
double rhoAtStart(const Chart& chart, double radius) {
  return radius / (chart.height * lift(chart.height, radius));
}

// Keeps the values near 1 whatever the amplitudes of the sources.
double amplitudeOf(const Solution& solution) {
  double peak = 0;
  for (const SolvedChart& chart : solution.charts) peak = std::max(peak, chart.scenePeak);
  return peak > 0 ? std::exp2(std::ilogb(peak)) : 1;
}

// The widest come first, so that they have first call on the room and the time for textures.
std::vector<Annulus> byWidth(std::vector<Annulus> annuli) {
  std::stable_sort(annuli.begin(), annuli.end(), [](const Annulus& a, const Annulus& b) {
    return a.rings[1] - a.rings[0] > b.rings[1] - b.rings[0];
  });
  return annuli;
}

}  // namespace

void FieldPass::draw(const VolumeSupply& supply, const Projection& flat,
                     const std::vector<double>& delays, FieldValues& values) {
  if (!flatProgram_) {
    flatProgram_.emplace(
        Program::Files{"corner.vert", "field.vert", "field.frag", "flat_map.frag"});
  }
  const Size size = flat.shot().size;
  const Event& center = flat.centerEvent();
  const double farLength = std::max({1.0, center.radius, flat.reach()});
  values.target.resize(size);
  flatProgram_->use(values.target.viewport());
  flatProgram_->set("givenCamera.center", center.position() / farLength);
  flatProgram_->set("givenCamera.centerRadius", center.radius / farLength);
  flatProgram_->set("givenCamera.relativeReach", flat.reach() / farLength);
  flatProgram_->set("givenCamera.reach", flat.reach());
  drawMoments(supply,
              {.program = *flatProgram_,
               .size = size,
               .reachInPixels = flat.reachInPixels(),
               .farLength = farLength,
               .referenceLag = center.retardedTime,
               .rings = flat.ringsIn({0, 0}, size),
               .ringError = floatRingError,
               .eventOnRing = [&](double ring) { return flat.eventOnRing(ring); },
               .ringsIn = [&](Vec2 low, Vec2 high) { return flat.ringsIn(low, high); }},
              delays, values);
}

void FieldPass::draw(const VolumeSupply& supply, const RadialPicture& picture,
                     const std::vector<double>& delays, FieldValues& values) {
  if (!radialProgram_) {
    radialProgram_.emplace(
        Program::Files{"corner.vert", "field.vert", "field.frag", "radial_map.frag"});
  }
  const int entries = std::clamp(static_cast<int>(tableEntriesPerPixel * picture.reachInPixels), 1,
                                 mostTableEntries);
  std::vector<Event> events;
  std::vector<glm::vec4> table;
  for (int i = 0; i < entries; ++i) {
    const Event& event = events.emplace_back(picture.eventOnRing((i + 0.5) / entries));
    table.emplace_back(narrowed(event.radius), narrowed(event.retardedTime),
                       narrowed(picture.weight(event)), 0);
  }
  table_.upload({entries, 1}, table.data());
  values.target.resize(picture.size);
  radialProgram_->use(values.target.viewport());
  radialProgram_->set("table", tableUnit, table_);

  const auto eventOnRing = [&](double ring) {
    return events[std::clamp(static_cast<int>(ring * entries), 0, entries - 1)];
  };
  const auto ringsIn = [&](Vec2 low, Vec2 high) {
    const Vec2 middle = Vec2(picture.size) / 2.0;
    return Vec2{glm::length(glm::clamp(middle, low, high) - middle),
                glm::length(glm::max(middle - low, high - middle))} /
           picture.reachInPixels;
  };
  drawMoments(supply,
              {*radialProgram_,
               picture.size,
               picture.reachInPixels,
               1,
               0,
               {0, 1},
               1.0 / entries,
               eventOnRing,
               ringsIn},
              delays, values);
}

void FieldPass::drawMoments(const VolumeSupply& supply, const Layout& layout,
                            const std::vector<double>& delays, FieldValues& values) const {
  const Solution& solution = supply.solution;
  const Program& program = layout.program;
  const bool squared = delays.size() > 1;
  const double amplitude = amplitudeOf(solution);
  values.unit = amplitude / std::sqrt(layout.farLength * static_cast<double>(delays.size()));
  values.report = {};
  values.target.clear();
  program.set("givenPass.middle", Vec2(layout.size) / 2.0);
  program.set("givenPass.offsetPerPixel", Vec2{1, -1} / layout.reachInPixels);
  program.set("givenPass.inverseFarLength", 1 / layout.farLength);
  program.set("givenPass.squared", squared);

  const Tiles tiles(layout.size);
  std::vector<Vec2> tileRings;
  for (int y = 0; y < layout.size.y; y += Tiles::side) {
    for (int x = 0; x < layout.size.x; x += Tiles::side) {
      tileRings.push_back(layout.ringsIn({x, y}, {x + Tiles::side, y + Tiles::side}) +
                          Vec2{-layout.ringError, layout.ringError});
    }
  }

  const double farthest = layout.eventOnRing(layout.rings[1]).radius;
  for (const double delay : delays) {
    const auto eventOnRing = [&](double ring) {
      Event event = layout.eventOnRing(ring);
      event.retardedTime -= delay;
      return event;
    };
    if (delay > 0 && eventOnRing(layout.rings[0]).time() < 0) continue;
    for (const Annulus& annulus : byWidth(annuliIn(solution, layout.rings, eventOnRing))) {
      if (annulus.chart == std::ssize(solution.charts)) {
        values.report.exact = false;
        continue;
      }
      const Chart& chart = solution.charts[annulus.chart].span.chart;
      const Event inmost = eventOnRing(annulus.rings[0]);
      const Event outmost = eventOnRing(annulus.lastRing);
      const BoundVolume bound = volumeFor(
          supply, annulus, {chart.chartFromEvent(inmost).tau, chart.chartFromEvent(outmost).tau},
          rhoAtStart(chart, farthest), values.report);
      if (bound.texture == nullptr) continue;
      setVolume(program, bound);
      const double innerSlack = annulus.rings[0] == layout.rings[0] ? 1 : 0;
      program.set("givenPass.rings", annulus.rings - Vec2{innerSlack, 0});
      program.set("givenPass.referenceBehind", layout.referenceLag - delay - chart.apex);
      program.set("givenPass.behindRange",
                  Vec2{outmost.retardedTime, inmost.retardedTime} - chart.apex);
      program.set("givenPass.valueScale", bound.volume->scale / amplitude);
      rectangles_.draw(tiles.rectangles([&](std::size_t tile) {
        return tileRings[tile][1] >= annulus.rings[0] && tileRings[tile][0] <= annulus.rings[1];
      }),
                       squared ? Blend::Add : Blend::Replace);
    }
  }
}

}  // namespace farwave
