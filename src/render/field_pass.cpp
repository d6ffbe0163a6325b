#include "render/field_pass.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <map>
#include <numbers>
#include <tuple>

#include "render/tiles.h"

namespace farwave {

// What the two kinds of picture have in common.
struct FieldPass::Layout {
  const Projection* flat;  // null for a radial picture
  Size size;
  double reachInPixels;
  double farLength;     // the unit of the shader's positions, which keeps them within a float
  double referenceLag;  // t − r at the point that the shader's lag counts from
  Vec2 rings;           // of the whole picture
  double ringError;     // of the shader's ring numbers
  std::function<Event(double ring)> eventOnRing;
  std::function<Vec2(Vec2 low, Vec2 high)> ringsIn;
  CutCells::PixelOf pixelOf;
  std::shared_ptr<const Plan> plan = {};
  std::vector<Vec2> tileRings = {};
  double amplitude = 1;  // the unit of the values
  Space space = Space::Plane;
  bool peaks = false;  // tones are drawn as their amplitudes

  // Rounding must not take the very centre out of the first annulus.
  void confine(const Program& program, Vec2 annulus) const {
    program.set("givenPass.rings", annulus - Vec2{annulus[0] == rings[0] ? 1 : 0, 0});
  }
};

// One draw: an annulus at one of the moments.
struct FieldPass::Step {
  Annulus annulus;
  double delay;
  Event inmost;
  Event outmost;
};

namespace {

constexpr int tableEntriesPerPixel = 8;
constexpr int mostTableEntries = 8192;
constexpr double floatRingError = 1e-5;
constexpr int volumeUnit = 0;
constexpr int tableUnit = 1;
constexpr int edgesUnit = 2;

struct BoundVolume {
  std::shared_ptr<const Volume> volume;
  VolumeTextures::Found found = {};
  bool unknown = false;  // there is no volume, and yet the water may not be calm
};

// With less than two texels to a wave, an overview has lost a tone, and would show calm water.
bool lacksTrueOverview(const Plan& plan, const SolvedSlab& slab) {
  return !slab.overview ||
         (slab.lasting.stepped && hasSettledWaves(plan) &&
          2 * slab.overview->inner.step.x * plan.units.radius > plan.excitation.shortestWave);
}

// The two events are the ends of the annulus. Only on a polar chart do they bound its rows.
VolumePart partOf(const std::shared_ptr<const SlabVolumes>& volumes, const Annulus& annulus,
                  const std::array<Event, 2>& ends) {
  const Volume& volume = annulus.inner ? volumes->inner : volumes->outer;
  const glm::dvec3 from = volume.map.coordinatesOf(ends[0]);
  const glm::dvec3 to = volume.map.coordinatesOf(ends[1]);
  VolumePart part{{volumes, &volume}, {from.z, to.z}};
  if (volume.map.kind == VolumeMap::Kind::Polar) part.rows = {from.y, to.y};
  return part;
}

BoundVolume volumeFor(const VolumeSupply& supply, const Annulus& annulus,
                      const std::array<Event, 2>& ends, DrawReport& report) {
  if (supply.solution.isUnresolved(annulus.slab)) return {.volume = {}, .unknown = true};
  const SolvedSlab& slab = supply.solution.slabs[annulus.slab];
  const auto detail = supply.fetch ? supply.fetch(annulus.slab) : slab.detail;
  if (detail && !(annulus.inner && slab.coarseCore)) {
    const VolumePart part = partOf(detail, annulus, ends);
    if (part.volume->empty()) return {};
    const VolumeTextures::Found found = supply.textures.find(part, supply.deadline);
    if (found.texture != nullptr) return {part.volume, found};
    if (supply.fetch) {
      // The volumes drawn so far can make way.
      supply.textures.beginPicture();
      return {part.volume, supply.textures.insist(part)};
    }
    report.uploading = report.uploading || found.uploading;
  }
  report.exact = false;
  if (lacksTrueOverview(*supply.solution.plan, slab)) return {.volume = {}, .unknown = true};
  const VolumePart part = partOf(slab.overview, annulus, ends);
  if (part.volume->empty()) return {};
  return {part.volume, supply.textures.insist(part)};
}

// `lags` are t − r at the reference point, and at the outer and inner ends of the annulus.
void setVolume(const Program& program, const BoundVolume& bound, glm::dvec3 lags,
               double amplitude) {
  program.set("givenPass.fixedValue", bound.unknown ? double{unknownValue} : 0);
  if (bound.unknown) return;
  const Volume& volume = *bound.volume;
  const VolumeMap& map = volume.map;
  const glm::dvec3 scale = 1.0 / (volume.step * glm::dvec3(bound.found.size));
  lags -= map.origin;
  program.set("volume", volumeUnit, *bound.found.texture);
  program.set("givenPass.valueScale", volume.scale / amplitude);
  program.set("givenPass.volumeScale", scale);
  program.set("givenPass.volumeShift",
              (volume.step * (0.5 - glm::dvec3(bound.found.first)) - volume.first) * scale);
  program.set("givenPass.referenceBehind", lags[0]);
  program.set("givenPass.behindRange", Vec2{lags[1], lags[2]});
  program.set("givenPass.kind", static_cast<double>(map.kind));
  program.set("givenPass.bend", map.bend);
  program.set("givenPass.age", map.age);
}

// A sector owns half of each solid beside it, so that no dark seam runs along a hard wall.
void setSector(const Program& program, std::span<const AngularRun> runs, std::size_t index) {
  const AngularRun& run = runs[index];
  const double half = run.sector.span / 2;
  const auto reachTowards = [&](const Sector& before, const Sector& after) {
    constexpr double pi = std::numbers::pi;
    const double solid =
        pi + std::remainder(after.begin - before.begin - before.span - pi + 1e-9, 2 * pi);
    return runs.size() == 1 ? 2 * pi : half + solid / 2;
  };
  program.set(
      "givenPass.sector",
      glm::vec4{run.sector.directionAt(half),
                -reachTowards(runs[(index + runs.size() - 1) % runs.size()].sector, run.sector),
                reachTowards(run.sector, runs[(index + 1) % runs.size()].sector)});
  program.set("givenPass.columns", glm::dvec3{run.coordinateOf(half), run.scale, half});
}

std::string_view shaderOfKind(const Volume* volume) {
  if (volume == nullptr || volume->map.kind == VolumeMap::Kind::Core) return "core_kind.frag";
  return volume->map.kind == VolumeMap::Kind::Polar ? "polar_kind.frag" : "any_kind.frag";
}

// Keeps the values near 1 whatever the amplitudes of the sources.
double amplitudeOf(const Solution& solution) {
  double peak = 0;
  for (const SolvedSlab& slab : solution.slabs) peak = std::max(peak, slab.scenePeak);
  return peak > 0 ? std::exp2(std::ilogb(peak)) : 1;
}

}  // namespace

DrawReport FieldPass::draw(const VolumeSupply& supply, const Projection& flat,
                           const std::vector<double>& delays, FieldValues& values) {
  const Size size = flat.shot().size;
  const Event& center = flat.centerEvent();
  const double farLength = std::max({1.0, center.radius, flat.reach()});
  return drawMoments(
      supply,
      {.flat = &flat,
       .size = size,
       .reachInPixels = flat.reachInPixels(),
       .farLength = farLength,
       .referenceLag = center.retardedTime,
       .rings = flat.ringsIn({0, 0}, size),
       .ringError = floatRingError,
       .eventOnRing = [&](double ring) { return flat.eventOnRing(ring); },
       .ringsIn = [&](Vec2 low, Vec2 high) { return flat.ringsIn(low, high); },
       .pixelOf =
           [&](Vec2 position) { return flat.pixelOf(flat.units().userFromScene(position)); }},
      delays, values);
}

DrawReport FieldPass::draw(const VolumeSupply& supply, const RadialPicture& picture,
                           const std::vector<double>& delays, FieldValues& values) {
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

  const auto eventOnRing = [&](double ring) {
    return events[std::clamp(static_cast<int>(ring * entries), 0, entries - 1)];
  };
  const auto ringsIn = [&](Vec2 low, Vec2 high) {
    const Vec2 middle = Vec2(picture.size) / 2.0;
    return Vec2{glm::length(glm::clamp(middle, low, high) - middle),
                glm::length(glm::max(middle - low, high - middle))} /
           picture.reachInPixels;
  };
  const auto pixelOf = [&](Vec2 position) {
    const Event place = Event::at(position, 0);
    const auto entry =
        std::ranges::lower_bound(events, place.radius, {}, &Event::radius) - events.begin();
    return Vec2(picture.size) / 2.0 +
           place.direction * Vec2{1, -1} *
               (picture.reachInPixels * static_cast<double>(entry) / entries);
  };
  return drawMoments(supply,
                     {nullptr,
                      picture.size,
                      picture.reachInPixels,
                      1,
                      0,
                      {0, 1},
                      1.0 / entries,
                      eventOnRing,
                      ringsIn,
                      pixelOf},
                     delays, values);
}

std::vector<FieldPass::Step> FieldPass::stepsOf(const Solution& solution, const Layout& layout,
                                                const std::vector<double>& delays) {
  std::vector<Step> steps;
  for (const double delay : delays) {
    const auto eventOnRing = [&](double ring) {
      Event event = layout.eventOnRing(ring);
      event.retardedTime -= delay;
      return event;
    };
    if (delay > 0 && !solution.plan->options.steady && eventOnRing(layout.rings[0]).time() < 0)
      continue;
    for (const Annulus& annulus : annuliIn(solution, layout.rings, eventOnRing)) {
      steps.push_back(
          {annulus, delay, eventOnRing(annulus.rings[0]), eventOnRing(annulus.lastRing)});
    }
  }
  // The scene itself, and then the widest, have first call on the room and the time for textures.
  // An export takes each volume's steps together, since it may have room for only one.
  std::map<int, double> widths;
  for (const Step& step : steps) widths[step.annulus.slab] += step.annulus.width();
  const auto rank = [&](const Step& step) {
    return std::tuple{!step.annulus.inner, -widths[step.annulus.slab], step.annulus.slab};
  };
  std::stable_sort(steps.begin(), steps.end(),
                   [&](const Step& a, const Step& b) { return rank(a) < rank(b); });
  return steps;
}

void FieldPass::reserveTextures(const VolumeSupply& supply, std::span<const Step> steps) {
  std::vector<VolumePart> parts;
  for (const Step& step : steps) {
    if (step.annulus.slab == std::ssize(supply.solution.slabs)) continue;
    const SolvedSlab& slab = supply.solution.slabs[step.annulus.slab];
    if (!slab.detail || (step.annulus.inner && slab.coarseCore)) continue;
    VolumePart part = partOf(slab.detail, step.annulus, {step.inmost, step.outmost});
    if (!part.volume->empty()) parts.push_back(std::move(part));
  }
  supply.textures.reserve(parts);
}

const Program& FieldPass::programFor(Wave wave, const Layout& layout, const Viewport& viewport,
                                     Reading reading, const Volume* volume) {
  const std::array<std::string_view, 4> mains{"field.frag", "settled.frag", "incident.frag",
                                              "front.frag"};
  const std::array<std::string_view, 4> readings{"plain_reading.frag", "walled_reading.frag",
                                                 "wall_side.frag", "edge_wave.frag"};
  const bool walled = reading == Reading::Walled;
  const std::string_view kind = shaderOfKind(volume);
  const Program::Files files{"corner.vert",
                             "field.vert",
                             walled ? "cut_cell.vert" : "no_instance.vert",
                             mains[static_cast<int>(wave)],
                             readings[static_cast<int>(reading)],
                             "volume_map.frag",
                             kind,
                             layout.flat != nullptr ? "flat_map.frag" : "radial_map.frag"};
  const Program& program =
      programs_.try_emplace({wave, layout.flat != nullptr, reading, kind}, files).first->second;
  program.use(viewport);
  if (const Projection* flat = layout.flat) {
    program.set("givenCamera.center", flat->centerEvent().position() / layout.farLength);
    program.set("givenCamera.centerRadius", flat->centerEvent().radius / layout.farLength);
    program.set("givenCamera.relativeReach", flat->reach() / layout.farLength);
    program.set("givenCamera.reach", flat->reach());
  } else {
    program.set("table", tableUnit, table_);
  }
  program.set("givenPass.middle", Vec2(layout.size) / 2.0);
  program.set("givenPass.offsetPerPixel", Vec2{1, -1} / layout.reachInPixels);
  program.set("givenPass.spherical", layout.space != Space::Plane);
  program.set("givenPass.inverseFarLength", 1 / layout.farLength);
  return program;
}

void FieldPass::drawOver(Vec2 rings, const Layout& layout, const Program& program,
                         Blend blend) const {
  layout.confine(program, rings);
  const auto touches = [&](std::size_t tile) {
    return layout.tileRings[tile][1] >= rings[0] && layout.tileRings[tile][0] <= rings[1];
  };
  rectangles_.draw(Tiles(layout.size).rectangles(touches), blend);
}

void FieldPass::drawVolume(Wave wave, const Volume* volume, const Layout& layout, const Step& step,
                           const Viewport& viewport, Blend blend,
                           const std::function<void(const Program&)>& setUp) {
  // Choosing may make a texture, which would take the place of one that is bound for drawing.
  const bool walled =
      volume != nullptr && cutCells_.choose(layout.plan, *volume, layout.size, layout.pixelOf);
  const Program& plain = programFor(wave, layout, viewport, Reading::Plain, volume);
  setUp(plain);
  const std::vector<AngularRun> whole(1);
  const std::vector<AngularRun>& runs =
      volume == nullptr || volume->map.runs.empty() ? whole : volume->map.runs;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    setSector(plain, runs, index);
    drawOver(step.annulus.rings, layout, plain, blend);
  }
  if (!walled) return;
  const Program& byWalls = programFor(wave, layout, viewport, Reading::Walled, volume);
  setUp(byWalls);
  setSector(byWalls, whole, 0);
  layout.confine(byWalls, step.annulus.rings);
  cutCells_.draw(byWalls, edgesUnit);
}

