#include "solver/exterior/spherical_harmonics.h"

#include <boost/math/special_functions/legendre.hpp>
#include <numbers>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/exterior/kernels.h"

namespace farwave {

SphericalHarmonics::SphericalHarmonics(int highestDegree, int directionsPerTurn,
                                       Latitudes latitudes)
    : degree_(highestDegree),
      half_(wholeBlocks(modeOf(highestDegree + 1, 0))),
      circle_(Space::Plane, wholeBlocks(highestDegree / 2 + 1), directionsPerTurn / 4) {
  for (int l = 0; l <= degree_; ++l) {
    for (int m = 0; m < l; ++m) {
      const double gain = std::sqrt((4.0 * l * l - 1) / (l * l - m * m));
      recurrence_.emplace_back(gain, m < l - 1 ? gain / recurrence_[modeOf(l - 1, m)].x : 0);
    }
    recurrence_.emplace_back(std::sqrt(l == 0 ? 0.5 : 1 + 0.5 / l), 0);
  }
  if (latitudes == Latitudes::Even) {
    for (int j = 0; j < directionsPerTurn / 2; ++j)
      heights_.push_back(std::cos(circle_.angleOf(j)));
    return;
  }
  // A fifth more than the modes need keeps the aliases of the highest ones out.
  const int count = 2 * (3 * degree_ / 5 + 1);
  const std::vector<double> zeros = boost::math::legendre_p_zeros<double>(count);
  heights_.assign(zeros.rbegin(), zeros.rend());
  for (const double zero : zeros) heights_.push_back(-zero);
  for (const double z : heights_)
    weights_.push_back(2 / (1 - z * z) / square(boost::math::legendre_p_prime(count, z)));
}

double SphericalHarmonics::besselOrderOf(int mode) const {
  return std::min(floorToInt(std::sqrt(2 * (mode % half_) + 0.25) - 0.5 + 1e-9), degree_) + 0.5;
}

glm::dvec3 SphericalHarmonics::directionOf(int index) const {
  const double height = heights_[index / circle_.directionCount()];
  return {
      std::sqrt(1 - height * height) * Vec2(circle_.directionOf(index % circle_.directionCount())),
      height};
}

// The square of each integrates to 1 over the height. Values that a float would hold as denormals
// are 0.
template <class Visit>
void SphericalHarmonics::forEachLegendre(double height, double across, Visit visit) const {
  std::vector<double> last(degree_ + 1);
  std::vector<double> before(degree_ + 1);
  for (int l = 0; l <= degree_; ++l) {
    const Vec2* factors = &recurrence_[modeOf(l, 0)];
    before[l] = factors[l].x * (l == 0 ? 1 : across * last[l - 1]);
    if (before[l] < 1e-200) before[l] = 0;
    for (int m = 0; m < l; ++m)
      before[m] = factors[m].x * height * last[m] - factors[m].y * before[m];
    std::swap(last, before);
    for (int m = 0; m <= l; ++m) visit(l, m, std::abs(last[m]) < 1e-20 ? 0 : last[m]);
  }
}

void SphericalHarmonics::evaluate(glm::dvec3 direction, std::span<float> row) const {
  const double across = std::hypot(direction.x, direction.y);
  std::vector<Vec2> turns(degree_ + 1);
  forEachHarmonic(Space::Plane, across > 0 ? Vec2(direction) / across : Vec2(1, 0), degree_ + 1,
                  [&](int m, Vec2 turn) { turns[m] = turn; });
  forEachLegendre(direction.z, across, [&](int l, int m, double value) {
    row[modeOf(l, m)] = static_cast<float>(value * turns[m].x);
    row[half_ + modeOf(l, m)] = static_cast<float>(value * turns[m].y);
  });
}

std::vector<AlignedFloats> SphericalHarmonics::tables(bool forModes) const {
  const int width = wholeBlocks(latitudeCount());
  std::vector<AlignedFloats> matrices;
  for (int m = 0; m <= degree_; ++m) matrices.emplace_back(width * wholeBlocks(degree_ + 1 - m));
  for (int j = 0; j < latitudeCount(); ++j) {
    forEachLegendre(
        heights_[j], std::sqrt(1 - square(heights_[j])), [&](int l, int m, double value) {
          matrices[m][forModes ? j * wholeBlocks(degree_ + 1 - m) + l - m : (l - m) * width + j] =
              static_cast<float>(forModes ? weights_[j] * value : value);
        });
  }
  return matrices;
}

void SphericalHarmonics::modesFromValues(const float* values, int rows, float* modes) {
  if (analysis_.empty()) analysis_ = tables(true);
  const int count = latitudeCount();
  AlignedFloats circles(static_cast<std::size_t>(rows) * count * circle_.modeCount());
  circle_.modesFromValues(values, rows * count, circles.data());
  std::fill_n(modes, rows * modeCount(), 0);
  parallelRows({0, degree_ + 1}, [&](Rows orders) {
    std::vector<float> given(2 * rows * count);
    AlignedFloats found(2 * rows * wholeBlocks(degree_ + 1));
    for (int m = orders.begin; m < orders.end; ++m) {
      const int width = wholeBlocks(degree_ + 1 - m);
      for (int i = 0; i < 2 * rows; ++i) {
        const float* first =
            &circles[i / 2 * count * circle_.modeCount() + placeOnCircle(m, i % 2)];
        for (int j = 0; j < count; ++j) given[i * count + j] = first[j * circle_.modeCount()];
      }
      multiply({given.data(), count}, {analysis_[m].data(), width}, {found.data(), width}, 2 * rows,
               count, width);
      for (int i = 0; i < 2 * rows; ++i) {
        for (int l = m; l <= degree_; ++l)
          modes[i * half_ + modeOf(l, m)] = found[i * width + l - m];
      }
    }
  });
}

void SphericalHarmonics::valuesFromModes(const float* modes, int rows, float* values) const {
  // So many rows' circles stay in the cache.
  constexpr int batch = 3;
  std::call_once(tabulated_, [this] { synthesis_ = tables(false); });
  const int count = latitudeCount();
  const int width = wholeBlocks(count);
  std::vector<float> given(2 * batch * (degree_ + 1));
  AlignedFloats found(2 * batch * width);
  AlignedFloats circles(static_cast<std::size_t>(batch) * count * circle_.modeCount());
  for (int first = 0; first < rows; first += batch) {
    const int halves = 2 * std::min(batch, rows - first);
    for (int m = 0; m <= degree_; ++m) {
      const int degrees = degree_ + 1 - m;
      for (int i = 0; i < halves; ++i) {
        for (int l = m; l <= degree_; ++l)
          given[i * degrees + l - m] = modes[(2 * first + i) * half_ + modeOf(l, m)];
      }
      multiply({given.data(), degrees}, {synthesis_[m].data(), width}, {found.data(), width},
               halves, degrees, width);
      for (int i = 0; i < halves; ++i) {
        float* out = &circles[i / 2 * count * circle_.modeCount() + placeOnCircle(m, i % 2)];
        for (int j = 0; j < count; ++j) out[j * circle_.modeCount()] = found[i * width + j];
      }
    }
    circle_.valuesFromModes(circles.data(), halves / 2 * count,
                            values + static_cast<std::ptrdiff_t>(first) * directionCount());
  }
}

}  // namespace farwave
