#pragma once

#include <span>
#include <vector>

#include "field/bands.h"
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
  const Scene& scene;  // as it was given
  const SolveOptions& options;
  const Plan* plan;  // null for a scene with no source
  std::span<const double> rows;
  std::span<double> answers;
  SolveControl control;

  // Throws InputError if there is none.
  [[nodiscard]] const Plan& sounding() const;
};

// A place is x, y and z, or at infinity an angle, NaN and an elevation.
Report askEvents(const Question& question);       // place, t or retarded time
Report askKelvin(const Question& question);       // ξ as a place, τ
Report askFarSpectrum(const Question& question);  // place at infinity, frequency
Report askResponse(const Question& question);     // place, frequency
Report askVelocity(const Question& question);     // place, frequency; an answer for each axis
// These two take a frequency, and give three answers for each.
Report askRadiation(const Question& question);
Report askCrossSections(const Question& question);
// The places of the rows, either all near or all at infinity, band by band.
Report askBands(const Question& question, std::span<const FrequencyBand> bands);

}  // namespace farwave::python
