#include "python/questions.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "field/far_spectrum.h"
#include "field/steady.h"
#include "field/tolerance.h"
#include "io/input_error.h"

namespace farwave::python {
namespace {

constexpr std::size_t mostRows = 100'000'000;

std::size_t rowCount(const Question& question, std::size_t columns) {
  const std::size_t count = question.rows.size() / columns;
  if (count > mostRows)
    throw InputError(fmt::format("{} points are more than the limit of {}; ask for fewer at a time",
                                 count, mostRows));
  return count;
}

template <class Result>
Report reportOf(Result result) {
  if (!result.accuracy.shortfall) result.errors.clear();
  return {std::move(result.warnings), std::move(result.accuracy), std::move(result.errors)};
}

Report answerWith(Phasors phasors, std::span<double> answers) {
  for (std::size_t i = 0; i < phasors.values.size(); ++i) {
    answers[2 * i] = phasors.values[i].real();
    answers[2 * i + 1] = phasors.values[i].imag();
  }
  return reportOf(std::move(phasors));
}

Report answerWith(Samples samples, double scale, std::span<double> answers) {
  std::ranges::transform(samples.values, answers.begin(),
                         [&](double value) { return scale * value; });
  for (double& error : samples.errors) error *= scale;
  return reportOf(std::move(samples));
}

std::vector<ProbePoint> pointsOf(const Question& question) {
  std::vector<ProbePoint> points(rowCount(question, 3));
  const std::span<const double> rows = question.rows;
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = {{rows[3 * i], rows[3 * i + 1]}, rows[3 * i + 2]};
  return points;
}

}  // namespace

Report askProbe(const Question& question) {
  return answerWith(probe(question.plan, pointsOf(question), question.control), 1,
                    question.answers);
}

Report askKelvin(const Question& question) {
  return answerWith(probeKelvin(question.plan, pointsOf(question), question.control), 1,
                    question.answers);
}

Report askFarField(const Question& question) {
  const Units& units = question.plan.units;
  const auto eventAt = [&](std::size_t i) {
    const double angle = glm::radians(question.rows[2 * i]);
    return Event{
        {std::cos(angle), std::sin(angle)}, INFINITY, question.rows[2 * i + 1] / units.duration()};
  };
  return answerWith(sampleEvents(question.plan, {rowCount(question, 2), eventAt}, question.control),
                    spreading(units.space, units.radius), question.answers);
}

Report askFarSpectrum(const Question& question) {
  if (!endlessFrequencies(question.plan.scene).empty())
    throw InputError("an endless tone has no integral over all time; use steady_far_field");
  std::vector<SpectrumPoint> points(rowCount(question, 2));
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[i] = {glm::radians(question.rows[2 * i]), question.rows[2 * i + 1]};
    if (points[i].frequency <= 0)
      throw InputError(
          fmt::format("frequency: expected a positive number, found {}", points[i].frequency));
  }
  return answerWith(farSpectrum(question.plan, points, question.control), question.answers);
}

Report askSteady(const Question& question) {
  std::vector<Vec2> places(rowCount(question, 2));
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i] = {question.rows[2 * i], question.rows[2 * i + 1]};
  return answerWith(probeSteady(question.plan, places, question.control), question.answers);
}

Report askSteadyFarField(const Question& question) {
  std::vector<double> angles(rowCount(question, 1));
  std::ranges::transform(question.rows, angles.begin(),
                         [](double degrees) { return glm::radians(degrees); });
  return answerWith(steadyFarField(question.plan, angles, question.control), question.answers);
}

}  // namespace farwave::python
