#pragma once

#include <span>
#include <vector>

#include "field/probe.h"

// The solves of the Python package, on plain arrays. Each reads its rows, writes one answer for
// each and returns its report. A complex answer takes two numbers, and angles are in degrees.
namespace farwave::python {

struct Report {
  Diagnostics warnings;
  Accuracy accuracy = {};
  std::vector<double> errors = {};  // of each answer, if it falls short and they are known
};

struct Question {
  const Plan& plan;
  std::span<const double> rows;
  std::span<double> answers;
  SolveControl control;
};

Report askProbe(const Question& question);           // x, y, t
Report askKelvin(const Question& question);          // ξ_x, ξ_y, τ
Report askFarField(const Question& question);        // angle, retarded time
Report askFarSpectrum(const Question& question);     // angle, frequency
Report askSteady(const Question& question);          // x, y
Report askSteadyFarField(const Question& question);  // angle

}  // namespace farwave::python
