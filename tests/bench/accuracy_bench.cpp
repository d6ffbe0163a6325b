// Prints the solver's errors against exact solutions, as the table of docs/accuracy.md.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <functional>

#include "support/exact_media.h"
#include "support/exact_strip.h"
#include "support/exact_wedge.h"
#include "support/signals.h"

namespace farwave {
namespace {

using Truth = std::function<Trace(const Receivers&)>;

const Pulse pulse{{-0.35, 0.12}, 0.04};
const Circle disc{{0.2, 0}, 0.25};
const Receivers near{{{-0.2, -0.1}, {-0.08, 0}, {0.2, 0.28}, {0.5, 0.1}, {-0.3, -1.1}},
                     evenlySpaced(0, 3, 151)};
const Receivers far{{turned({1e6, 0}, 7), turned({1e6, 0}, 110), turned({1e6, 0}, 200)},
                    evenlySpaced(1e6 - 1, 1e6 + 2, 151)};

void printRow(const std::string& name, const Scene& scene, const std::vector<Receivers>& sets,
              const Truth& truth) {
  std::array<double, 3> errors{};
  double estimated = 0;
  for (const Receivers& receivers : sets) {
    const Trace exact = truth(receivers);
    for (const Quality quality : {Quality::Draft, Quality::Normal, Quality::Fine}) {
      const Plan plan = makePlan(scene, {.quality = quality});
      const Trace signal = probe(plan, receivers.points()).values;
      double& error = errors[static_cast<int>(quality)];
      error = std::max(error, relativeError(signal, exact));
      if (quality != Quality::Normal) continue;
      estimated = std::max(
          estimated, sizeOf(estimateErrors(plan, receivers.points(), signal)) / sizeOf(exact));
    }
  }
  fmt::print("| {} | {:.1e} | {:.1f} |\n", name, fmt::join(errors, " | "), estimated / errors[1]);
}

void printDisc(const std::string& name, const Scene& scene) {
  printRow(name, scene, {near, far},
           [&](const Receivers& receivers) { return receivers.exact(scene); });
}

void printMedium(const std::string& name, double speed, double density) {
  Receivers within = near;
  within.places.emplace_back(0.24, 0.1);
  printRow(name, {.sources = {pulse}, .media = {{disc, fmt::to_string(speed), density}}},
           {within, far}, [&](const Receivers& at) {
             return exactMedia({disc.center, {{disc.radius, speed, density}}}, pulse, at.places,
                               at.times);
           });
}

void printEdges(const std::string& kind, Boundary boundary) {
  const Receivers early{{{-0.2, -0.1}, {0.02, 0.1}, {0.2, 0.03}, {0.15, 0.1}},
                        evenlySpaced(0, 0.9, 61)};
  const Wedge corner{{0, 0}, 0, 1.5 * std::numbers::pi, boundary};
  printRow(kind + " right-angled corner",
           {1, {pulse}, {{Polygon{{{0, 0}, {0, -0.75}, {0.75, -0.75}, {0.75, 0}}}, boundary}}},
           {early},
           [&](const Receivers& at) { return exactWedge(corner, pulse, at.places, at.times); });
  const Strip strip{{0, -0.1}, {0.05, 0.1}, boundary};
  printRow(kind + " sheet, 0.2 wide", {1, {pulse}, {{Wall{{strip.from, strip.to}, 0}, boundary}}},
           {near},
           [&](const Receivers& at) { return exactStrip(strip, pulse, at.places, at.times); });
  const Vec2 beyond = 6.0 * (strip.to - strip.from);
  const Scene screen{1,
                     {pulse},
                     {{Wall{{strip.from, strip.from - beyond}, 0}, boundary},
                      {Wall{{strip.to, strip.to + beyond}, 0}, boundary}}};
  printRow(kind + " screen with such a slit", screen, {{{{0.15, 0.1}, {0.25, -0.1}}, early.times}},
           [&](const Receivers& at) { return exactSlit(strip, pulse, at.places, at.times); });
}

void printTable() {
  fmt::print(
      "| Scene | `draft` | `normal` | `fine` | Estimate over error |\n|---|---|---|---|---|\n");
  printDisc("Free space", {1, {pulse}});
  printDisc("Soft disc", {1, {pulse}, {{disc, Boundary::Soft}}});
  printDisc("Hard disc", {1, {pulse}, {{disc, Boundary::Hard}}});
  printDisc("Disc with Z = 2", {1, {pulse}, {{disc, Boundary::Impedance, 2}}});
  printEdges("Soft", Boundary::Soft);
  printEdges("Hard", Boundary::Hard);
  printMedium("Lens, c = 0.7", 0.7, 1);
  printMedium("Disc of c = 1.5 and ρ = 3", 1.5, 3);
  printMedium("Water in air, c = 4.3 and ρ = 830", 4.3, 830);
  printMedium("Light disc, c = 0.7 and ρ = 0.001", 0.7, 1e-3);
}

}  // namespace
}  // namespace farwave

int main() { farwave::printTable(); }
