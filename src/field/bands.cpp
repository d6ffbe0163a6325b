#include "field/bands.h"

#include <numbers>
#include <valarray>

#include "field/frequency_sweep.h"
#include "field/solves.h"
#include "math/arithmetic.h"
#include "solver/steady/settled_waves.h"

namespace farwave {
namespace {

using EventOf = std::function<Event(const Units&, std::size_t)>;

double frequencyOfThird(double third) { return 1000 * std::pow(10, third / 10); }

// The mean of u² over a range of frequencies on one grid, by Simpson's rule. Its panels are halved
// where they do not agree with their halves, as they do not about a resonance.
class BandIntegral {
 public:
  using Values = std::valarray<double>;

  BandIntegral(const Plan& plan, const EventQuery& query, const SolveControl& control)
      : plan_(plan), query_(query), control_(control) {}

  Samples over(Vec2 range) && {
    // The longest path through the scene turns by a radian and a half from one first point to the
    // next.
    const double turn =
        4 * std::numbers::pi * (range[1] - range[0]) * plan_.units.radius / plan_.speeds.slowest;
    const int panels = std::max(2, ceilToInt(turn / 3));
    const auto edge = [&](int panel) {
      return std::lerp(range[0], range[1], 1.0 * panel / panels);
    };
    std::vector<double> edges;
    for (int panel = 0; panel <= panels; ++panel) edges.push_back(edge(panel));
    waves_ = settledSceneOf(plan_, query_, edges, control_.stop);
    const int inFocus = std::max(1, floorToInt(waves_->reachFrom(range[0]) / (edge(1) - edge(0))));
    Values sum(query_.count);
    Values last;
    for (int panel = 0; panel < panels; ++panel) {
      if (panel % inFocus == 0)
        waves_->focusOn({edge(panel), edge(std::min(panels, panel + inFocus))});
      const Values first = panel == 0 ? squaresAt(edge(0)) : last;
      const Values middle = squaresAt((edge(panel) + edge(panel + 1)) / 2);
      last = squaresAt(edge(panel + 1));
      usual_ = (sum + (first + middle + last) / 3.0) / (panel + 1.0);
      sum += meanOver({edge(panel), edge(panel + 1)}, {first, middle, last}, 0);
      if (control_.progress) control_.progress((panel + 1.0) / panels);
    }
    for (const double value : sum) samples_.values.push_back(std::sqrt(value / panels));
    samples_.accuracy.nodeSteps = waves_->nodeSteps();
    return std::move(samples_);
  }

 private:
  Values squaresAt(double frequency) {
    const std::unique_ptr<SettledReader> reader = waves_->readerAt(frequency);
    Values squares(query_.count);
    double buried = 0;
    for (std::size_t i = 0; i < query_.count; ++i) {
      const Event event = query_.eventAt(i);
      squares[i] = std::norm(reader->valueAt(event)) / 2;
      buried +=
          i + query_.aids < query_.count && std::isfinite(event.radius) && reader->isInSolid(event)
              ? 1
              : 0;
    }
    Samples found = reader->findings();
    if (buried > 0)
      found.warnings.push_back(
          {Code::PointsInSolid, {}, {buried, surfaceTolerance * plan_.units.radius}});
    takeFindings(samples_, found);
    samples_.loudest = std::max(samples_.loudest, found.loudest);
    return squares;
  }

  Values meanOver(Vec2 range, const std::array<Values, 3>& known, int depth) {
    constexpr int deepest = 14;
    const double middle = (range[0] + range[1]) / 2;
    const Values below = squaresAt((range[0] + middle) / 2);
    const Values above = squaresAt((middle + range[1]) / 2);
    const Values coarse = (known[0] + 4.0 * known[1] + known[2]) / 6.0;
    const Values fine = (known[0] + 4.0 * below + 2.0 * known[1] + 4.0 * above + known[2]) / 12.0;
    bool agrees = true;
    for (std::size_t i = 0; i + query_.aids < query_.count; ++i) {
      const double size =
          std::max({fine[i], usual_[i] * std::exp2(depth / 2.0), square(1e-4 * samples_.loudest)});
      agrees = agrees && !(std::abs(fine[i] - coarse[i]) > 15 * plan_.ringDownAmplitude * size);
    }
    if (agrees || depth == deepest) return fine + (fine - coarse) / 15.0;
    const Values lower = meanOver({range[0], middle}, {known[0], below, known[1]}, depth + 1);
    return (lower + meanOver({middle, range[1]}, {known[1], above, known[2]}, depth + 1)) / 2.0;
  }

