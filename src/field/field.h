#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stop_token>

#include "field/slab_record.h"

// The types between a method and what is asked of it. Times are in scene units, and a call that is
// asked to stop throws Stopped.
namespace farwave {

struct IndexedEvent {
  std::uint32_t index = 0;
  Event event;
};

// Some events of a query, in the order of the slabs' clock.
struct EventBatch {
  std::span<const std::uint32_t> indices;
  const std::function<Event(std::size_t)>& eventAt;
  double lastClock;  // of the whole query, past which nothing need be solved
  std::function<void(double)> progress = {};  // for a field that is the whole solve

  [[nodiscard]] std::vector<IndexedEvent> gathered() const;
};

// One term of the wave in a time slab. The wave is the sum of a slab's fields.
class Field {
 public:
  virtual ~Field() = default;

  // Adds u to the value at each event's index, or the limit of √r·u where its radius is infinite.
  // The values are in multiples of the plan's amplitude.
  virtual void evaluate(const EventBatch& events, std::vector<double>& values,
                        const std::stop_token& stop) = 0;
  // Adds itself to the volumes that pictures are drawn from.
  virtual void tabulate(SlabRecord& record, const std::stop_token& stop) = 0;
};

// Its fields may be evaluated or tabulated once, before the next slab is asked for.
struct Slab {
  SlabSpan span;
  std::vector<std::shared_ptr<Field>> fields = {};
  // It takes the events before this clock. Interpolation in time needs those just past its end.
  double horizon = span.end;
  // Events that the slab before began and could not finish. Their values are 0 again.
  std::vector<std::uint32_t> inherited = {};
  bool lost = false;   // waves outlasted the work allowed, and it has no fields
  bool fades = false;  // only a tail is left, for all later time
  // The clocks after which its values are doubtful, and after which a far field is not worth
  // giving.
  double resolvedUntil = INFINITY;
  double farFieldEnd = INFINITY;
};

// What a solve has found out so far, that its plan could not.
struct Findings {
  bool settles = true;  // no endless tone sounds in a closed room with no loss
  std::optional<Diagnostic> shortfall = {};
  double nodeSteps = 0;
  double loudest = 1;  // the largest |u| in the scene, in multiples of the plan's amplitude
};

// A method at work on a plan. Use it from one thread at a time.
class SlabSource {
 public:
  virtual ~SlabSource() = default;

  // Solves as many of the earlier slabs as it must.
  virtual Slab slabAt(int index, const std::stop_token& stop) = 0;
  [[nodiscard]] virtual Findings findings() = 0;

  // For an event within the matching radius: whether it is too deep in a solid to be read.
  virtual bool isInSolid(const Event& /*event*/) { return false; }
  // Whether some events have been begun, and need the next slab.
  [[nodiscard]] virtual bool hasUnfinishedEvents() const { return false; }
  // Does a little of what a later slab would have to wait for. False if there is nothing left.
  virtual bool workAhead(const std::stop_token& /*stop*/) { return false; }
  // In a hurry, a slab does not wait for that work, and the core may be stepped for longer.
  virtual void setHurried(bool /*hurried*/) {}
  // Allows as much work again, from this lost slab on.
  virtual void doubleWork(int /*lostSlab*/) {}
};

struct SlabNeeds {
  double latest = 0;  // no later time will be asked for
  // With none, slabs can be asked for in order only. Otherwise any can be solved again, bit for
  // bit.
  std::size_t checkpointBytes = 0;
};

// By the method of a plan in the plane or about an axis. The plan must outlive it.
std::unique_ptr<SlabSource> slabsOf(const Plan& plan, const SlabNeeds& needs,
                                    const std::stop_token& stop);

}  // namespace farwave
