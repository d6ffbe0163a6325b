#include "field/spatial/section_exterior.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/exterior/galerkin.h"

namespace farwave::spatial {

using std::numbers::pi;

// With fewer, the facets of a balloon would show.
constexpr int leastColumns = 192;

SectionExterior::SectionExterior(const Stepper& stepper, const SectionCircles& circles,
                                 const glm::dmat3& axes)
    : stepper_(stepper),
      circles_(circles),
      ring_(stepper.layout().extractionRadius * stepper.layout().frame.cell),
      rotation_(stepper.basis(), stepper.layout().highestDegree, axes),
      balloonColumns_(
          4 * wholeBlocks(std::max(stepper.layout().highestDegree * 3 / 4 + 1, leastColumns / 4))),
      balloon_(stepper.layout().highestDegree, balloonColumns_,
               SphericalHarmonics::Latitudes::Even) {
  for (int circle = 0; circle < circles.count(); ++circle)
    evaluateBasis(ring_ / circles.radiusOf(circle),
                  bases_.emplace_back(stepper.exterior().basisSize()));
}

void SectionExterior::start(Past& past) const {
  past.history = {.origin = stepper_.history().origin};
  past.first = past.history.origin;
  past.series.clear();
  advance(past, 1);
}

void SectionExterior::follow(Past& past) const {
  advance(past, stepper_.layout().samplesPerInterval);
}

void SectionExterior::advance(Past& past, int rows) const {
  // A sum of squares is exact for any wave that has more than two of its samples to a period.
  constexpr int samplesPerSquare = 2;
  const Exterior& exterior = stepper_.exterior();
  const std::size_t count = exterior.modeCount();
  AlignedFloats turned(rows * count);
  parallelFor(rows, [&](int row) {
    rotation_.apply(&stepper_.ringModes()[row * count], &turned[row * count]);
  });
  exterior.advance(past.history, turned.data(), rows, 2 * tapCount);

  const std::int64_t from = past.first + std::ssize(past.series);
  const auto added = static_cast<int>(past.history.end() - CoreLayout::exteriorLag - from);
  if (added <= 0) return;
  past.series.resize(past.series.size() + added,
                     std::vector<float>(circles_.count() * circles_.seriesLength()));
  const auto skipped = static_cast<int>(from % samplesPerSquare);
  AlignedFloats far((added - skipped + 1) / samplesPerSquare * count);
  parallelFor(added, [&](int index) {
    AlignedFloats modes(circles_.count() * count);
    std::vector<ModeSum> sums(circles_.count());
    for (int circle = 0; circle < circles_.count(); ++circle)
      sums[circle] = {bases_[circle].data(), static_cast<float>(ring_), &modes[circle * count]};
    exterior.addModes(past.history, from + index, sums);
    std::vector<float>& series = past.series[from + index - past.first];
    for (int circle = 0; circle < circles_.count(); ++circle)
      circles_.addSeries(circle, sums[circle].modes, &series[circle * circles_.seriesLength()]);
    if (index % samplesPerSquare != skipped) return;
    const ModeSum atInfinity{bases_[0].data(), 1, &far[index / samplesPerSquare * count]};
    exterior.addModes(stepper_.history(), from + index, {&atInfinity, 1});
  });
  addSquaresOf(far, past.farSquares);
}

void SectionExterior::forgetBefore(Past& past, double time) const {
  const CoreLayout& layout = stepper_.layout();
  // The inmost ring of a chart is a little within the matching sphere.
  const double sample = time / layout.frame.cell / layout.sampleStep() - layout.matchingDelay;
  for (; !past.series.empty() && static_cast<double>(past.first + tapCount) < sample; ++past.first)
    past.series.pop_front();
}

void SectionExterior::attach(const Past& past, SectionWave& wave) const {
  const double step = stepper_.layout().frame.cell * stepper_.layout().sampleStep();
  wave.addSeries = [&past, step, ring = ring_, length = circles_.seriesLength()](
                       int circle, double retardedTime, double weight, float* series) {
    const double place = (retardedTime + ring) / step - static_cast<double>(past.first);
    if (place <= -lastTap) return;
    const int first =
        std::min(floorToInt(place) + firstTap, static_cast<int>(past.series.size()) - tapCount);
    const std::array<double, tapCount> weights = lagrangeWeights(place - (first - firstTap));
    for (int tap = std::max(0, -first); tap < tapCount; ++tap) {
      const auto share = static_cast<float>(weight * weights[tap]);
      const float* own = &past.series[first + tap][circle * length];
      for (int i = 0; i < length; ++i) series[i] += share * own[i];
    }
  };
}

// The modes of r·u, against the time at which the wave left the ring.
std::array<AlignedFloats, 2> SectionExterior::outgoingAt(
    double radius, double frequency, const std::array<AlignedFloats, 2>& ring) const {
  std::array<AlignedFloats, 2> modes{AlignedFloats(stepper_.basis().modeCount())};
  modes[1] = modes[0];
  const std::vector<std::complex<double>> factors =
      outgoingFactors(stepper_.layout(), frequency, radius);
  for (int mode = 0; mode < std::ssize(modes[0]); ++mode) {
    const std::complex<double> own = factors[floorToInt(stepper_.basis().besselOrderOf(mode))] *
                                     std::complex<double>(ring[0][mode], ring[1][mode]) * ring_;
    modes[0][mode] = static_cast<float>(own.real());
    modes[1][mode] = static_cast<float>(own.imag());
  }
  return modes;
}

void SectionExterior::attach(const SettledPhasors& phasors, SectionWave& wave) const {
  std::array<AlignedFloats, 2> turned{AlignedFloats(stepper_.basis().modeCount())};
  turned[1] = turned[0];
  const int length = circles_.seriesLength();
  std::array<std::vector<float>, 2> parts;
  for (const int part : {0, 1}) {
    rotation_.apply(phasors.parts[part].data(), turned[part].data());
    parts[part].resize(circles_.count() * length);
  }
  parallelFor(circles_.count(), [&](int circle) {
    const auto modes = outgoingAt(circles_.radiusOf(circle), phasors.frequency, turned);
    for (const int part : {0, 1})
      circles_.addSeries(circle, modes[part].data(), &parts[part][circle * length]);
  });
  wave.addSeries = [parts = std::move(parts), length, ring = ring_, frequency = phasors.frequency](
                       int circle, double retardedTime, double weight, float* series) {
    const std::complex<float> turn(weight *
                                   std::polar(1.0, 2 * pi * frequency * (retardedTime + ring)));
    for (int i = 0, at = circle * length; i < length; ++i, ++at)
      series[i] += turn.imag() * parts[0][at] + turn.real() * parts[1][at];
  };
}

void SectionExterior::addSquaresOf(const AlignedFloats& modes, std::vector<float>& squares) const {
  const auto rows = static_cast<int>(modes.size()) / balloon_.modeCount();
  squares.resize(balloon_.directionCount());
  AlignedFloats values(rows * squares.size());
  shareRows({0, rows}, [&](Rows part) {
    balloon_.valuesFromModes(&modes[part.begin * balloon_.modeCount()], part.end - part.begin,
                             &values[part.begin * squares.size()]);
  });
  for (int row = 0; row < rows; ++row) {
    for (std::size_t i = 0; i < squares.size(); ++i)
      squares[i] += values[row * squares.size() + i] * values[row * squares.size() + i];
  }
}

void SectionExterior::addFarSquares(const SettledPhasors& phasors,
                                    std::vector<float>& squares) const {
  for (const AlignedFloats& part : outgoingAt(infinity, phasors.frequency, phasors.parts))
    addSquaresOf(part, squares);
}

std::shared_ptr<const Balloon> SectionExterior::balloonOf(std::vector<float> squares) const {
  const float most = squares.empty() ? 0 : std::ranges::max(squares);
  if (!(most > 0)) return nullptr;
  for (float& value : squares) value = std::sqrt(value / most);
  return std::make_shared<const Balloon>(Balloon{balloonColumns_, std::move(squares)});
}

}  // namespace farwave::spatial
