#include "solver/planning/survey.h"

#include <fmt/format.h>

#include <array>
#include <glm/vec3.hpp>
#include <map>
#include <numbers>

#include "scene/formula.h"
#include "scene/geometry.h"
#include "solver/grid/grid.h"

namespace farwave {
namespace {

using std::numbers::pi;

// A steady wave of number k is as hard to resolve as a pulse with σ = this/k.
constexpr double widthTimesWaveNumber = 1.7;
// A jump has no scale of its own. It is resolved to this fraction of its source's size.
constexpr double widthOfJump = 1.0 / 16;
constexpr double negligible = 1e-3;
constexpr double infinity = std::numeric_limits<double>::infinity();

void note(Survey& survey, double width, double amplitude, const std::string& name) {
  survey.amplitude = std::max(survey.amplitude, std::abs(amplitude));
  if (amplitude == 0 || !(width < survey.width)) return;
  survey.width = width;
  survey.narrowest = name;
}

// Measures a formula's wave number from its derivatives at scattered samples. The differences are
// tiny, so that no wave is too short to be seen.
class Roughness {
 public:
  // Positions are (x, y, ct).
  Roughness(const std::string& text, double waveSpeed, double size)
      : formula_(text), waveSpeed_(waveSpeed), step_(1e-5 * size) {}

  double valueAt(glm::dvec3 place) {
    const double value = formula_({place.x, place.y}, place.z / waveSpeed_);
    if (!std::isfinite(value)) return 0;
    peak_ = std::max(peak_, std::abs(value));
    return value;
  }

  // Returns the value, and sets the slope along each of the first axes.
  double sample(glm::dvec3 place, int axes, glm::dvec3& slope) {
    const double value = valueAt(place);
    for (int axis = 0; axis < axes && value != 0; ++axis) {
      glm::dvec3 step{0, 0, 0};
      step[axis] = step_;
      const std::array rises{value - valueAt(place - step), valueAt(place + step) - value,
                             valueAt(place + 3.0 * step) - valueAt(place + 2.0 * step),
                             valueAt(place + 4.0 * step) - valueAt(place + 3.0 * step)};
      // Of two places side by side, at most one straddles a jump or a kink.
      const int smoother = std::abs(rises[1] - rises[0]) < std::abs(rises[3] - rises[2]) ? 0 : 2;
      slope[axis] = rises[smoother] / step_;
      slopes_.push_back(rises[smoother]);
      bends_.push_back(rises[smoother + 1] - rises[smoother]);
    }
    return value;
  }

  [[nodiscard]] double peak() const { return peak_; }

  [[nodiscard]] double width() const {
    double slopes = 0;
    double bends = 0;
    for (std::size_t i = 0; i < slopes_.size(); ++i) {
      slopes += square(slopes_[i] / peak_);
      bends += square(bends_[i] / peak_);
    }
    // For a Gaussian the ratio is 1.5/σ² along each axis.
    return bends > 0 ? step_ * std::sqrt(1.5 * slopes / bends) : infinity;
  }

