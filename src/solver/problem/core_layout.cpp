#include "solver/problem/core_layout.h"

#include <algorithm>
#include <numbers>

#include "math/aligned.h"
#include "math/arithmetic.h"

namespace farwave {
namespace {

// The ring's six by six nodes must be clear of the scene.
constexpr double ringClearance = 5;
// What goes wrong at the core's edge runs ahead of the light cone, and falls threefold in each
// cell.
constexpr double precursor = 8;
// The scene's near field reaches the ring as e^(−m·clearance/radius), however long the waves are.
constexpr double leastModesPerRadius = 0.8;
// The spectrum of a pulse has fallen to 10⁻⁴ at k = this/σ.
constexpr double spectrumReach = 4.3;

// A picture has four texels to a σ, and the walls 120 across the scene, where the core has as many.
constexpr double texelsPerWidth = 4;
constexpr double texelsPerRadius = 60;
constexpr double mostTexelsAcross = 1100;
// In cells. A slab is at least one coupling interval, and the window must hold a few.
constexpr double longestInterval = 32;
constexpr double usualSlabDuration = 0.75;  // in scene units
// A dozen slabs then fit the window's default budget.
constexpr double mostBytesPerSlab = 24e6;

// In cells. The lighter side of a border must have mass to spare for the Dirichlet links that it
// carries. As (a − b)² ≤ 2a² + 2b², they count twice in the bound on Δt².
double timeStepFor(const Plan& plan) {
  return 0.5 * plan.scene.waveSpeed /
         std::max(plan.speeds.fastest, std::numbers::sqrt2 * plan.speeds.fastestAtLowDensity);
}

// A wave that has been leaving for a time T varies on the scale y = R/T, and polynomials of order N
// resolve 1/N² at the end of their interval.
int orderForMemory(const Plan& plan) {
  double longest = 0;
  for (const Vec2 episode : plan.excitation.episodes)
    longest = std::max(longest, episode[1] - episode[0]);
  return static_cast<int>(std::clamp(4 * std::sqrt(longest / plan.units.duration()), 32.0, 160.0));
}

}  // namespace

CoreLayout::CoreLayout(const Plan& plan)
    : frame{plan.units, plan.cell / plan.units.radius},
      sectors(plan.sectors),
      timeStep(timeStepFor(plan) * std::sqrt(1 - plan.speeds.mostDeficit)),
      stiffest(stiffestTimesStepSquared / square(timeStepFor(plan))),
      leastOrder(orderForMemory(plan)),
      extractionRadius(1 / frame.cell + ringClearance),
      // Refilling interpolates in radius and in time, and the exterior lags.
      matchingDelay(exteriorLag + lastTap - firstTap) {
  const double width = widthOfWave(plan.excitation.shortestWave) / plan.cell;
  if (plan.units.space == Space::Full) {
    layOutBall(plan, width);
    return;
  }
  const double waveNumber = std::clamp(spectrumReach / width, leastModesPerRadius, 2.0);
  stepsPerSample = std::max(1, floorToInt(std::min(1.0, 1.3 / waveNumber) / timeStep + 1e-9));
  familyLength = wholeBlocks(floorToInt(waveNumber * extractionRadius / 2) + 2);
  matchingRadius = extractionRadius + matchingDelay * sampleStep();
  const double slowestWidth = width * plan.speeds.slowest / plan.scene.waveSpeed;
  const double wanted =
      std::max(std::min(slowestWidth / texelsPerWidth, 1 / frame.cell / texelsPerRadius),
               4 * matchingRadius / mostTexelsAcross);
  nodesPerTexel = wanted < 1.99 ? 1 : wanted < 3.99 ? 2 : 4;

  // A longer coupling interval makes the core wider, and a shorter one has it refilled more often.
  const double length = std::min(2.5 * std::sqrt(extractionRadius),
                                 std::clamp(nodesPerTexel * mostBytesPerSlab / layerBytes(),
                                            longestInterval / 2, longestInterval));
  samplesPerInterval =
      samplesPerLayerAtMost * ceilToInt(length / sampleStep() / samplesPerLayerAtMost);
  outerRadius = matchingRadius + interval() + precursor;
  // An odd number of blocks spreads a column over all the sets of a cache.
  frame.side = blockWidth * (wholeBlocks(2 * floorToInt(outerRadius + 4)) / blockWidth | 1);
  intervalsPerSlab = 1;
  intervalsPerSlab =
      std::max(1, static_cast<int>(std::min(std::round(usualSlabDuration / frame.cell / interval()),
                                            mostBytesPerSlab / pictureBytes())));
}

// Cut cells need more room under the limit of stability than in the plane. The rim is a larger
// share of a ball, so the coupling interval is short, and less room is left for the precursor.
void CoreLayout::layOutBall(const Plan& plan, double width) {
  constexpr double intervalInCells = 9;
  // Of the wave number of the highest tone. The pulse that stands for tones has little above this.
  constexpr double reachOfTones = 1.25;
  timeStep = 0.4 * plan.scene.waveSpeed / plan.speeds.fastest;
  stiffest = 1.55 / square(timeStep);
  leastOrder = 0;
  const double reach = plan.options.steady ? reachOfTones * widthTimesWaveNumber : spectrumReach;
  const double waveNumber = std::clamp(reach / width, leastModesPerRadius, 2.0);
  stepsPerSample = std::max(1, floorToInt(std::min(1.0, 1.3 / waveNumber) / timeStep + 1e-9));
  highestDegree = ceilToInt(waveNumber * extractionRadius) + 2;
  familyLength = wholeBlocks(highestDegree / 2 + 1);
  matchingRadius = extractionRadius + matchingDelay * sampleStep();
  samplesPerInterval = ceilToInt(intervalInCells / sampleStep());
  outerRadius = matchingRadius + interval() +
                precursor * (plan.options.quality == Quality::Fine ? 0.75 : 0.5);
  frame.side = blockWidth * (wholeBlocks(2 * floorToInt(outerRadius + 4)) / blockWidth | 1);
  intervalsPerSlab = nodesPerTexel = 1;
}

double CoreLayout::openAngle() const {
  double angle = sectors.empty() ? 2 * std::numbers::pi : 0;
  for (const Sector& sector : sectors) angle += sector.span;
  return angle;
}

double CoreLayout::nodeSteps() const {
  if (frame.units.space == Space::Full)
    return 4 * std::numbers::pi / 3 * std::pow(outerRadius - interval() / 2, 3) *
           stepsPerInterval();
  return openAngle() / 2 * square(outerRadius - interval() / 2) * stepsPerInterval() *
         intervalsPerSlab;
}

// The exterior's volume is about half as large as the core's.
double CoreLayout::layerBytes() const {
  return 1.5 * sizeof(std::int16_t) * square(2 * matchingRadius / nodesPerTexel + 4);
}

double CoreLayout::pictureBytes() const {
  return layerBytes() * (interval() * intervalsPerSlab / nodesPerTexel + 1);
}

}  // namespace farwave
