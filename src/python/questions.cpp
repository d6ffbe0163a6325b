#include "python/questions.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "field/far_spectrum.h"
#include "field/response.h"
#include "field/solves.h"
#include "field/tolerance.h"
#include "io/input_error.h"
#include "scene/geometry.h"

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

Report answerWith(Samples samples, std::span<double> answers) {
  std::ranges::copy(samples.values, answers.begin());
  return reportOf(std::move(samples));
}

std::vector<ResponsePoint> responsePointsOf(const Question& question) {
  std::vector<ResponsePoint> points(rowCount(question, 3));
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::span<const double> row = question.rows.subspan(3 * i, 3);
    points[i] = std::isnan(row[1]) ? ResponsePoint{{}, row[2], glm::radians(row[0])}
                                   : ResponsePoint{{row[0], row[1]}, row[2]};
  }
  return points;
}

std::vector<ProbePoint> pointsOf(const Question& question) {
  std::vector<ProbePoint> points(rowCount(question, 3));
  const std::span<const double> rows = question.rows;
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = {{rows[3 * i], rows[3 * i + 1]}, rows[3 * i + 2]};
  return points;
}

}  // namespace

const Plan& Question::sounding() const {
  if (plan == nullptr)
    throw InputError("scene: sources: the scene has no source, so it has only its modes");
  return *plan;
}

Report askEvents(const Question& question) {
  const Units& units = question.sounding().units;
  const std::span<const double> rows = question.rows;
  const auto eventAt = [&](std::size_t i) {
    if (!std::isnan(rows[3 * i + 1]))
      return eventOf(units, {{rows[3 * i], rows[3 * i + 1]}, rows[3 * i + 2]});
    const double angle = glm::radians(rows[3 * i]);
    return Event{{std::cos(angle), std::sin(angle)}, INFINITY, rows[3 * i + 2] / units.duration()};
  };
  Samples samples =
      sampleEvents(question.sounding(), {rowCount(question, 3), eventAt}, question.control);
  for (std::vector<double>* numbers : {&samples.values, &samples.errors}) {
    for (std::size_t i = 0; i < numbers->size(); ++i)
      (*numbers)[i] *= std::isnan(rows[3 * i + 1]) ? spreading(units.space, units.radius) : 1;
  }
  return answerWith(std::move(samples), question.answers);
}

Report askKelvin(const Question& question) {
  return answerWith(probeKelvin(question.sounding(), pointsOf(question), question.control),
                    question.answers);
}

Report askFarSpectrum(const Question& question) {
  if (!endlessFrequencies(question.sounding().scene).empty())
    throw InputError("an endless tone has no integral over all time; use steady_far_field");
  std::vector<SpectrumPoint> points(rowCount(question, 2));
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = {glm::radians(question.rows[2 * i]), question.rows[2 * i + 1]};
  return answerWith(farSpectrum(question.sounding(), points, question.control), question.answers);
}

Report askResponse(const Question& question) {
  return answerWith(
      probeResponse(question.scene, question.options, responsePointsOf(question), question.control),
      question.answers);
}

Report askVelocity(const Question& question) {
  const Phasors all =
      probeVelocity(question.scene, question.options, responsePointsOf(question), question.control);
  Phasors velocities{0, {}, all.warnings, all.accuracy};
  for (std::size_t i = 0; i < all.values.size(); ++i) {
    if (i % 3 == 0) continue;
    velocities.values.push_back(all.values[i]);
    if (!all.errors.empty()) velocities.errors.push_back(all.errors[i]);
  }
  return answerWith(std::move(velocities), question.answers);
}

Report askRadiation(const Question& question) {
  return answerWith(radiation(question.scene, question.options, question.rows, question.control),
                    question.answers);
}

// A pulse takes a solve for each frequency.
Report askCrossSections(const Question& question) {
  if (hasEndlessTone(question.scene))
    return answerWith(
        crossSectionResponse(question.scene, question.options, question.rows, question.control),
        question.answers);
  Samples all;
  for (const double frequency : question.rows) {
    const CrossSections own =
        crossSections(question.sounding(), frequency, question.control).value_or(CrossSections{});
    takeFindings(all, {{}, INFINITY, own.warnings, own.accuracy});
    for (const double figure : {own.scattering, own.extinction, own.backscattering}) {
      all.values.push_back(figure);
      all.errors.push_back(own.accuracy.error * figure);
    }
  }
  return answerWith(std::move(all), question.answers);
}

Report askBands(const Question& question, std::span<const FrequencyBand> bands) {
  std::vector<Vec2> places;
  std::vector<double> angles;
  for (std::size_t i = 0; i < rowCount(question, 2); ++i) {
    places.emplace_back(question.rows[2 * i], question.rows[2 * i + 1]);
    angles.push_back(glm::radians(places.back().x));
  }
  return answerWith(
      std::isnan(places.front().y)
          ? farBands(question.scene, question.options, bands, inPlane(angles), question.control)
          : probeBands(question.scene, question.options, bands, inPlane(places), question.control),
      question.answers);
}

}  // namespace farwave::python
