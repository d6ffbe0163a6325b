#pragma once

#include "field/settled_reader.h"
#include "field/tolerance.h"

// Settled waves at many frequencies. Those that are close share a grid and its factorisations, and
// each such stretch is refined for itself.
namespace farwave {

// Rows of a few numbers, each row at a frequency of its own.
struct SweepQuestion {
  std::size_t rows = 0;
  std::size_t width = 2;
  std::function<double(std::size_t row)> frequencyOf;
  Reading reading = Reading::Phasors;
  // Where a number is read. For a figure, it only tells those apart that are judged apart.
  std::function<Event(const Units&, std::size_t row, std::size_t column)> eventOf;
  // Fills a row. A figure is in no proportion to the loudest value of the scene.
  std::function<void(SettledReader&, const Event&, std::span<double> row)> read;
  bool readsVelocity = false;
};

// The numbers row by row, with the warnings of the plans. Throws InputError if the scene has no
// endless tone, or cannot be solved at one of the frequencies.
Samples sweep(const Scene& scene, const SolveOptions& options, const SweepQuestion& question,
              const SolveControl& control);

// A steady plan that serves for all frequencies between two. Throws Stopped.
Plan planOfStretch(const Scene& scene, SolveOptions options, Vec2 frequencies,
                   const std::stop_token& stop);

}  // namespace farwave
