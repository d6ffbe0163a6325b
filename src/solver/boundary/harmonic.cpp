#include "solver/boundary/harmonic.h"

#include <Eigen/LU>
#include <numbers>

#include "scene/geometry.h"
#include "solver/grid/grid.h"

namespace farwave {
namespace {

using Panel = Harmonic::Panel;

constexpr double longestPanel = 0.04;
constexpr double outlineTolerance = 2e-3;  // of a ring's size
constexpr std::size_t mostPanels = 1200;

void addPanels(const Outline& outline, bool soft, std::vector<Panel>& panels) {
  for (const Path& full : outline) {
    const double area = signedArea(full);
    if (area <= 0) continue;  // nothing outside sees a hole
    const Path ring = simplifiedPath(full, outlineTolerance * std::sqrt(area));
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec2 edge = ring[(i + 1) % ring.size()] - ring[i];
      const double length = glm::length(edge);
      const int pieces = ceilToInt(length / longestPanel);
      // The charge gathers at corners, and so do the panels.
      const auto place = [&](int n) {
        return length * (1 - std::cos(std::numbers::pi * n / pieces)) / 2;
      };
      for (int n = 0; n < pieces; ++n) {
        panels.push_back(
            {ring[i] + edge * (place(n) / length), edge / length, place(n + 1) - place(n), soft});
      }
    }
  }
}

Vec2 outward(const Panel& panel) { return {panel.along.y, -panel.along.x}; }

// A point as a panel sees it.
struct View {
  View(const Panel& panel, Vec2 position)
      : start(glm::dot(position - panel.from, panel.along)),
        end(start - panel.length),
        height(glm::dot(position - panel.from, outward(panel))),
        logToStart(std::log(start * start + height * height + 1e-300) / 2),
        logToEnd(std::log(end * end + height * height + 1e-300) / 2),
        angle(std::atan2(height * panel.length, start * end + height * height)) {}

  // ∫ ln|position − y| ds
  [[nodiscard]] double potential() const {
    return start * (logToStart - 1) - end * (logToEnd - 1) + height * angle;
  }

  double start;
  double end;
  double height;
  double logToStart;
  double logToEnd;
  double angle;  // that the panel fills
};

double influence(const Panel& source, const Panel& target) {
  const View view(source, target.from + target.along * (target.length / 2));
  if (target.soft) return view.potential();
  if (&source == &target) return std::numbers::pi;
  return glm::dot((view.logToStart - view.logToEnd) * source.along + view.angle * outward(source),
                  outward(target));
}

}  // namespace

std::optional<Harmonic> Harmonic::around(const Solids& solids) {
  Harmonic harmonic;
  std::vector<Panel>& panels = harmonic.panels_;
  addPanels(solids.soft, true, panels);
  addPanels(solids.hard, false, panels);
  // At its middle, a panel of this length has the potential that the disc has on its rim.
  for (const Circle& speck : solids.specks) {
    const double length = 2 * std::numbers::e * speck.radius;
    panels.push_back({speck.center - Vec2(length / 2, 0), {1, 0}, length});
  }
  if (panels.size() > mostPanels) return std::nullopt;

  // The unknowns are the charges and the constant. The last row makes the total charge 1.
  const auto count = static_cast<Eigen::Index>(panels.size());
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(count + 1, count + 1);
  for (Eigen::Index source = 0; source < count; ++source) {
    for (Eigen::Index target = 0; target < count; ++target) {
      matrix(target, source) = influence(panels[source], panels[target]);
    }
    matrix(count, source) = panels[source].length;
    matrix(source, count) = panels[source].soft ? 1 : 0;
  }
  const Eigen::VectorXd solution =
      matrix.partialPivLu().solve(Eigen::VectorXd::Unit(count + 1, count));
  if (!solution.allFinite()) return std::nullopt;
  for (Eigen::Index i = 0; i < count; ++i) panels[i].charge = solution[i];
  harmonic.constant_ = solution[count];
  return harmonic;
}

double Harmonic::at(Vec2 position) const {
  constexpr double farRadius = 300;
  if (const double radius = std::hypot(position.x, position.y); radius > farRadius) {
    return constant_ + std::log(radius);
  }
  double value = constant_;
  for (const Panel& panel : panels_) value += panel.charge * View(panel, position).potential();
  return value;
}

}  // namespace farwave
