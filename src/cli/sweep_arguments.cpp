#include "cli/sweep_arguments.h"

#include <fmt/format.h>

#include "cli/option_values.h"
#include "field/response.h"

namespace farwave {
namespace {

template <class Read>
auto asFrequencies(Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(fmt::format("--frequencies: {}", error.what()));
  }
}

}  // namespace

std::vector<double> SweepArguments::frequencies(const Scene& scene,
                                                const SolveOptions& options) const {
  if (text) return asFrequencies([&] { return readFrequencies(*text); });
  std::vector<double> own = endlessFrequencies(withPickedTones(scene, options));
  if (own.size() > 1) throw Refusal({Code::SeveralFrequencies, {}, own});
  if (own.empty()) throw Refusal({Code::NoEndlessTone});
  return own;
}

std::vector<FrequencyBand> SweepArguments::bands() const {
  return asFrequencies([&] {
    const Vec2 span = readFrequencySpan(*text);
    if (span[0] < 1e-60) throw InputError("bands start above 0");
    std::vector<FrequencyBand> found = bandsBetween(span, *width);
    if (found.empty())
      throw InputError(fmt::format("no standard band has its middle in {}", excerpt(*text)));
    return found;
  });
}

void SweepArguments::check(SolveOptions& options) const {
  if (width && !text) throw InputError("--bands: needs --frequencies FIRST:LAST");
  if (text && options.steadyFrequency)
    throw InputError(
        "--frequency: has no effect with --frequencies, which retunes every endless tone");
  options.steady = options.steady || text;
  if (decibels && !options.steady) throw InputError("--decibels: has no effect without --steady");
}

std::vector<Option> sweepOptions(SweepArguments& arguments) {
  return {{"--frequencies", "FIRST:LAST:COUNT",
           "Retune the endless tones to each of these, or of a list with commas",
           [&](auto text) { arguments.text = text; }},
          {"--bands", "octave|third",
           "With --frequencies FIRST:LAST, give mean squares over standard bands",
           [&](auto text) {
             arguments.width = readChoice<BandWidth>(
                 text, {{"octave", BandWidth::Octave}, {"third", BandWidth::Third}});
           }},
          {"--decibels", "", "Add the column level to what is settled",
           [&](auto) { arguments.decibels = true; }}};
}

Scene withPickedTones(Scene scene, const SolveOptions& options) {
  return options.steadyFrequency ? withOnlyEndless(std::move(scene), *options.steadyFrequency)
                                 : scene;
}

void checkRowCount(std::size_t frequencies, std::size_t each) {
  constexpr std::size_t mostRows = 10'000'000;
  if (frequencies * each <= mostRows) return;
  throw InputError(
      fmt::format("--frequencies: that makes {} rows, and the limit is {}; ask for fewer",
                  frequencies * each, mostRows));
}

}  // namespace farwave
