#include <map>
#include <utility>

#include "field/checkpoints.h"
#include "field/incident_field.h"
#include "field/methods.h"
#include "field/stepper_packer.h"
#include "field/stepper_sampler.h"
#include "field/tail_field.h"
#include "field/time_harmonic_field.h"

// Cauchy–characteristic matching as a source of slabs.
namespace farwave {
namespace {

using Phase = SlabStart::Phase;

// Once the waves in the scene have been this faint for long enough to leave the matching radius, a
// picture needs only half the texels each way.
constexpr double faintAmplitude = 2e-3;
// A far field keeps so much of the tail, which belongs to any spectrum.
constexpr double tailKept = 12;

// The start of the slab to be solved next, and checkpoints of earlier ones.
class SlabCursor {
 public:
  SlabCursor(Solver& solver, std::size_t checkpointBytes)
      : solver_(solver), checkpoints_(checkpointBytes) {}

  // Null after a stop or an error has spoiled it.
  [[nodiscard]] const SlabStart* start() const { return start_ ? &*start_ : nullptr; }

  const SlabStart& seek(int index, const std::stop_token& stop) {
    if (start_ && start_->span.index > index) start_.reset();
    const SlabStart* nearest = checkpoints_.nearest(index);
    if (nearest != nullptr && (!start_ || start_->span.index < nearest->span.index))
      start_ = *nearest;
    if (!start_) start_ = solver_.begin();
    solver_.reconsider(*start_);
    while (start_->span.index < index) advance([](const StepperState&) {}, stop);
    return *start_;
  }

  void advance(const CoupledStepper::Observer& observer, const std::stop_token& stop,
               double until = INFINITY) {
    SlabStart start = *std::exchange(start_, std::nullopt);
    const int index = start.span.index;
    solver_.advance(start, observer, stop, until);
    if (start.span.index == index) return;
    if (checkpoints_.keepsAny()) solver_.stepper().trim(start.state);
    checkpoints_.offer(start.span.index, start.state.bytes(), [&] { return start; });
    start_ = std::move(start);
  }

  void forgetAfter(int index) {
    checkpoints_.forgetAfter(index);
    if (start_ && start_->span.index > index) start_.reset();
  }

 private:
  Solver& solver_;
  std::optional<SlabStart> start_;
  Checkpoints<SlabStart> checkpoints_;
};

// The core and the exterior, which are read as they are stepped through the cursor's slab.
class SteppedField : public Field {
 public:
  SteppedField(Solver& solver, SlabCursor& cursor) : solver_(solver), cursor_(cursor) {}

  [[nodiscard]] bool isIdle() const { return !sampler_ || sampler_->idle(); }
  std::vector<std::uint32_t> takeUnfinished() {
    return sampler_ ? sampler_->takeUnfinished() : std::vector<std::uint32_t>{};
  }

  void evaluate(const EventBatch& events, std::vector<double>& values,
                const std::stop_token& stop) override {
    CoupledStepper& stepper = solver_.stepper();
    const SlabSpan span = cursor_.start()->span;
    if (!sampler_) sampler_.emplace(stepper, values);
    auto next = events.indices.begin();
    const CoupledStepper::Observer observe = [&](const StepperState& state) {
      for (; next != events.indices.end(); ++next) {
        const Event event = events.eventAt(*next);
        if (span.clockAt(event) >= StepperSampler::horizon(stepper.layout(), state.level)) break;
        if (event.radius >= span.matchingRadius) {
          sampler_->addOutside(*next, event);
          continue;
        }
        const auto point = stepper.locate(event.position());
        sampler_->addInside(*next, point.value(), event.time());
      }
      sampler_->observe(state);
    };
    if (Solver::opensEpisode(*cursor_.start())) {
      sampler_->startAt(cursor_.start()->state.level);
      observe(cursor_.start()->state);
    }
    cursor_.advance(observe, stop,
                    events.lastClock + StepperSampler::horizon(stepper.layout(), tapCount));
  }

  // What the record holds already is a tail, which changes too slowly to matter within the slab.
  void tabulate(SlabRecord& record, const std::stop_token& stop) override {
    const SlabStart& start = *cursor_.start();
    const Plan& plan = solver_.plan();
    const bool faint = start.span.begin * plan.units.duration() > plan.excitation.end &&
                       !Solver::opensEpisode(start) && start.gauge.ringing(0) < faintAmplitude;
    const int stride = std::min((faint ? 2 : 1) * solver_.stepper().layout().nodesPerTexel,
                                CoreLayout::samplesPerLayerAtMost);
    StepperPacker& packer =
        packers_.try_emplace(stride, solver_.stepper(), stride, plan.excitation.amplitude)
            .first->second;
    packer.begin(start.span, start.state, start.ringDown ? &record.volumes : nullptr);
    cursor_.advance([&](const StepperState& state) { packer.observe(state); }, stop);
    record = packer.finish();
    record.lasting.stepped = record.lasting.hasFronts = true;
  }

