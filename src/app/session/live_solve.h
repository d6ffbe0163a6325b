#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/editor/document.h"
#include "app/editor/selection.h"
#include "app/session/lag.h"
#include "app/session/measurement.h"
#include "app/session/view_check.h"
#include "playback/simulation.h"

namespace farwave {

// Why the scene cannot be solved.
struct Unsolvable {
  std::string text;  // of the culprit, if there is one
  std::optional<Item> culprit;
};

// Of the physics. An addition is a source or a shape that has just been put down.
enum class Change { None, Addition, Other };

bool makesWaves(const Scene& scene);

// Keeps the simulation solving whatever the document holds.
class LiveSolve {
 public:
  LiveSolve(const std::function<void()>& wake, const SolveOptions& options, MemoryBudget budget);

  // Notes what the document now holds.
  Change takeEdit(const Document& document);
  // Of a scene in full three dimensions. While it is dragged, drafts follow it.
  void setSection(std::optional<Section> section, bool isDragged);
  // Starts the solve that is due, if any, and takes the simulation's latest state.
  void update(const Attention& attention);
  // Checks these shots of a finished solve in the background, and refines the picture if they miss
  // the tolerance. With none, that work stops. Throws what a solve threw, once.
  void check(std::vector<Shot> shots);
  // For another document: its predecessor's wave is not to be shown under it.
  void reset();

  [[nodiscard]] const Scene& physics() const { return physics_; }
  [[nodiscard]] const SimulationState& state() const { return state_; }
  // Null if there is nothing to show.
  [[nodiscard]] const Plan* plan() const;
  [[nodiscard]] std::optional<SolveOnShow> onShow() const;
  // The relative error of the shots last given to check(), once it is known for the picture in
  // hand.
  [[nodiscard]] std::optional<double> errorOnView() const;
  [[nodiscard]] bool isDue() const { return due_; }
  [[nodiscard]] bool isChecking() const { return verdict_.busy(); }
  [[nodiscard]] const std::optional<Unsolvable>& problem() const { return problem_; }
  // The item that keeps the scene from being solved, unless it has just been removed.
  [[nodiscard]] std::optional<Item> culpritIn(const Scene& scene) const;
  // Whether it is following a drag, with drafts.
  [[nodiscard]] bool isFollowingDrag() const { return edit_ == Edit::InProgress; }
  // Those of the quality asked for, and not of a draft.
  [[nodiscard]] std::vector<std::string> warnings() const;
  // Rises with each solve that is asked for.
  [[nodiscard]] std::uint64_t generation() const { return generation_; }
  // Rises with each edit that comes on show, and stays when its draft is refined.
  [[nodiscard]] std::uint64_t generationOnShow() const { return generationOnShow_; }
  // Whether the solution in hand is of the scene before an edit, and has been for long enough to
  // mislead.
  [[nodiscard]] bool isOutOfDate() const { return state_.solution && lag_.isLong(); }
  [[nodiscard]] const Lag& lag() const { return lag_; }

  // Those of the scene's endless tones. With none, there is no settled pattern to ask for.
  [[nodiscard]] std::vector<double> settlingFrequencies() const;
  [[nodiscard]] bool wantsSettled() const { return options_.steady; }
  void showSettled(bool settled);
  // Which of those frequencies settles.
  void pickFrequency(std::size_t index);
  // Shows the resonance at this frequency in place of the sources' wave, until the scene changes.
  void ring(std::optional<double> frequency);
  [[nodiscard]] std::optional<double> resonance() const { return options_.resonance; }
  // The settled pattern is wanted and there is none, so the wave is shown as it really is.
  [[nodiscard]] bool neverSettles() const { return options_.steady && restless_; }
  // That of the solution in hand, if it is a settled pattern.
  [[nodiscard]] std::optional<double> period() const;

  // As they apply to the present scene.
  [[nodiscard]] SolveOptions options() const;
  void setQuality(Quality quality);
  // Until a quality is chosen, or another document is opened.
  void useDraftForThisScene() { draftOnly_ = true; }
  [[nodiscard]] bool usesSingleChart() const { return options_.charts == 1; }
  void useSingleChart(bool single);
  // Doubles the work on a wave that was still trapped when that ran out.
  void goOn();
  [[nodiscard]] MemoryBudget budget() const {
    return plan() != nullptr ? budget_.grownFor(*plan(), shot_) : MemoryBudget{budget_.total};
  }
  void setBudget(MemoryBudget budget);

 private:
  void forgetWave();
  [[nodiscard]] std::optional<double> lastErrorFound() const;

  Simulation simulation_;
  SolveOptions options_;
  MemoryBudget budget_;
  Shot shot_;
  Scene physics_;  // the scene without its probes, gauges and words
  Edit edit_ = Edit::Done;
  bool due_ = false;
  bool followsSection_ = false;
  bool forgotten_ = false;
  bool restless_ = false;
  bool draftOnly_ = false;
  int doublings_ = 0;
  std::size_t pickedFrequency_ = 0;
  std::size_t itemsPutDown_ = 0;
  std::uint64_t seenRevision_ = 0;
  std::uint64_t generation_ = 0;
  std::uint64_t generationOnShow_ = 0;
  Lag lag_;
  SimulationState state_;
  std::shared_ptr<const Plan> askedPlan_;  // that of the solution in hand, before any finer one
  Measurement<ViewRequest, ViewVerdict> verdict_;
  std::optional<Unsolvable> problem_;
};

}  // namespace farwave
