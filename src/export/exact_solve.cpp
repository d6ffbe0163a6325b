#include "export/exact_solve.h"

#include <algorithm>
#include <utility>

#include "playback/annuli.h"

namespace farwave {

ExactSolve::ExactSolve(const Plan& plan, MemoryBudget budget, RecordCache::Slice slice,
                       std::stop_token stop)
    : cache_(std::in_place, plan, budget, slice),
      budget_(budget),
      slice_(slice),
      stop_(std::move(stop)) {}

void ExactSolve::checkThatItSettles(Diagnostics& warnings) {
  if (!cache_->solveNext(stop_)) throw ExportStopped();
  if (solution().settles) return;
  Plan plan = *solution().plan;
  warnings.assign(solution().warnings.begin() + std::ssize(plan.warnings),
                  solution().warnings.end());
  warnings.push_back({Code::PictureUnsettled});
  plan.options.steady = false;
  cache_.emplace(std::move(plan), budget_, slice_);
}

void ExactSolve::reach(const Shot& shot) {
  if (stop_.stop_requested()) throw ExportStopped();
  const auto sliceIsOpen = [&] {
    const Solution& now = solution();
    return now.slice && !now.finished &&
           (now.slabs.empty() || now.slice->crosses(now.slabs.back().span));
  };
  while (!reaches(solution(), shot) || sliceIsOpen()) {
    if (!cache_->solveNext(stop_)) throw ExportStopped();
    cache_->fit(budget_.records(), slabsIn(solution(), shot));
  }
  inShot_ = slabsIn(solution(), shot);
  showedUnresolved_ = showedUnresolved_ || std::ranges::any_of(inShot_, [&](int slab) {
                        return solution().isUnresolved(slab);
                      });
}

void ExactSolve::finish() {
  while (!solution().finished) {
    if (!cache_->solveNext(stop_)) throw ExportStopped();
    cache_->fit(budget_.records(), inShot_);
  }
}

FetchRecord ExactSolve::fetch() {
  return [this](int index) {
    if (!solution().slabs[index].detail) {
      std::vector<int> wanted = inShot_;
      wanted.insert(wanted.begin(), index);
      cache_->fit(budget_.records(), wanted);
      if (!cache_->replay(index, stop_)) throw ExportStopped();
    }
    return solution().slabs[index].detail;
  };
}

}  // namespace farwave