void FieldPass::addSettled(const VolumeSupply& supply, const Layout& layout, const Step& step,
                           const Viewport& viewport) {
  const double lag = layout.referenceLag - step.delay;
  for (const auto& wave : supply.solution.slabs[step.annulus.slab].lasting.settled) {
    const auto add = [&](const Volume& part, Vec2 radii, glm::dvec3 cycles) {
      if (part.empty()) return;
      const std::shared_ptr<const Volume> volume(wave, &part);
      const BoundVolume bound{volume, supply.textures.insist({volume, {0, 1}})};
      const auto setUp = [&](const Program& program) {
        setVolume(program, bound, glm::dvec3(0), layout.amplitude);
        program.set("radii", radii / layout.farLength);
        program.set("cycles", cycles);
        program.set("blur", supply.blurs);
        program.set("peaks", layout.peaks);
      };
      drawVolume(Wave::Settled, &part, layout, step, viewport, Blend::Add, setUp);
    };
    const double seam = wave->matchingRadius;
    const double turn = std::fmod(wave->frequency * step.inmost.time(), 1);
    if (step.inmost.radius < seam) add(wave->inner, {0, seam}, {turn, 0, 0});
    if (step.outmost.radius < seam) continue;
    add(wave->outer, {seam, INFINITY},
        layout.flat == nullptr
            ? glm::dvec3{turn, 0, -wave->frequency}
            : glm::dvec3{std::fmod(wave->frequency * lag, 1), wave->frequency, 0});
  }
}