 private:
  Formula formula_;
  double waveSpeed_;
  double step_;
  double peak_ = 0;
  std::vector<double> slopes_;
  std::vector<double> bends_;
};

void surveyFormula(const FieldSource& field, bool isVelocity, int samples, double waveSpeed,
                   const std::string& name, Survey& survey) {
  const std::string& text = isVelocity ? field.velocity : field.displacement;
  if (text == "0") return;
  Roughness roughness(text, waveSpeed, field.radius);
  const double spacing = field.radius / samples;
  double jump = 0;
  for (int row = -samples; row < samples; ++row) {
    double before = 0;
    double slopeBefore = 0;
    for (int column = -samples - 1; column <= samples; ++column) {
      const Vec2 offset = Vec2(column + 0.47, row + 0.53) * spacing;
      glm::dvec3 slope{0, 0, 0};
      const double value = glm::length(offset) < field.radius
                               ? roughness.sample({field.center + offset, 0}, 2, slope)
                               : 0;
      const double explained = 2 * spacing * std::max(std::abs(slope.x), std::abs(slopeBefore));
      jump = std::max(jump, std::abs(value - before) - explained);
      before = value;
      slopeBefore = slope.x;
    }
  }
  double width = std::min(roughness.width(), field.radius / 4);
  if (jump > 20 * negligible * roughness.peak() && width > 2 * spacing) {
    width = std::min(width, widthOfJump * field.radius);
    survey.warnings.push_back(
        fmt::format("{}: jumps by {:.2g}, inside its circle or at the edge; no cell resolves a "
                    "jump, so expect ripples behind its front",
                    name, jump));
  }
  note(survey, width, roughness.peak() * (isVelocity ? width / waveSpeed : 1), name);
}

Vec2 pointOn(const Shape& shape, double fraction) {
  if (const auto* circle = std::get_if<Circle>(&shape)) {
    return circle->center +
           circle->radius * Vec2(std::cos(2 * pi * fraction), std::sin(2 * pi * fraction));
  }
  const auto* polygon = std::get_if<Polygon>(&shape);
  const Path& points = polygon != nullptr ? polygon->points : std::get<Wall>(shape).points;
  const double place = fraction * static_cast<double>(points.size() - (polygon != nullptr ? 0 : 1));
  const auto index = static_cast<std::size_t>(place);
  return points[index] +
         (points[(index + 1) % points.size()] - points[index]) * (place - std::floor(place));
}

// `owners` share one formula.
void surveyBoundaryData(const Scene& scene, const std::vector<std::size_t>& owners, double radius,
                        int samples, Survey& survey) {
  const Obstacle& first = scene.obstacles[owners.front()];
  const std::string name = fmt::format("obstacles[{}].value", owners.front());
  Roughness roughness(first.value, scene.waveSpeed, radius);
  // Half of the samples are in the first sixteen crossings; the rest thin out to thousands.
  const auto distanceRun = [&](int i) {
    const double fraction = 2 * (i + 0.5) / samples;
    return 32 * radius * (fraction < 1 ? fraction * fraction : std::pow(200, fraction - 1));
  };
  std::vector<double> sizes;
  double atStart = 0;
  for (int i = 0; i < samples; ++i) {
    const Vec2 point = pointOn(scene.obstacles[owners[i % owners.size()]].shape,
                               std::fmod(i * std::numbers::phi, 1.0));
    glm::dvec3 slope{0, 0, 0};
    sizes.push_back(std::abs(roughness.sample({point, distanceRun(i)}, 3, slope)));
    atStart = std::max(atStart, std::abs(roughness.valueAt({point, 0})));
  }
  if (roughness.peak() == 0) return;

  int last = samples - 1;
  while (last > 0 && sizes[last] < square(negligible) * roughness.peak()) --last;
  const int spare = 1 + samples / 200;
  survey.end = std::max(
      survey.end, last + spare >= samples ? infinity : distanceRun(last + spare) / scene.waveSpeed);
  double width = std::min(roughness.width(), radius);
  if (atStart > 20 * negligible * roughness.peak()) {
    width = std::min(width, widthOfJump * radius);
    survey.warnings.push_back(
        fmt::format("{}: starts with a jump at t = 0; no cell resolves a jump, so expect ripples "
                    "behind its front",
                    name));
  }
  note(survey, width, roughness.peak() * (first.boundary == Boundary::Soft ? 1 : width), name);
}

void surveyBurst(const Burst& burst, double sigma, double amplitude, double waveSpeed,
                 const std::string& name, Survey& survey) {
  // A short burst has a wide spectrum.
  const double waveNumber = 2 * pi * burst.frequency / waveSpeed * (1 + 1 / burst.cycles);
  note(survey, widthTimesWaveNumber / waveNumber, amplitude * std::min(1.0, waveNumber * sigma),
       name);
  survey.end = std::max(survey.end, burst.delay + burst.cycles / burst.frequency);
}

}  // namespace

double Survey::shortestWave() const { return 2 * pi * width / widthTimesWaveNumber; }

Survey surveySources(const Scene& scene, double radius) {
  Survey survey;
  const double speed = scene.waveSpeed;
  const auto fields = std::ranges::count_if(scene.sources, [](const Source& source) {
    return std::holds_alternative<FieldSource>(source);
  });
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    const Source& source = scene.sources[index];
    const std::string name = fmt::format("sources[{}]", index);
    if (const auto* pulse = std::get_if<Pulse>(&source)) {
      note(survey, pulse->sigma,
           std::abs(pulse->amplitude) + std::abs(pulse->velocity) * pulse->sigma / speed, name);
    } else if (const auto* tone = std::get_if<Tone>(&source)) {
      surveyBurst(tone->burst, tone->sigma, tone->amplitude, speed, name, survey);
    } else if (const auto* field = std::get_if<FieldSource>(&source)) {
      const int samples = std::clamp(static_cast<int>(96 / std::sqrt(fields)), 8, 48);
      surveyFormula(*field, false, samples, speed, name + ".displacement", survey);
      surveyFormula(*field, true, samples, speed, name + ".velocity", survey);
    } else if (const auto& line = std::get<LineSource>(source); line.burst.frequency > 0) {
      surveyBurst(line.burst, line.sigma, line.amplitude, speed, name, survey);
    } else {
      note(survey, line.sigma, line.amplitude, name);
    }
  }
  std::map<std::string, std::vector<std::size_t>> ownersByFormula;
  for (std::size_t index = 0; index < scene.obstacles.size(); ++index) {
    if (!scene.obstacles[index].value.empty()) {
      ownersByFormula[scene.obstacles[index].value].push_back(index);
    }
  }
  for (const auto& [text, owners] : ownersByFormula) {
    surveyBoundaryData(scene, owners, radius,
                       std::clamp(32'768 / static_cast<int>(ownersByFormula.size()), 64, 4096),
                       survey);
  }
  return survey;
}

}  // namespace farwave
