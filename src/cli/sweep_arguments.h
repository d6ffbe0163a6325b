#pragma once

#include <optional>
#include <string>

#include "cli/solve_arguments.h"
#include "field/bands.h"
#include "io/input_error.h"
#include "io/text.h"

namespace farwave {

// What probe and farfield are told of a frequency response.
struct SweepArguments {
  std::optional<std::string> text;  // of --frequencies, whose form depends on --bands
  std::optional<BandWidth> width;
  bool decibels = false;

  // These throw InputError. With no --frequencies, the first gives the scene's own.
  [[nodiscard]] std::vector<double> frequencies(const Scene& scene,
                                                const SolveOptions& options) const;
  [[nodiscard]] std::vector<FrequencyBand> bands() const;
  // Throws InputError for flags that do not go together, and turns --steady on where it is implied.
  void check(SolveOptions& options) const;
};

// --frequencies, --bands and --decibels.
std::vector<Option> sweepOptions(SweepArguments& arguments);

// If --frequency picks some of the endless tones, the others come to an end.
Scene withPickedTones(Scene scene, const SolveOptions& options);
// Throws InputError if so many rows would be more than a table may have.
void checkRowCount(std::size_t frequencies, std::size_t each);

}  // namespace farwave
