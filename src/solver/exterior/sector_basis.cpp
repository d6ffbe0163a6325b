#include "solver/exterior/sector_basis.h"

#include <algorithm>
#include <numeric>

#include "solver/exterior/kernels.h"

namespace farwave {

// The modes are dealt to the two halves of a row in the order of their orders. Silent ones fill it.
SectorBasis::SectorBasis(Space space, SectorModes modes, const std::vector<int>& directionCounts)
    : space_(space), modes_(std::move(modes)), places_(modes_.orders().size()) {
  const int count = static_cast<int>(places_.size());
  const int half = wholeBlocks(count / 2 + 1);
  std::vector<int> ranked(count);
  std::iota(ranked.begin(), ranked.end(), 0);
  std::ranges::stable_sort(ranked, {}, [&](int mode) { return modes_.orders()[mode]; });
  orders_.assign(2 * half, count > 0 ? modes_.orders()[ranked.back()] : 2);
  for (int rank = 0; rank < count; ++rank) {
    places_[ranked[rank]] = rank % 2 * half + rank / 2;
    orders_[places_[ranked[rank]]] = modes_.orders()[ranked[rank]];
  }
  for (int sector = 0; sector < std::ssize(directionCounts); ++sector) {
    const int own = directionCounts[sector];
    const int begin = static_cast<int>(bearings_.size());
    directions_.push_back({begin, begin + own});
    for (int j = 0; j < own; ++j)
      bearings_.push_back({sector, modes_.sectors()[sector].span * (j + 0.5) / own});
  }
}

void SectorBasis::evaluate(glm::dvec3 direction, std::span<float> row) const {
  const std::vector<double> values =
      modes_.at(bearingOf(modes_.sectors(), Vec2(direction), surfaceSlack));
  std::ranges::fill(row, 0);
  for (std::size_t mode = 0; mode < values.size(); ++mode)
    row[places_[mode]] = static_cast<float>(values[mode]);
}

glm::dvec3 SectorBasis::directionOf(int index) const {
  return {modes_.sectors()[bearings_[index].sector].directionAt(bearings_[index].angle), 0};
}

std::vector<AlignedFloats> SectorBasis::tables(bool forModes) const {
  std::vector<AlignedFloats> tables;
  for (int sector = 0; sector < std::ssize(directions_); ++sector) {
    const auto [begin, end] = modes_.modesOf(sector);
    const int width = wholeBlocks(end - begin);
    const int count = directions_[sector].end - directions_[sector].begin;
    AlignedFloats& table = tables.emplace_back(static_cast<std::size_t>(width) * count);
    for (int j = 0; j < count; ++j) {
      const std::vector<double> values = modes_.at(bearings_[directions_[sector].begin + j]);
      const double weight =
          forModes ? weightOfDirection(space_, modes_.sectors()[sector], j, count) : 0;
      for (int mode = begin; mode < end; ++mode) {
        table[forModes ? j * width + mode - begin : (mode - begin) * count + j] =
            static_cast<float>(values[mode] * (forModes ? weight / modes_.norms()[mode] : 1));
      }
    }
  }
  return tables;
}

void SectorBasis::modesFromValues(const float* values, int rows, float* modes) {
  if (analysis_.empty()) analysis_ = tables(true);
  std::fill_n(modes, rows * modeCount(), 0);
  for (int sector = 0; sector < std::ssize(directions_); ++sector) {
    const auto [begin, end] = modes_.modesOf(sector);
    const int width = wholeBlocks(end - begin);
    AlignedFloats own(static_cast<std::size_t>(rows) * width);
    multiply({values + directions_[sector].begin, directionCount()},
             {analysis_[sector].data(), width}, {own.data(), width}, rows,
             directions_[sector].end - directions_[sector].begin, width);
    for (int row = 0; row < rows; ++row) {
      for (int mode = begin; mode < end; ++mode)
        modes[row * modeCount() + places_[mode]] = own[row * width + mode - begin];
    }
  }
}

void SectorBasis::valuesFromModes(const float* modes, int rows, float* values) const {
  std::call_once(tabulated_, [this] { synthesis_ = tables(false); });
  std::vector<float> own;
  for (int sector = 0; sector < std::ssize(directions_); ++sector) {
    const auto [begin, end] = modes_.modesOf(sector);
    own.resize(static_cast<std::size_t>(rows) * (end - begin));
    for (int row = 0; row < rows; ++row) {
      for (int mode = begin; mode < end; ++mode)
        own[row * (end - begin) + mode - begin] = modes[row * modeCount() + places_[mode]];
    }
    const int count = directions_[sector].end - directions_[sector].begin;
    multiply({own.data(), end - begin}, {synthesis_[sector].data(), count},
             {values + directions_[sector].begin, directionCount()}, rows, end - begin, count);
  }
}

}  // namespace farwave