// Only what the picture shows, so that a long recording stays sharp. Its ends are 0.
void FieldPass::uploadSignal(const Burst& burst, Vec2 cycles) {
  std::vector<float> row(burst.signal ? 2048 : 1);
  for (std::size_t i = 1; i + 1 < row.size(); ++i)
    row[i] = narrowed(burst.signal->at(std::lerp(cycles[0], cycles[1], (i + 0.5) / row.size())));
  signal_.upload({row.size(), 1}, row.data());
}

void FieldPass::addIncident(const VolumeSupply& supply, const Layout& layout, double delay,
                            const Viewport& viewport) {
  const Solution& solution = supply.solution;
  Event reference = layout.flat != nullptr ? layout.flat->centerEvent()
                                           : Event::at({0, 0}, layout.eventOnRing(0).time());
  reference.retardedTime -= delay;
  const double time = reference.time();
  const int slab = solution.slabAt({{1, 0}, 0, time});
  const SolvedSlab* owner =
      slab >= 0 && slab < std::ssize(solution.slabs) ? &solution.slabs[slab] : nullptr;
  // The whole plane shows no front beyond so many radii.
  constexpr double radialReach = 60;
  const double reach = layout.flat != nullptr ? layout.flat->reach() : radialReach;
  const IncidentWaves incident(*solution.plan);
  for (const Incident& wave : incident.waves()) {
    const bool held = owner != nullptr && incident.isHeld(wave, time, owner->lasting.stepped);
    const double size =
        (layout.peaks && wave.isTone() ? std::abs(wave.amplitude) : wave.amplitude) *
        spreading(layout.space, layout.farLength) / layout.amplitude;
    const Vec2 missing{held ? 0 : size, size};
    const Vec2 gains = missing - (supply.scattered ? size : 0);
    const double rate = wave.isTone() ? wave.burst.frequency : 1 / wave.sigma;
    const double argument = rate * (wave.lagAt(reference) - wave.burst.delay);
    const double cycles = 1.01 * rate * reach;
    uploadSignal(wave.burst, argument + Vec2(-cycles, cycles));
    const Program& program = programFor(Wave::Incident, layout, viewport,
                                        wave.edge ? Reading::EdgeWave : Reading::WallSide);
    edgeShade_.setUp(program, volumeUnit, wave,
                     {reference, layout.flat == nullptr, delay, layout.farLength, supply.blurs});
    program.set("edgeGains", missing);
    program.set("heading", wave.heading);
    program.set("isRadial", layout.flat == nullptr);
    program.set("rate", rate * (layout.flat != nullptr ? layout.flat->reach() : 1));
    program.set("reference",
                glm::dvec3{wave.rise == 0 ? INFINITY : argument, wave.burst.cycles - argument,
                           std::fmod(argument + wave.burst.phase / 360, 1)});
    program.set(
        "gains",
        glm::dvec3{gains, owner != nullptr ? owner->span.matchingRadius / layout.farLength : 0});
    program.set("isTone", wave.isTone());
    program.set("signal", edgesUnit, signal_);
    program.set("signalScale", wave.burst.signal ? 0.5 / cycles : 0);
    program.set("blur", supply.blurs);
    program.set("peaks", layout.peaks);
    rectangles_.cover(layout.size, Blend::Add);
  }
}

