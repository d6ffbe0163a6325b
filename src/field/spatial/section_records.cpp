#include "field/spatial/section_records.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "field/checkpoints.h"
#include "field/spatial/ringing.h"
#include "field/spatial/section_exterior.h"
#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "scene/geometry.h"

namespace farwave::spatial {
namespace {

// In scene units, as in the plane.
constexpr double slabDuration = 0.75;
// The least that a picture has to a σ.
constexpr double layersPerWidth = 3;
// The settled waves come from a run of their own, and so agree with the stepped one only this well.
constexpr double leastMismatchOfTones = 4e-3;

// Steps the core through each time that something sounds, until all that is left is the settled
// waves, or nothing. Three dimensions leave no wake.
class SectionRecords : public RecordSource {
 public:
  SectionRecords(const Plan& plan, std::size_t checkpointBytes, const std::stop_token& stop)
      : whole_(wholeOf(plan)),
        gridded_(planOfStepper(whole_)),
        stepper_(gridded_, stop),
        packer_(whole_, Embedding(plan), stepper_),
        exterior_(stepper_, packer_.circles(), Embedding(plan).axes),
        interval_(stepper_.timeOf(stepper_.layout().stepsPerInterval())),
        samplesPerLayer_(2 * stepper_.timeOf(stepper_.layout().stepsPerSample) * layersPerWidth <=
                                 widthOfWave(whole_.excitation.shortestWave) / whole_.units.radius
                             ? 2
                             : 1),
        intervalsPerSlab_(
            samplesPerLayer_ *
            std::max(1, floorToInt(slabDuration / interval_ / samplesPerLayer_ + 0.5))),
        mostIntervals_(whole_.slabLimit),
        checkpoints_(checkpointBytes) {}

  SlabRecord recordAt(int index, const std::stop_token& stop) override {
    if (whole_.options.steady)
      return lastRecord({0, packer_.matchingRadius(), -infinity}, {}, stop);
    if (cursor_ && cursor_->index > index) cursor_.reset();
    const Checkpoint* nearest = checkpoints_.nearest(index);
    if (nearest != nullptr && (!cursor_ || cursor_->index < nearest->cursor.index)) {
      cursor_.reset();
      stepper_.resume(whole_.scene, nearest->state);
      cursor_ = nearest->cursor;
    }
    if (!cursor_) cursor_ = Cursor{};
    while (cursor_->index < index) advance(false, stop);
    return advance(true, stop);
  }

  Findings findings() override { return {.shortfall = shortfall_}; }

  void doubleWork(int /*lostSlab*/) override { mostIntervals_ *= 2; }

 private:
  // The start of a slab, but for the stepper's own state.
  struct Cursor {
    int index = 0;
    std::int64_t interval = 0;
    bool isStepping = false;
    std::size_t episode = 0;  // while it is not, the next one
    std::int64_t intervalsStepped = 0;
    double loudest = 0;    // the greatest mean square over the places
    double calmSince = 0;  // the end of the last slab that was not
    SectionExterior::Past past = {};
  };

  struct Checkpoint {
    Cursor cursor;
    Stepper::State state;
  };

  struct Settled {
    std::vector<SettledPhasors> phasors = {};
    LastingWaves waves = {};
  };

  [[nodiscard]] double timeOf(std::int64_t interval) const {
    return static_cast<double>(interval) * interval_;
  }

  // A stop or an error leaves no cursor.
  SlabRecord advance(bool packs, const std::stop_token& stop) {
    Cursor cursor = *std::exchange(cursor_, std::nullopt);
    SlabRecord record = advance(cursor, packs, stop);
    if (!record.span.isLast()) ++cursor.index;
    if (cursor.isStepping)
      checkpoints_.offer(cursor.index, stepper_.stateBytes() + cursor.past.bytes(), [&] {
        return Checkpoint{cursor, stepper_.state()};
      });
    cursor_ = std::move(cursor);
    return record;
  }

