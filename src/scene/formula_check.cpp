#include "scene/formula_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <map>
#include <numbers>
#include <vector>

#include "io/input_error.h"
#include "io/text.h"
#include "scene/formula.h"
#include "scene/geometry.h"
#include "scene/interior_points.h"
#include "scene/overloaded.h"
#include "scene/profile.h"

namespace farwave {
namespace {

// Of the formulas that differ, since each is compiled once.
constexpr std::size_t maxCharacters = 250'000;
// Characters times evaluations. It keeps the check of the largest scene well under a second.
constexpr std::size_t workAllowed = 50'000'000;
constexpr std::size_t mostSamples = 1'024;

// Each formula with the fields that hold it.
using Uses = std::map<std::string_view, std::vector<SceneFault>>;

Uses formulasOf(const Scene& scene) {
  using Part = SceneFault::Part;
  Uses uses;
  for (std::size_t i = 0; i < scene.sources.size(); ++i) {
    if (const auto* field = std::get_if<FieldSource>(&scene.sources[i])) {
      uses[field->displacement].push_back({Part::Sources, i, "displacement", {}});
      uses[field->velocity].push_back({Part::Sources, i, "velocity", {}});
    }
  }
  for (std::size_t i = 0; i < scene.obstacles.size(); ++i) {
    const std::string& value = scene.obstacles[i].value;
    if (!value.empty()) uses[value].push_back({Part::Obstacles, i, "value", {}});
  }
  for (std::size_t i = 0; i < scene.media.size(); ++i) {
    const Medium& medium = scene.media[i];
    for (const auto& [key, text] : {std::pair{"speed", &medium.speed},
                                    {"density", &medium.densityProfile.formula},
                                    {"attenuation", &medium.attenuation.formula}}) {
      if (!text->empty() && !parseNumber(trimmed(*text)))
        uses[*text].push_back({Part::Media, i, key, {}});
    }
  }
  return uses;
}

SceneFault withCause(SceneFault field, std::string cause) {
  field.cause = std::move(cause);
  return field;
}

// Poles are most often at the centre or on an axis, so those places come first.
Path placesIn(const FieldSource& field, std::size_t count) {
  Path places{field.center, {0, 0}, {0, field.center.y}, {field.center.x, 0}};
  const int half = static_cast<int>(std::sqrt(count)) / 2;
  for (int j = -half; j <= half; ++j) {
    for (int i = -half; i <= half; ++i) {
      places.push_back(field.center + field.radius * Vec2(i, j) / (half + 0.5));
    }
  }
  std::erase_if(places, [&](Vec2 x) { return glm::distance(x, field.center) >= field.radius; });
  return places;
}

Path placesOn(const Shape& shape, std::size_t count) {
  Path places;
  std::visit(Overloaded{
                 [&](const Circle& circle) {
                   constexpr int steps = 16;
                   for (int i = 0; i < steps; ++i) {
                     const double angle = 2 * std::numbers::pi * i / steps;
                     places.push_back(circle.center +
                                      circle.radius * Vec2{std::cos(angle), std::sin(angle)});
                   }
                 },
                 [&](const Polygon& polygon) { places = polygon.points; },
                 [&](const HalfPlane& solid) { places = {solid.through}; },
                 [&](const Wall& wall) {
                   forEachEdge(wall, [&](Vec2 from, Vec2 to) {
                     if (from == to) return;
                     const Vec2 along = glm::normalize(to - from) * (wall.thickness / 2);
                     places.push_back(from + Vec2{-along.y, along.x});
                     places.push_back(to - Vec2{-along.y, along.x});
                   });
                 },
             },
             shape);
  places.resize(std::min(places.size(), count));
  return places;
}

void requireFinite(Formula& formula, const Path& places, const std::vector<double>& times) {
  for (const double t : times) {
    for (const Vec2 x : places) {
      if (std::isfinite(formula(x, t))) continue;
      throw InputError(
          fmt::format("the formula is not finite at x = {:g}, y = {:g}, t = {:g}", x.x, x.y, t));
    }
  }
}

void requireProfile(Formula& formula, const Path& places, bool mayBeZero) {
  if (formula.usesTime())
    throw InputError("the formula uses t, but a medium cannot change in time");
  for (const Vec2 x : places) {
    const double value = formula(x);
    if (std::isfinite(value) && (value > 0 || (value == 0 && mayBeZero))) continue;
    const std::string fault =
        std::isfinite(value) ? fmt::format("must {}, but is {:g}",
                                           mayBeZero ? "not be negative" : "be positive", value)
                             : "is not finite";
    throw InputError(fmt::format("the formula {} at x = {:g}, y = {:g}", fault, x.x, x.y));
  }
}

// The first few crossings of the scene. The solver reports what goes wrong later.
std::vector<double> earlyTimes(const Scene& scene) {
  const double crossing = glm::length(bounds(scene).size()) / scene.waveSpeed;
  return {0, crossing / 8, crossing, 4 * crossing};
}

}  // namespace

std::optional<SceneFault> findFormulaFault(const Scene& scene) {
  const Uses uses = formulasOf(scene);
  std::size_t distinct = 0;
  std::size_t inAll = 1;
  for (const auto& [text, fields] : uses) {
    distinct += text.size();
    inAll += (text.size() + 1) * fields.size();
    if (distinct <= maxCharacters) continue;
    return withCause(fields.front(),
                     fmt::format("the scene's formulas pass the limit of {} characters in all; "
                                 "shorten them or share one",
                                 maxCharacters));
  }
  const std::size_t samples = std::clamp<std::size_t>(workAllowed / inAll, 1, mostSamples);
  const std::vector<double> times = earlyTimes(scene);
  const auto thatCount = [&](Path places) {
    if (scene.space != Space::Plane) std::erase_if(places, [](Vec2 at) { return at.y < 0; });
    return places;
  };

  for (const auto& [text, fields] : uses) {
    std::optional<Formula> formula;
    for (const SceneFault& field : fields) {
      try {
        if (!formula) formula.emplace(std::string(text));
        if (field.part == SceneFault::Part::Sources) {
          const auto& source = std::get<FieldSource>(scene.sources[field.index]);
          requireFinite(*formula, thatCount(placesIn(source, samples)), {0});
        } else if (field.part == SceneFault::Part::Media) {
          requireProfile(*formula,
                         thatCount(interiorPoints(scene.media[field.index].shape, samples)),
                         field.key == "attenuation");
        } else if (scene.obstacles[field.index].isDriven() && formula->usesTime()) {
          throw InputError(
              "the formula uses t, but the frequency or the signal says how it varies in time");
        } else {
          requireFinite(*formula, thatCount(placesOn(scene.obstacles[field.index].shape, samples)),
                        times);
        }
      } catch (const InputError& error) {
        return withCause(field, error.what());
      }
    }
  }
  return std::nullopt;
}

}  // namespace farwave
