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

// A place, which comes first in each row.
struct Row {
  static constexpr std::size_t width = 4;

  Row(const Question& question, std::size_t index, std::size_t columns = width)
      : numbers(question.rows.subspan(columns * index, columns)) {}

  [[nodiscard]] bool isAtInfinity() const { return std::isnan(numbers[1]); }
  [[nodiscard]] Direction direction() const {
    return {glm::radians(numbers[0]), glm::radians(numbers[2])};
  }
  [[nodiscard]] Vec3 place() const { return {numbers[0], numbers[1], numbers[2]}; }
  [[nodiscard]] ProbePoint point() const { return {Vec2(place()), last(), place().z}; }
  // A time or a frequency.
  [[nodiscard]] double last() const { return numbers.back(); }

  std::span<const double> numbers;
};

template <class Convert>
auto fromRows(const Question& question, Convert convert, std::size_t columns = Row::width) {
  std::vector<std::invoke_result_t<Convert, Row>> items(rowCount(question, columns));
  for (std::size_t i = 0; i < items.size(); ++i)
    items[i] = std::invoke(convert, Row(question, i, columns));
  return items;
}

ResponsePoint responsePointOf(const Row& row) {
  const auto [angle, elevation] = row.direction();
  return row.isAtInfinity() ? ResponsePoint{{}, row.last(), angle, 0, elevation}
                            : ResponsePoint{Vec2(row.place()), row.last(), {}, row.place().z};
}

}  // namespace

const Plan& Question::sounding() const {
  if (plan == nullptr)
    throw InputError("scene: sources: the scene has no source, so it has only its modes");
  return *plan;
}

Report askEvents(const Question& question) {
  const Units& units = question.sounding().units;
  const auto eventAt = [&](std::size_t i) {
    const Row row(question, i);
    return row.isAtInfinity()
               ? units.eventAtInfinity(row.direction(), row.last() / units.duration())
               : eventOf(units, row.point());
  };
  Samples samples = sampleEvents(question.sounding(), {rowCount(question, Row::width), eventAt},
                                 question.control);
  for (std::vector<double>* numbers : {&samples.values, &samples.errors}) {
    for (std::size_t i = 0; i < numbers->size(); ++i)
      (*numbers)[i] *= Row(question, i).isAtInfinity() ? spreading(units.space, units.radius) : 1;
  }
  return answerWith(std::move(samples), question.answers);
}

Report askKelvin(const Question& question) {
  return answerWith(
      probeKelvin(question.sounding(), fromRows(question, &Row::point), question.control),
      question.answers);
}

Report askFarSpectrum(const Question& question) {
  if (!endlessFrequencies(question.sounding().scene).empty())
    throw InputError("an endless tone has no integral over all time; use steady_far_field");
  const std::vector<SpectrumPoint> points = fromRows(question, [](const Row& row) {
    return SpectrumPoint{row.direction().angle, row.last(), row.direction().elevation};
  });
  return answerWith(farSpectrum(question.sounding(), points, question.control), question.answers);
}

Report askResponse(const Question& question) {
  return answerWith(probeResponse(question.scene, question.options,
                                  fromRows(question, responsePointOf), question.control),
                    question.answers);
}

Report askVelocity(const Question& question) {
  const Phasors all = probeVelocity(question.scene, question.options,
                                    fromRows(question, responsePointOf), question.control);
  Phasors velocities{0, {}, all.warnings, all.accuracy};
  for (std::size_t i = 0; i < all.values.size(); ++i) {
    if (i % phasorsWithVelocity(question.scene) == 0) continue;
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
  constexpr std::size_t columns = Row::width - 1;
  return answerWith(Row(question, 0, columns).isAtInfinity()
                        ? farBands(question.scene, question.options, bands,
                                   fromRows(question, &Row::direction, columns), question.control)
                        : probeBands(question.scene, question.options, bands,
                                     fromRows(question, &Row::place, columns), question.control),
                    question.answers);
}

}  // namespace farwave::python
