#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "playback/camera.h"
#include "playback/memory_budget.h"
#include "playback/solution.h"

namespace farwave {

enum class Edit {
  // A draft only. One that is about to show is not cancelled, so the picture keeps moving.
  InProgress,
  // A draft at once, then the quality asked for.
  Done,
};

// What the user is looking at, and so what is solved, kept and replayed first.
struct Attention {
  Shot shot;
  int direction = 0;         // of play: 1, −1, or 0 when paused
  bool presentTime = false;  // the orbit view shows the whole plane at the shot's time as well
  bool operator==(const Attention&) const = default;
};

// A solve that has taken this long may keep just ahead of playback, and so not finish until a
// pause.
inline constexpr double longSolveSeconds = 1;

struct SimulationState {
  // What to draw: the last edit that could be solved as far as the shot. Null before the first.
  std::shared_ptr<const Solution> solution = {};
  bool upToDate = false;                   // `solution` is of the last edit, perhaps as a draft
  bool refined = false;                    // and of the quality asked for
  std::shared_ptr<const Plan> finer = {};  // of a solve with smaller cells that is to replace it
  bool busy = false;
  std::exception_ptr error = {};  // why the last edit cannot be solved
  std::size_t recordBytes = 0;
  double solveSeconds = 0;  // spent on `solution` so far
};

// The simulation thread. Only awaitQuickPicture waits for it.
class Simulation {
 public:
  // `wake` is called from that thread whenever the state has changed.
  explicit Simulation(std::function<void()> wake = {}, MemoryBudget budget = {});
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  ~Simulation();

  // Cancels the running solve. A scene that is not valid gives an error in the state.
  void solve(Scene scene, const SolveOptions& options, Edit edit = Edit::Done);
  // Waits a moment for the first picture of the last edit, if that of the edit
  // before took no longer. Drawing the old one meanwhile would only hold it up.
  void awaitQuickPicture(Edit edit) const;
  // Cancels the running solve and forgets the solution, as for a scene with no source.
  void clear();
  // Cheap: call it every frame, and before the first solve.
  void attend(const Attention& attention);
  // Follows a trapped wave past solution->resolvedUntil.
  void goOn();
  // Solves the refined scene again by this plan whenever there is nothing else to do, and shows
  // that once it is finished. An edit, Go on or a failure drops it.
  void refineTo(std::shared_ptr<const Plan> plan);
  void setBudget(MemoryBudget budget);

  [[nodiscard]] SimulationState state() const;

 private:
  class Loop;
  std::unique_ptr<Loop> loop_;
};

}  // namespace farwave