void FieldPass::drawSteps(const VolumeSupply& supply, const Layout& layout,
                          std::span<const Step> steps, const Viewport& viewport, bool squared,
                          DrawReport& report) {
  for (const Step& step : steps) {
    if (step.annulus.slab == std::ssize(supply.solution.slabs)) {
      report.exact = false;
      continue;
    }
    const BoundVolume bound = volumeFor(supply, step.annulus, {step.inmost, step.outmost}, report);
    if (supply.uploadOnly) continue;
    report.hatched = report.hatched || bound.unknown;
    if (bound.found.texture != nullptr || bound.unknown) {
      drawVolume(Wave::Chart, bound.volume.get(), layout, step, viewport,
                 squared ? Blend::Add : Blend::Replace, [&](const Program& program) {
                   program.set("givenPass.squared", squared);
                   setVolume(program, bound,
                             {layout.referenceLag - step.delay, step.outmost.retardedTime,
                              step.inmost.retardedTime},
                             layout.amplitude);
                 });
    }
    addSettled(supply, layout, step, viewport);
  }
}

// A sum of squares over several moments holds half of the peak's square for each.
void FieldPass::addFronts(const Solution& solution, const Layout& layout, std::size_t moments,
                          FieldValues& values) {
  const double unit = layout.amplitude / spreading(layout.space, layout.farLength);
  const FrontBand band = frontPeaks_.bandIn(solution, *layout.flat, unit);
  if (band.peaks.empty()) return;
  constexpr int columns = FrontBand::columns;
  frontTable_.upload({columns, band.peaks.size() / columns}, band.peaks.data());
  const Program& program = programFor(Wave::Front, layout, values.target.viewport());
  program.set("peaks", volumeUnit, frontTable_);
  program.set("rings", band.rings);
  program.set("columnMap", Vec2{(columns - 1) / (2 * std::numbers::pi * columns), 0.5});
  program.set("gains", moments == 1 ? Vec2{1, 0} : Vec2{0, moments / 2.0});
  drawOver(band.rings, layout, program, Blend::Greatest);
}

