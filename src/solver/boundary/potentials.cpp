#include "solver/boundary/potentials.h"

#include <numbers>

#include "solver/boundary/profile.h"

namespace farwave {
namespace {

// Outward from here a potential is below float's resolution.
constexpr float potentialReach = 5;
constexpr float leastPotential = -0.5F;
// Cells this far inside the solid part cannot be reached by a stencil, and stay zero unaided.
constexpr float rimWidth = stencilReach + 0.8F;
// A boundary moves less than a third of a cell a level, so far blocks need few visits.
constexpr int levelsPerSearch = 5;

// Ein(y) = ∫₀ʸ (1 − e⁻ᵗ)/t dt
double entireExponentialIntegral(double y) {
  double sum = 0;
  double term = -1;
  for (int n = 1; std::abs(term) > 1e-7; ++n) {
    term *= -y / n;
    sum += term / n;
  }
  return sum;
}

}  // namespace

void PotentialSweep::History::advance() {
  std::swap(before, now);
  now = after;
}

void PotentialSweep::History::takeResidual() {
  const int half = now.half();
  for (int row = -half; row <= half; ++row) {
    const Run run = Run::blocksAround(row, half);
    for (int x = run.begin; x < run.end; ++x) before[row][x] += after[row][x];
  }
  leapfrog(now, before, half - stencilReach, Rows::around(half));
}

PotentialSweep::PotentialSweep(const Solids& solids, const Terrain& terrain, const Grid& grid,
                               int firstLevel)
    : solids_(solids),
      grid_(grid),
      newestLevel_(firstLevel - 5),
      half_(ceilToInt(grid.slice(firstLevel - 4).cellsTo(1) + potentialReach) + stencilReach + 1),
      potential_(half_) {
  const auto allocate = [&](History& history) { history = {potential_, potential_, potential_}; };
  if (!terrain.soft.empty()) {
    soft_.lattice = &terrain.soft;
    for (History* history : {&soft_.distance, &soft_.profile, &soft_.slope}) allocate(*history);
  }
  if (!terrain.hard.empty()) {
    hard_.lattice = &terrain.hard;
    for (History* history : {&hard_.distance, &hard_.profile}) allocate(*history);
    hard_.latest = potential_;
  }
  advance();
  advance();
  // The profile of an uncovered cell depends on the levels before it.
  for (int level = firstLevel - 2; level < firstLevel; ++level) next();
}

void PotentialSweep::evaluate(Family& family, bool searchAll) {
  const Slice slice = grid_.slice(newestLevel_);
  const auto fillBlock = [&](Run block) {
    float* cells = family.distance.after[block.row];
    measureDistances(*family.lattice, slice, block, cells);
    if (&family == &soft_) {
      softProfile(cells, block, family.profile.after[block.row], family.slope.after[block.row]);
    } else {
      hardProfile(cells, block, family.latest[block.row]);
    }
  };
  if (!searchAll) {
    for (const Run block : family.blocks) fillBlock(block);
    return;
  }

  family.blocks.clear();
  for (int row = -half_; row <= half_; ++row) {
    const Run run = Run::blocksAround(row, half_);
    for (int x = run.begin; x < run.end; x += blockWidth) {
      const Run block{row, x, x + blockWidth};
      fillBlock(block);
      const float* cells = family.distance.after[row] + x;
      if (std::any_of(cells, cells + blockWidth,
                      [](float d) { return std::abs(d) < farDistance; })) {
        family.blocks.push_back(block);
      }
    }
  }
}

void PotentialSweep::advance() {
  ++newestLevel_;
  const bool searchAll = levelsSinceSearch_++ % levelsPerSearch == 0;
  if (soft_.lattice != nullptr) {
    for (History* history : {&soft_.distance, &soft_.profile, &soft_.slope}) history->advance();
    evaluate(soft_, searchAll);
  }
  if (hard_.lattice != nullptr) {
    for (History* history : {&hard_.distance, &hard_.profile}) history->advance();
    evaluate(hard_, searchAll);
    hard_.profile.after = hard_.latest;
    for (int row = -half_; row <= half_; ++row) {
      weighByChart(grid_.slice(newestLevel_), Run::blocksAround(row, half_),
                   hard_.profile.after[row]);
    }
  }
}

// The term in the residual of d takes out the boundary's curvature.
void PotentialSweep::addSoft(Run block) {
  const int row = block.row;
  const float* cells = soft_.distance.now[row];
  const float* cellsAfter = soft_.distance.after[row];
  const float* cellsResidual = soft_.distance.before[row];
  const float* profile = soft_.profile.now[row];
  const float* profileResidual = soft_.profile.before[row];
  const float* slope = soft_.slope.now[row];
  float* potential = potential_[row];
  for (int x = block.begin; x < block.end; ++x) {
    const float exact = (profileResidual[x] - slope[x] * cellsResidual[x]) / profile[x];
    float value = exact < leastPotential ? largestPotential : std::min(exact, largestPotential);
    value = cells[x] < potentialReach ? value : 0;
    value = cellsAfter[x] < -softDepth ? solidCell : value;
    potential[x] += cellsAfter[x] < -softDepth - rimWidth ? 0 : value;
  }
}

void PotentialSweep::addHard(Run block) {
  const int row = block.row;
  const float* cells = hard_.distance.now[row];
  const float* cellsAfter = hard_.distance.after[row];
  const float* profile = hard_.profile.now[row];
  float* profileAfter = hard_.profile.after[row];
  const float* profileResidual = hard_.profile.before[row];
  float* potential = potential_[row];
  for (int x = block.begin; x < block.end; ++x) {
    float value = std::clamp(profileResidual[x] / profile[x], leastPotential, largestPotential);
    value = cells[x] < potentialReach && profile[x] > 0 ? value : 0;
    value = cellsAfter[x] < -hardDepth ? solidCell : value;
    potential[x] += cellsAfter[x] < -hardDepth - rimWidth ? 0 : value;
    // No potential can steer a cell as it is uncovered, so the profile takes what the stencil
    // gives.
    const float given = profileAfter[x] + profileResidual[x];
    profileAfter[x] = profile[x] == 0 && profileAfter[x] > 0 && given > profileAfter[x] / 4
                          ? given
                          : profileAfter[x];
  }
}

// The profile is ln(r/a) with its charge spread over a Gaussian of width b, which the grid can see.
void PotentialSweep::addSpeck(const Circle& speck) {
  const Slice slice = grid_.slice(newestLevel_ - 1);
  const double radius = glm::length(speck.center);
  const double omega = lift(-1 / slice.tau, radius) / -slice.tau;
  const double a = speck.radius / (slice.xiStep * omega);
  const double b = std::max(0.9, 1.7 * a);
  const Vec2 centre = speck.center / (slice.xiStep * omega);
  constexpr double widths = 3;
  const int reach = ceilToInt(widths * b);
  const Rows rows = Rows{floorToInt(centre.y) - reach, floorToInt(centre.y) + reach + 2}.within(
      Rows::around(half_));
  for (int row = rows.begin; row < rows.end; ++row) {
    for (int x = floorToInt(centre.x) - reach; x < floorToInt(centre.x) + reach + 2; ++x) {
      const ChartEvent point = slice.at(x, row);
      const Vec2 offset = (point.xi / point.q() - speck.center) / (slice.xiStep * omega * b);
      const double y = glm::dot(offset, offset);
      if (y > widths * widths) continue;
      const double profile =
          std::log(b / a) + (entireExponentialIntegral(y) - std::numbers::egamma) / 2;
      potential_[row][x] += static_cast<float>(2 * square(courant / b) * std::exp(-y) / profile);
    }
  }
}

std::vector<PotentialBlock> PotentialSweep::next() {
  advance();
  potential_.fill(0);
  if (soft_.lattice != nullptr) {
    soft_.distance.takeResidual();
    soft_.profile.takeResidual();
    for (const Run block : soft_.blocks) addSoft(block);
  }
  if (hard_.lattice != nullptr) {
    hard_.profile.takeResidual();
    for (const Run block : hard_.blocks) addHard(block);
  }
  for (const Circle& speck : solids_.specks) addSpeck(speck);

  std::vector<PotentialBlock> blocks;
  for (int row = -half_; row <= half_; ++row) {
    const Run run = Run::blocksAround(row, half_);
    for (int x = run.begin; x < run.end; x += blockWidth) {
      const float* values = potential_[row] + x;
      int nonzero = 0;
      for (int i = 0; i < blockWidth; ++i) nonzero += static_cast<int>(values[i] != 0);
      if (nonzero == 0) continue;
      PotentialBlock& block = blocks.emplace_back(PotentialBlock{row, x});
      for (int i = 0; i < blockWidth; ++i) {
        block.potential[i] =
            values[i] > solidCell / 2 ? solidCell : std::min(values[i], largestPotential);
      }
    }
  }
  blocks.shrink_to_fit();
  return blocks;
}

}  // namespace farwave