  SlabRecord advance(Cursor& cursor, bool packs, const std::stop_token& stop) {
    // Beyond this a double no longer tells the steps apart well.
    constexpr double latestInterval = 1e11;
    const std::vector<Vec2>& episodes = whole_.excitation.episodes;
    SlabSpan span{cursor.index, packer_.matchingRadius(), timeOf(cursor.interval)};
    if (!cursor.isStepping) {
      if (cursor.episode == episodes.size()) return lastRecord(span, cursor.past.farSquares, stop);
      const double start = episodes[cursor.episode][0] / whole_.units.duration() / interval_ - 0.1;
      if (start > latestInterval) return {.span = span, .lost = true};
      if (start >= static_cast<double>(cursor.interval + 1)) {
        cursor.interval = static_cast<std::int64_t>(start);
        span.end = timeOf(cursor.interval);
        return {span};
      }
      stepper_.start(whole_.scene, cursor.interval * stepper_.layout().stepsPerInterval(), stop);
      exterior_.start(cursor.past);
      cursor.isStepping = true;
    }
    if (cursor.intervalsStepped >= mostIntervals_) return {.span = span, .lost = true};
    span.end = timeOf(cursor.interval += intervalsPerSlab_);
    cursor.intervalsStepped += intervalsPerSlab_;
    const SectionWave wave = stepThrough(span, cursor.past, stop);
    SlabRecord record = packs ? packer_.pack(span, wave) : SlabRecord{span};
    record.lasting = {
        .stepped = true, .hasFronts = true, .balloon = exterior_.balloonOf(cursor.past.farSquares)};
    judge(wave, span, cursor, stop);
    return record;
  }

  [[nodiscard]] std::vector<float> readPlaces() const {
    std::vector<float> values(packer_.places().count());
    shareRows({0, packer_.places().count()}, [&](Rows part) {
      for (int i = part.begin; i < part.end; ++i)
        values[i] = static_cast<float>(packer_.places().read(i, stepper_.fields().u));
    });
    return values;
  }

  [[nodiscard]] static std::vector<Incident> heldBy(const Plan& plan) {
    return scattersPlaneWaves(plan.scene) ? IncidentWaves(plan).waves() : std::vector<Incident>{};
  }

  SectionWave stepThrough(const SlabSpan& span, SectionExterior::Past& past,
                          const std::stop_token& stop) {
    const int stride = samplesPerLayer_ * stepper_.layout().stepsPerSample;
    const std::int64_t first = stepper_.level();
    SectionWave wave{.begin = span.begin,
                     .step = stepper_.timeOf(stride),
                     .atPlaces = {readPlaces()},
                     .incidents = heldBy(whole_)};
    exterior_.forgetBefore(past, span.begin - packer_.delay());
    for (int interval = 0; interval < intervalsPerSlab_; ++interval) {
      stepper_.advance(
          [&] {
            if ((stepper_.level() - first) % stride == 0) wave.atPlaces.push_back(readPlaces());
          },
          stop);
      exterior_.follow(past);
    }
    exterior_.attach(past, wave);
    return wave;
  }

  // The greatest over the layers, of the wave less these tones.
  [[nodiscard]] double meanSquareOf(const SectionWave& wave,
                                    std::span<const SettledPhasors> tones) const {
    double most = 0;
    for (std::size_t layer = 0; layer < wave.atPlaces.size(); layer += 2) {
      std::vector<float> values = wave.atPlaces[layer];
      for (const SettledPhasors& tone : tones)
        addAtPlaces(tone, wave.begin + wave.step * static_cast<double>(layer), -1, values);
      double sum = 0;
      for (const float value : values) sum += square(value);
      most = std::max(most, sum / static_cast<double>(values.size()));
    }
    if (!std::isfinite(most))
      throw std::runtime_error(
          "the wave grew without bound, which is a fault in farwave; another cell may avoid it");
    return most;
  }

  void addAtPlaces(const SettledPhasors& tone, double time, double weight,
                   std::vector<float>& values) const {
    const std::complex<float> turn(
        weight * std::polar(1.0, 2 * std::numbers::pi * std::fmod(tone.frequency * time, 1)));
    for (std::size_t i = 0, at = stepper_.basis().modeCount(); i < values.size(); ++i, ++at)
      values[i] += turn.imag() * tone.parts[0][at] + turn.real() * tone.parts[1][at];
  }