void FieldPass::addSquares(const Viewport& viewport) {
  if (!squareProgram_)
    squareProgram_.emplace(Program::Files{"corner.vert", "rectangles.vert", "square.frag"});
  squareProgram_->use(viewport);
  squareProgram_->set("values", volumeUnit, moment_.texture());
  rectangles_.cover(viewport.size, Blend::Add);
}

DrawReport FieldPass::drawMoments(const VolumeSupply& given, Layout layout,
                                  const std::vector<double>& delays, FieldValues& values) {
  const Solution& solution = given.solution;
  DrawReport report;
  const std::vector<Step> steps = stepsOf(solution, layout, delays);
  if (!given.fetch) reserveTextures(given, steps);
  if (given.uploadOnly) {
    drawSteps(given, layout, steps, {}, false, report);
    return report;
  }
  // A mean square is right however short the waves.
  VolumeSupply supply = given;
  supply.blurs = given.blurs && delays.size() == 1;
  layout.plan = solution.plan;
  layout.space = solution.plan->units.space;
  layout.amplitude = amplitudeOf(solution);
  const bool fronts = given.blurs && given.fronts && layout.flat != nullptr &&
                      showsPeaks(*solution.plan, *layout.flat);
  layout.peaks = fronts && supply.blurs;
  for (int y = 0; y < layout.size.y; y += Tiles::side) {
    for (int x = 0; x < layout.size.x; x += Tiles::side) {
      layout.tileRings.push_back(layout.ringsIn({x, y}, {x + Tiles::side, y + Tiles::side}) +
                                 Vec2{-layout.ringError, layout.ringError});
    }
  }
  values.target.resize(layout.size);
  values.target.clear();
  const bool isSum = !IncidentWaves(*solution.plan).waves().empty() ||
                     (!solution.slabs.empty() && !solution.slabs.back().lasting.settled.empty());
  if (delays.size() == 1 || !isSum) {
    drawSteps(supply, layout, steps, values.target.viewport(), delays.size() > 1, report);
    addIncident(supply, layout, delays.front(), values.target.viewport());
  } else {
    moment_.resize(layout.size);
    for (const double delay : delays) {
      moment_.clear();
      drawSteps(supply, layout, stepsOf(solution, layout, {delay}), moment_.viewport(), false,
                report);
      addIncident(supply, layout, delay, moment_.viewport());
      addSquares(values.target.viewport());
    }
  }
  if (fronts) addFronts(solution, layout, delays.size(), values);
  values.unit =
      layout.amplitude / spreading(layout.space, layout.farLength) / std::sqrt(delays.size());
  values.report = report;
  return report;
}

}  // namespace farwave
