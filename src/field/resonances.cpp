#include "field/resonances.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <numeric>

#include "field/solves.h"
#include "field/spatial/ringing.h"
#include "field/tolerance.h"
#include "solver/plan.h"
#include "solver/problem/standards.h"
#include "solver/steady/settled_waves.h"

namespace farwave {
namespace {

using Poles = std::vector<std::complex<double>>;

struct Strictness {
  // The figures that meet the tolerance are these powers of the frequency and of the decay.
  double powerOfFrequency;
  double powerOfDecay;
  // The roughness of the grid takes about as much as this Q does, so a decay counts on top of it.
  double highestSureQ;
  double errorOfDraft;

  [[nodiscard]] double decayOf(std::complex<double> pole) const {
    return std::max(0.0, -pole.imag()) + pole.real() / (2 * highestSureQ);
  }
};

// Full three dimensions can afford far fewer cells, and take their poles from single precision.
Strictness strictnessOf(const Plan& plan) {
  return plan.units.space == Space::Full ? Strictness{3, 0.1, 1e3, 0.01}
                                         : Strictness{15, 0.3, 5e4, 0.02};
}

constexpr double highestFiniteQ = 1e8;

Plan planToSearch(const Scene& scene, SolveOptions options, double highest) {
  options.resonance = highest;
  Plan plan = makePlan(scene, options);
  plan.tolerance = options.tolerance.value_or(
      options.cell || options.grid ? 0 : standardsFor(options.quality).tolerance);
  return plan;
}

// The poles of the first solve are followed through the others. Its values are the poles of the
// last, each as its two parts.
Samples searchRange(const Plan& plan, Vec2 range, const SolveControl& control) {
  const Strictness strict = strictnessOf(plan);
  const bool isInSpace = plan.units.space == Space::Full;
  // A pole near an end may cross it as the cell shrinks.
  const double margin = isInSpace
                            ? 0.02 * range[1]
                            : std::min(0.004 * range[1], 0.15 * widestSearchFrom(plan, range[1]));
  std::map<double, PoleList> found;  // by the cell
  const auto polesOn = [&](const Plan& own) -> const PoleList& {
    return found[own.cell] = (isInSpace ? spatial::polesOfRinging : polesBetween)(
               own, range + Vec2(-margin, margin), control.stop);
  };
  Poles followed = polesOn(plan).frequencies;
  std::erase_if(followed, [&](std::complex<double> pole) {
    return pole.real() < range[0] - margin / 2 || pole.real() > range[1] + margin / 2 ||
           -pole.imag() > 0.9 * depthOfPolesAt(plan, range[1]);
  });
  const auto figuresOf = [&](const PoleList& poles, double cell) {
    Samples figures{{},
                    INFINITY,
                    {},
                    {.cell = cell, .shortfall = poles.shortfall, .nodeSteps = poles.nodeSteps}};
    for (const std::complex<double> first : followed) {
      const std::complex<double> now =
          poles.frequencies.empty()
              ? 0
              : std::ranges::min(poles.frequencies, {},
                                 [&](std::complex<double> pole) { return std::abs(pole - first); });
      figures.values.push_back(std::pow(now.real() / first.real(), strict.powerOfFrequency));
      figures.values.push_back(
          std::pow(strict.decayOf(now) / strict.decayOf(first), strict.powerOfDecay));
    }
    return figures;
  };
  const auto solve = [&](const Plan& own, const EventQuery&, const SolveControl&) {
    return figuresOf(polesOn(own), own.cell);
  };
  Samples samples = answer(plan,
                           {{2 * followed.size(),
                             [](std::size_t i) {
                               return Event{{1.0 * i, 0}, INFINITY, 0};
                             }},
                            Reading::Figures,
                            solve,
                            figuresOf(found[plan.cell], plan.cell)},
                           control);
  samples.values.clear();
  for (const std::complex<double> pole : found[samples.accuracy.cell].frequencies) {
    if (pole.real() >= range[0] - margin / 4 && pole.real() <= range[1] + margin / 4)
      samples.values.insert(samples.values.end(), {pole.real(), pole.imag()});
  }
  return samples;
}

// The grid splits a double pole by up to twice its error, and two ranges may both have found one.
std::vector<Resonance> merged(Poles poles, double error, const Strictness& strict) {
  std::ranges::sort(poles, {}, [](std::complex<double> pole) { return pole.real(); });
  std::vector<Poles> groups;
  for (const std::complex<double> pole : poles) {
    const auto alike = std::ranges::find_if(groups, [&](const Poles& group) {
      return pole.real() - group.front().real() <
                 2 * error / strict.powerOfFrequency * pole.real() &&
             std::abs(strict.decayOf(pole) / strict.decayOf(group.front()) - 1) <
                 0.1 + 4 * error / strict.powerOfDecay;
    });
    (alike == groups.end() ? groups.emplace_back() : *alike).push_back(pole);
  }
  std::vector<Resonance> list;
  for (const Poles& group : groups) {
    const std::complex<double> mean =
        std::reduce(group.begin(), group.end()) / static_cast<double>(group.size());
    const double loss = -2 * mean.imag() / mean.real();
    list.push_back({mean.real(), loss > 1 / highestFiniteQ ? 1 / loss : INFINITY});
  }
  std::ranges::sort(list, {}, &Resonance::frequency);
  return list;
}

}  // namespace

std::optional<Resonances> findResonances(const Scene& scene, const SolveOptions& options,
                                         Vec2 frequencies, const SolveControl& control) {
  // In radians for the scene's radius. A bubble rings at ten times this.
  constexpr double longestWave = 1e-3;
  const Plan top = planToSearch(scene, options, frequencies[1]);
  const Strictness strict = strictnessOf(top);
  std::vector<double> edges{frequencies[1]};
  const double lowest = frequencies[0] > 0
                            ? frequencies[0]
                            : longestWave / (2 * std::numbers::pi * top.units.duration());
  // A ring-down holds all frequencies at once.
  if (scene.space == Space::Full) edges.push_back(lowest);
  while (edges.back() > lowest)
    edges.push_back(std::max(lowest, edges.back() - widestSearchFrom(top, edges.back() * 0.75)));
  std::ranges::reverse(edges);
  const std::vector<Samples> parts =
      solveEach(static_cast<int>(edges.size()) - 1, roomForSettledWaves(top), options, control,
                [&](int index, const SolveControl& part) {
                  return searchRange(planToSearch(scene, options, edges[index + 1]),
                                     {edges[index], edges[index + 1]}, part);
                });
  if (control.stop.stop_requested()) return std::nullopt;
  Samples whole{{}, INFINITY, top.warnings};
  Poles poles;
  for (const Samples& part : parts) {
    takeFindings(whole, part);
    for (std::size_t i = 0; i < part.values.size(); i += 2)
      poles.emplace_back(part.values[i], part.values[i + 1]);
  }
  std::erase_if(poles, [&](std::complex<double> pole) {
    return -pole.imag() > depthOfPolesAt(top, pole.real());
  });
  std::vector<Resonance> list = merged(
      std::move(poles),
      top.tolerance > 0 ? std::fmax(top.tolerance, whole.accuracy.error) : strict.errorOfDraft,
      strict);
  std::erase_if(list, [&](const Resonance& own) {
    return own.frequency < frequencies[0] || own.frequency > frequencies[1];
  });
  return Resonances{std::move(list), std::move(whole.warnings), std::move(whole.accuracy)};
}

std::optional<Plan> planOfResonance(const Scene& scene, SolveOptions options, double near,
                                    const SolveControl& control) {
  options.tolerance = options.tolerance.value_or(0.03);
  const std::optional<Section> section = std::exchange(options.section, std::nullopt);
  const double first = widestSearchFrom(planToSearch(scene, options, near), near) / 4;
  for (double reach = first; reach < 3 * near; reach *= 3) {
    const Vec2 range{std::max(near - reach, near / 2), std::min(near + reach, 2 * near)};
    const std::optional<Resonances> found = findResonances(scene, options, range, control);
    if (!found) return std::nullopt;
    if (found->list.empty()) continue;
    options.resonance = std::ranges::min(found->list, {}, [&](const Resonance& own) {
                          return std::abs(own.frequency - near);
                        }).frequency;
    options.section = section;
    const Plan plan = makePlan(scene, options);
    return withCell(plan, std::min(plan.cell, found->accuracy.cell)).value_or(plan);
  }
  throw Refusal({Code::NoResonanceNear, {}, {near / 2, 2 * near}});
}

}  // namespace farwave