  // Ends the stepping once nothing has changed for as long as a wave takes to reach every texel.
  void judge(const SectionWave& wave, const SlabSpan& span, Cursor& cursor,
             const std::stop_token& stop) {
    const std::vector<Vec2>& episodes = whole_.excitation.episodes;
    const double unit = whole_.units.duration();
    const std::size_t begun =
        std::ranges::upper_bound(episodes, (span.end + 2 * interval_) * unit, {}, &Vec2::x) -
        episodes.begin();
    const bool hasTones = std::ranges::any_of(burstsOf(whole_.scene), [&](const Burst* burst) {
      return burst->isEndless() && burst->start() < span.end * unit;
    });
    double left = meanSquareOf(wave, {});
    cursor.loudest = std::max(cursor.loudest, left);
    // No tone has settled before it has crossed the scene.
    const bool mayBeCalm = span.begin > episodes[begun - 1][1] / unit + (hasTones ? 2 : 0) &&
                           (!hasTones || begun == episodes.size());
    if (mayBeCalm && hasTones) left = meanSquareOf(wave, settledWhileStepping(stop).phasors);
    const double faint = hasTones ? std::max(4 * whole_.ringDownAmplitude, leastMismatchOfTones)
                                  : whole_.ringDownAmplitude;
    if (!mayBeCalm || left > square(faint) * cursor.loudest) cursor.calmSince = span.end;
    cursor.isStepping = span.end <= cursor.calmSince + packer_.delay();
    cursor.episode = begun;
  }

  const Settled& settledWhileStepping(const std::stop_token& stop) {
    if (settled_) return *settled_;
    const Stepper::State state = stepper_.state();
    settle(stop);
    stepper_.resume(whole_.scene, state);
    return settled_.value();
  }

  void settle(const std::stop_token& stop) {
    Settled settled;
    std::vector<float> farSquares;
    for (const double frequency : settledFrequencies(whole_)) {
      if (whole_.options.steady && frequency != whole_.options.steadyFrequency.value_or(frequency))
        continue;
      Plan voice = whole_;
      voice.options.steady = true;
      voice.options.steadyFrequency = frequency;
      const SettledPhasors& tone =
          settled.phasors.emplace_back(settledPhasors(stepper_, voice, packer_.places(), stop));
      if (tone.shortfall && whole_.options.steady) shortfall_ = tone.shortfall;
      SectionWave wave{.step = 0.25 / tone.frequency, .incidents = heldBy(voice)};
      for (const double time : {0.0, wave.step})
        addAtPlaces(tone, time, 1, wave.atPlaces.emplace_back(packer_.places().count()));
      exterior_.attach(tone, wave);
      settled.waves.settled.push_back(
          std::make_shared<const TimeHarmonicVolumes>(packer_.packSettled(tone.frequency, wave)));
      exterior_.addFarSquares(tone, farSquares);
    }
    settled.waves.balloon = exterior_.balloonOf(std::move(farSquares));
    settled_ = std::move(settled);
  }

  SlabRecord lastRecord(const SlabSpan& span, std::vector<float> farSquares,
                        const std::stop_token& stop) {
    if (!settled_) settle(stop);
    SlabRecord record{.span = span, .lasting = settled_.value().waves};
    for (const auto& wave : record.lasting.settled) {
      record.scenePeak += wave->scenePeak;
      record.farPeak += wave->farPeak;
    }
    if (!record.lasting.balloon)
      record.lasting.balloon = exterior_.balloonOf(std::move(farSquares));
    return record;
  }

  Plan whole_;
  Plan gridded_;
  Stepper stepper_;
  SectionPacker packer_;
  SectionExterior exterior_;
  double interval_;
  int samplesPerLayer_;
  int intervalsPerSlab_;
  std::int64_t mostIntervals_;
  Checkpoints<Checkpoint> checkpoints_;
  std::optional<Cursor> cursor_;  // of the slab that the stepper is ready for
  std::optional<Settled> settled_;
  std::optional<Diagnostic> shortfall_;
};

}  // namespace

std::unique_ptr<RecordSource> sectionRecords(const Plan& plan, std::size_t checkpointBytes,
                                             const std::stop_token& stop) {
  return std::make_unique<SectionRecords>(plan, checkpointBytes, stop);
}

}  // namespace farwave::spatial