 private:
  Solver& solver_;
  SlabCursor& cursor_;
  std::optional<StepperSampler> sampler_;
  std::map<int, StepperPacker> packers_;  // by their strides
};

// A solve for pictures must show its first slab soon, and so does not build the tail beside it.
Solver::TailNeeded tailNeededBy(const Plan& plan, const SlabNeeds& needs) {
  const bool outlasts =
      !plan.excitation.episodes.empty() &&
      needs.latest > plan.excitation.episodes[0][1] / plan.units.duration() + 2 * Tail::delay;
  return outlasts && needs.checkpointBytes == 0 ? Solver::TailNeeded::Likely
                                                : Solver::TailNeeded::Perhaps;
}

class MatchingSource : public SlabSource {
 public:
  MatchingSource(const Plan& plan, const SlabNeeds& needs, const std::stop_token& stop)
      : plan_(plan),
        solver_(plan, needs.latest, tailNeededBy(plan, needs), stop),
        cursor_(solver_, needs.checkpointBytes) {}

  Slab slabAt(int index, const std::stop_token& stop) override {
    const SlabStart& start = cursor_.seek(index, stop);
    const RingDown* ringDown = start.ringDown.get();
    const bool stepped = start.phase == Phase::Core;
    Slab slab{start.span};
    if (!stepped) slab.inherited = stepped_->takeUnfinished();
    slab.lost = start.phase == Phase::Lost;
    if (slab.lost) {
      slab.resolvedUntil = slab.farFieldEnd = start.span.begin;
      return slab;
    }
    if (ringDown != nullptr) {
      tail_->follow(start.ringDown);
      slab.fields.push_back(tail_);
    }
    if (stepped) {
      const CoreLayout& layout = solver_.stepper().layout();
      slab.horizon = StepperSampler::horizon(
          layout, start.state.level + layout.stepsPerInterval() * layout.intervalsPerSlab);
      slab.fields.push_back(stepped_);
    } else if (start.span.isLast() ||
               (ringDown != nullptr && ringDown->endEpisode == plan_.excitation.episodes.size())) {
      slab.horizon = INFINITY;
      slab.farFieldEnd = start.span.begin + tailKept;
      slab.fades = ringDown != nullptr && ringDown->settled.empty();
    }
    for (const auto& wave : ringDown != nullptr ? ringDown->settled : TimeHarmonicWaves{}) {
      std::shared_ptr<Field>& field = settled_[wave.get()];
      if (!field)
        field = std::make_shared<TimeHarmonicField>(solver_.stepper().core(), wave,
                                                    plan_.excitation.amplitude);
      slab.fields.push_back(field);
    }
    slab.fields.push_back(
        std::make_shared<IncidentField>(plan_, start.span.matchingRadius, stepped));
    return slab;
  }

  Findings findings() override {
    const CoupledStepper& stepper = solver_.stepper();
    return {solver_.settled().settles(), solver_.settled().shortfall(), stepper.nodeSteps(),
            stepper.nodeSteps() > 0 ? stepper.loudest() : 1};
  }

  bool isInSolid(const Event& event) override {
    return !solver_.stepper().locate(event.position());
  }

  [[nodiscard]] bool hasUnfinishedEvents() const override { return !stepped_->isIdle(); }

  bool workAhead(const std::stop_token& stop) override {
    return cursor_.start() != nullptr && solver_.workAhead(*cursor_.start(), stop);
  }

  void setHurried(bool hurried) override { solver_.setHurried(hurried); }

  void doubleWork(int lostSlab) override {
    solver_.doubleBudget();
    cursor_.forgetAfter(lostSlab);
  }

 private:
  const Plan& plan_;
  Solver solver_;
  SlabCursor cursor_;
  std::shared_ptr<SteppedField> stepped_ = std::make_shared<SteppedField>(solver_, cursor_);
  std::shared_ptr<TailField> tail_ = std::make_shared<TailField>(solver_);
  std::map<const TimeHarmonicWave*, std::shared_ptr<Field>> settled_;
};

}  // namespace

std::unique_ptr<SlabSource> matchedSlabs(const Plan& plan, const SlabNeeds& needs,
                                         const std::stop_token& stop) {
  return std::make_unique<MatchingSource>(plan, needs, stop);
}

}  // namespace farwave
