#include "field/response.h"

#include <numbers>

#include "field/far_pattern.h"
#include "field/frequency_sweep.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

void putPhasor(std::complex<double> value, std::span<double> parts) {
  parts[0] = value.real();
  parts[1] = value.imag();
}

SweepQuestion questionAt(std::span<const ResponsePoint> points, std::size_t width) {
  return {points.size(),
          width,
          [points](std::size_t row) { return points[row].frequency; },
          Reading::Phasors,
          [points](const Units& units, std::size_t row, std::size_t) {
            const ResponsePoint& point = points[row];
            return point.angle ? units.eventAtInfinity({*point.angle, point.elevation}, 0)
                               : units.eventFromUser(point.place, point.z, 0);
          },
          [](SettledReader& reader, const Event& event, std::span<double> row) {
            putPhasor(reader.valueAt(event), row);
            for (std::size_t axis = 0; 2 * axis + 2 < row.size(); ++axis)
              putPhasor(reader.velocityAt(event, Vec3(axis == 0, axis == 1, axis == 2)),
                        row.subspan(2 * axis + 2));
          },
          width > 2};
}

// Figures whose marks are the same are judged together.
SweepQuestion figuresAt(std::span<const double> frequencies, std::array<double, 3> marks,
                        const std::function<std::array<double, 3>(SettledReader&)>& figuresOf) {
  return {frequencies.size(),
          marks.size(),
          [frequencies](std::size_t row) { return frequencies[row]; },
          Reading::Figures,
          [marks](const Units&, std::size_t, std::size_t column) {
            return Event{{marks[column], 0}, INFINITY, 0};
          },
          [figuresOf](SettledReader& reader, const Event&, std::span<double> row) {
            std::ranges::copy(figuresOf(reader), row.begin());
          }};
}

double impedanceOfWater(const Scene& scene) {
  return scene.measures.ambientDensity * scene.waveSpeed;
}

}  // namespace

Phasors probeResponse(const Scene& scene, const SolveOptions& options,
                      std::span<const ResponsePoint> points, const SolveControl& control) {
  return phasorsFrom(sweep(scene, options, questionAt(points, 2), control), 1);
}

Phasors probeVelocity(const Scene& scene, const SolveOptions& options,
                      std::span<const ResponsePoint> points, const SolveControl& control) {
  const std::size_t each = phasorsWithVelocity(scene);
  Phasors phasors = phasorsFrom(sweep(scene, options, questionAt(points, 2 * each), control), 1);
  for (std::size_t i = 0; i < phasors.values.size(); ++i) {
    if (i % each == 0) continue;
    phasors.values[i] /= impedanceOfWater(scene);
    if (!phasors.errors.empty()) phasors.errors[i] /= impedanceOfWater(scene);
  }
  return phasors;
}

Scene withOnlyEndless(Scene scene, double frequency) {
  if (!hasEndlessTone(scene)) throw Refusal({Code::NoEndlessTone});
  const double picked = endlessFrequencyAt(scene, frequency);
  for (Burst* burst : burstsOf(scene)) {
    if (burst->isEndless() && burst->frequency != picked) burst->cycles = 1e3;
  }
  return scene;
}

Samples radiation(const Scene& scene, const SolveOptions& options,
                  std::span<const double> frequencies, const SolveControl& control) {
  const auto figuresOf = [&](SettledReader& reader) -> std::array<double, 3> {
    if (std::ranges::any_of(reader.plan().incidents,
                            [](const Incident& wave) { return wave.edge != nullptr; }))
      throw Refusal({Code::CrossSectionInfinite});
    const DirectionRule rule = ruleFor(reader.plan(), reader.frequency());
    double sum = 0;
    for (std::size_t i = 0; i < rule.weights.size(); ++i)
      sum += rule.weights[i] * std::norm(reader.farAt(rule.directions[i]));
    const std::complex<double> impedance =
        reader.surfaceImpedance().value_or(std::complex<double>(NAN, NAN));
    return {sum / (2 * impedanceOfWater(scene)), impedance.real(), impedance.imag()};
  };
  return sweep(scene, options, figuresAt(frequencies, {0, 1, 1}, figuresOf), control);
}

Samples crossSectionResponse(const Scene& scene, const SolveOptions& options,
                             std::span<const double> frequencies, const SolveControl& control) {
  const auto figuresOf = [](SettledReader& reader) {
    const ScatteringPattern pattern(reader.plan(), reader.frequency());
    std::vector<std::complex<double>> far;
    for (const Direction direction : pattern.directions()) far.push_back(reader.farAt(direction));
    return pattern.sectionsOf(far);
  };
  return sweep(scene, options, figuresAt(frequencies, {0, 1, 2}, figuresOf), control);
}

}  // namespace farwave
