#include "app/session/screen_profile.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace farwave {
namespace {

// Of the largest value. It is above the ripple that interpolation leaves, and under the first side
// lobe of a slit, which is 4.7%.
constexpr double leastProminence = 0.025;

double largestOf(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::fmax(largest, value);
  return largest;
}

// Of the parabola through a maximum and its neighbours.
double vertexNear(const std::vector<double>& values, std::size_t index) {
  const double bend = 2 * values[index] - values[index - 1] - values[index + 1];
  return static_cast<double>(index) +
         (bend > 0 ? (values[index + 1] - values[index - 1]) / (2 * bend) : 0);
}

}  // namespace

ScreenProfile::ScreenProfile(const Gauge& along, std::vector<double> values)
    : screen(along), intensities(std::move(values)), peaks(peaksOf(intensities)) {
  for (double& peak : peaks) peak /= static_cast<double>(intensities.size() - 1);
}

double ScreenProfile::brightest() const { return largestOf(intensities); }

std::optional<double> ScreenProfile::peakSpacing() const {
  if (peaks.size() < 2) return std::nullopt;
  return screen.length() * (peaks.back() - peaks.front()) / static_cast<double>(peaks.size() - 1);
}

std::optional<double> ScreenProfile::spacingAbout(double share) const {
  const auto middle =
      std::ranges::min_element(peaks, {}, [&](double peak) { return std::abs(peak - share); });
  if (peaks.size() < 3 || middle == peaks.begin() || middle + 1 == peaks.end()) return std::nullopt;
  return screen.length() * (middle[1] - middle[-1]) / 2;
}

std::vector<double> peaksOf(const std::vector<double>& values) {
  const double prominence = leastProminence * largestOf(values);
  std::vector<double> peaks;
  double dip = INFINITY;
  std::size_t top = 0;  // 0 until the values have risen enough from the dip
  for (std::size_t index = 0; index < values.size(); ++index) {
    const double value = values[index];
    if (top == 0) {
      dip = std::fmin(dip, value);
      if (value > dip + prominence) top = index;
    } else if (value > values[top]) {
      top = index;
    } else if (value < values[top] - prominence) {
      peaks.push_back(vertexNear(values, top));
      top = 0;
      dip = value;
    }
  }
  return peaks;
}

std::string csvOf(const ScreenProfile& profile) {
  std::string text = "s,x,y,intensity\n";
  const auto steps = static_cast<double>(profile.intensities.size() - 1);
  for (std::size_t index = 0; index < profile.intensities.size(); ++index) {
    const double share = static_cast<double>(index) / steps;
    const Vec2 place = profile.screen.at(share);
    text += fmt::format("{},{},{},{}\n", (share - 0.5) * profile.screen.length(), place.x, place.y,
                        profile.intensities[index]);
  }
  return text;
}

}  // namespace farwave
