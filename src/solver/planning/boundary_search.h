#pragma once

#include <functional>
#include <optional>
#include <stop_token>

#include "scene/formula_bounds.h"
#include "solver/planning/boundary_trace.h"

namespace farwave {

struct Period {
  double begin = 0;
  double end = 0;
};

// Searches of a formula on a boundary, by branch and bound. They share an allowance of work.
class BoundarySearch {
 public:
  struct Maximum {
    double found = 0;
    glm::dvec3 place{0, 0, 0};  // (x, y, t)
    double atMost = 0;
    bool sure = true;  // that atMost is within the slack of what was found, or of the floor
  };

  struct Objective {
    Along along = Along::Nothing;
    std::function<double(const Enclosure&)> bound;
    // A value that is attained, at or near a point of a box that covers the period.
    std::function<double(glm::dvec3 point, Period period)> sample;
    double floor = 0;  // less is of no interest
  };

  // By this factor a bound may exceed what was found, when tightening it would take long.
  static constexpr double slack = 4;

  // `crossing` is the scale of time, and `work` is in operations of the formula.
  BoundarySearch(Formula formula, BoundaryTrace trace, double crossing, double work,
                 std::stop_token stop);

  // 0 where the formula is not finite.
  double valueAt(glm::dvec3 point);
  // At one place.
  Enclosure enclose(glm::dvec3 point, Period period, Along along);

  Maximum maximise(const Objective& objective, Period period);

  // The earliest or the latest time, to within `resolution` on the safe side, at which the formula
  // may exceed `level` anywhere on the boundary.
  enum class Edge { First, Last };
  std::optional<double> edge(Edge which, double level, Period period, double resolution);

  // Halves it, in the logarithm if it spans many octaves. None if it is too short to matter.
  [[nodiscard]] std::optional<double> middleOf(Period period) const;

  [[nodiscard]] bool usesPosition() const { return formula_.usesPosition(); }
  [[nodiscard]] double boundarySize() const;

  // Runs a task on no more than a share of the work that is left.
  void withShare(double share, const std::function<void()>& task);
  [[nodiscard]] bool exhausted() const { return work_ <= reserved_ || stop_.stop_requested(); }

 private:
  struct Box {
    double first = 0;  // of the trace's parameter
    double last = 1;
    Period period;
    double bound = 0;
    int depth = 0;
  };

  Enclosure enclose(const Box& box, Along along);
  std::vector<Box> split(const Box& box, const Objective& objective);
  bool staysBelow(double level, Period period);
  glm::dvec3 pointIn(const Box& box);

  Formula formula_;
  FormulaBounds bounds_;
  BoundaryTrace trace_;
  double crossing_;
  double work_;
  double reserved_ = 0;
  std::stop_token stop_;
  int samples_ = 0;
};

}  // namespace farwave
