#pragma once

#include <complex>
#include <mutex>
#include <vector>

#include "scene/scene.h"

namespace farwave {

// The wave that the end of a half-line sends out when a plane wave b of amplitude 1 passes, in
// scene units. With p the lag of the wave at the end, less the distance r from it, and q the detour
// that the way by the end makes, it is (Lamb, 1910)
//   D(p, q) = ∫ b(p − q·tan²β) dβ/π,  over 0 < β < π/2
// in the shadow, and −D outside it. The litness is ±√(q/2r), and negative in the shadow.
//
// A tone's D is its settled value under the tone's envelope, and a transient. That, or all of a
// pulse's D, is smooth wherever b is not changing, so one small table holds it for all time.
class EdgeWave {
 public:
  // Row j is at q = detourUnit·sinh²(j·rowStep), and holds its values times cosh(j·rowStep).
  // shaders/incident.frag reads it too.
  struct Table {
    static constexpr int rows = 100;
    static constexpr double rowStep = 0.15;
    static constexpr double columnsPerUnit = 32;

    double detourUnit = 0;
    Vec2 changes{0, 0};  // the middles of the first and the last change in b
    double changeLength = 0;
    double firstColumn = 0;
    int columns = 0;
    std::vector<float> transients = {};  // row by row
    // The factors of b, and of b a quarter of a period later.
    std::vector<Vec2> settled = {};

    // Dense about the two changes. Less `firstColumn`, it counts the columns.
    [[nodiscard]] double columnOf(double lag) const;
  };

  // Of a tone that fades in over `rise` cycles or, with no frequency, of a pulse.
  EdgeWave(const Burst& burst, double sigma, double rise)
      : burst_(burst), sigma_(sigma), rise_(rise) {}

  // With `always`, for a tone that has always sounded.
  [[nodiscard]] double at(double lag, double radius, double litness, bool always) const;
  // The limit of √r times that.
  [[nodiscard]] double farAt(double lag, double litness, bool always) const;
  // Over the phasor of b(p).
  [[nodiscard]] std::complex<double> phasorAt(double radius, double litness) const;

  // It is made when it is first needed.
  [[nodiscard]] const Table& table() const;

 private:
  [[nodiscard]] Vec2 signalsAt(double lag, bool always) const;
  [[nodiscard]] double lowPassed(double lag, double rate) const;
  [[nodiscard]] double scaledAt(double lag, double row, bool always) const;
  void tabulate() const;

  Burst burst_;
  double sigma_;
  double rise_;
  mutable std::once_flag tabulated_;
  mutable Table table_;
};

}  // namespace farwave
