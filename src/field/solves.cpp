#include "field/solves.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <numeric>

#include "platform/parallel.h"
#include "platform/stopped.h"

namespace farwave {

void takeFindings(Samples& whole, const Samples& part) {
  for (const Diagnostic& warning : part.warnings) {
    const auto isAlike = [&](const Diagnostic& known) {
      return known.code == warning.code && known.items == warning.items;
    };
    if (std::ranges::none_of(whole.warnings, isAlike)) whole.warnings.push_back(warning);
  }
  Accuracy& accuracy = whole.accuracy;
  if (part.accuracy.shortfall && (!accuracy.shortfall || part.accuracy.error > accuracy.error))
    accuracy.shortfall = part.accuracy.shortfall;
  accuracy.error = std::fmax(accuracy.error, part.accuracy.error);
  accuracy.cell =
      accuracy.cell > 0 ? std::min(accuracy.cell, part.accuracy.cell) : part.accuracy.cell;
  accuracy.nodeSteps += part.accuracy.nodeSteps;
  whole.resolvedUntil = std::min(whole.resolvedUntil, part.resolvedUntil);
}

std::vector<Samples> solveEach(int count, int atOnce, const SolveOptions& options,
                               const SolveControl& control,
                               const std::function<Samples(int, const SolveControl&)>& solve) {
  std::vector<Samples> results(count);
  std::vector<double> fractions(count);
  std::mutex mutex;
  std::atomic<int> left = count;
  const auto work = [&](int /*thread*/) {
    for (int index = --left; index >= 0; index = --left) {
      const auto report = [&](double fraction) {
        const std::scoped_lock lock(mutex);
        fractions[index] = fraction;
        if (control.progress)
          control.progress(std::reduce(fractions.begin(), fractions.end()) / count);
      };
      try {
        throwIfStopped(control.stop);
        results[index] = solve(index, {control.stop, report});
      } catch (...) {
        left = 0;
        throw;
      }
      report(1);
    }
  };
  try {
    withThreads(options.threads, [&] {
      parallelFor(std::min({count, atOnce, availableThreads()}), work);
    });
  } catch (const Stopped&) {
    return {};
  }
  return control.stop.stop_requested() ? std::vector<Samples>{} : results;
}

}  // namespace farwave