  const Plan& plan_;
  const EventQuery& query_;
  const SolveControl& control_;
  std::unique_ptr<SettledScene> waves_;
  Values usual_;  // the mean so far
  Samples samples_;
};

// Each third is solved for itself, as a root mean square.
Samples meanSquares(const Scene& scene, const SolveOptions& options,
                    std::span<const FrequencyBand> bands, std::size_t count, const EventOf& eventOf,
                    const SolveControl& control) {
  std::vector<FrequencyBand> thirds;
  for (const FrequencyBand& band : bands) {
    for (int i = 0; i < band.thirds; ++i) thirds.push_back({band.firstThird + i, 1});
  }
  if (thirds.empty() || count == 0) return {};
  const Plan top = planOfStretch(
      scene, options, Vec2(std::ranges::max(thirds, {}, &FrequencyBand::firstThird).highest()), {});
  const auto solveThird = [&](int index, const SolveControl& part) {
    const Vec2 range{thirds[index].lowest(), thirds[index].highest()};
    const Plan plan = planOfStretch(scene, options, range, part.stop);
    const auto solve = [&](const Plan& own, const EventQuery& query, const SolveControl& inner) {
      return BandIntegral(own, query, inner).over(range);
    };
    return answer(
        plan,
        {{count, [&](std::size_t i) { return eventOf(plan.units, i); }}, Reading::Phasors, solve},
        part);
  };
  const std::vector<Samples> parts = solveEach(
      static_cast<int>(thirds.size()), roomForSettledWaves(top), options, control, solveThird);
  if (parts.empty()) return {};
  Samples whole{std::vector<double>(bands.size() * count), INFINITY, top.warnings};
  whole.errors.resize(top.tolerance > 0 ? whole.values.size() : 0);
  for (std::size_t band = 0, third = 0; band < bands.size(); ++band) {
    for (int i = 0; i < bands[band].thirds; ++i, ++third) {
      const Samples& part = parts[third];
      takeFindings(whole, part);
      const double share = (thirds[third].highest() - thirds[third].lowest()) /
                           (bands[band].highest() - bands[band].lowest());
      for (std::size_t place = 0; place < count; ++place) {
        whole.values[band * count + place] += share * square(part.values[place]);
        if (!part.errors.empty())
          whole.errors[band * count + place] += share * 2 * part.values[place] * part.errors[place];
      }
    }
  }
  return whole;
}

}  // namespace

double FrequencyBand::lowest() const { return frequencyOfThird(firstThird - 0.5); }

double FrequencyBand::highest() const { return frequencyOfThird(firstThird + thirds - 0.5); }

double FrequencyBand::nominal() const {
  constexpr std::array<double, 10> names{1000, 1250, 1600, 2000, 2500,
                                         3150, 4000, 5000, 6300, 8000};
  const int middle = firstThird + thirds / 2;
  const int decade = floorToInt(middle / 10.0);
  const double name = names[middle - 10 * decade];
  return decade < 0 ? name / std::pow(10, -decade) : name * std::pow(10, decade);
}

std::vector<FrequencyBand> bandsBetween(Vec2 frequencies, BandWidth width) {
  // In thirds. No name is further than this from its band's middle.
  constexpr double slack = 0.06;
  const int thirds = width == BandWidth::Octave ? 3 : 1;
  std::vector<FrequencyBand> bands;
  for (int middle = ceilToInt(10 * std::log10(frequencies[0] / 1000) - slack);
       middle <= 10 * std::log10(frequencies[1] / 1000) + slack; ++middle) {
    if (middle % thirds == 0) bands.push_back({middle - thirds / 2, thirds});
  }
  return bands;
}

Samples probeBands(const Scene& scene, const SolveOptions& options,
                   std::span<const FrequencyBand> bands, std::span<const Vec3> places,
                   const SolveControl& control) {
  const auto eventOf = [&](const Units& units, std::size_t i) {
    return units.eventFromUser(Vec2(places[i]), places[i].z, 0);
  };
  return meanSquares(scene, options, bands, places.size(), eventOf, control);
}

Samples farBands(const Scene& scene, const SolveOptions& options,
                 std::span<const FrequencyBand> bands, std::span<const Direction> directions,
                 const SolveControl& control) {
  const auto eventOf = [&](const Units& units, std::size_t i) {
    return units.eventAtInfinity(directions[i], 0);
  };
  return meanSquares(scene, options, bands, directions.size(), eventOf, control);
}

}  // namespace farwave
