#include "export/array_export.h"

#include <algorithm>

#include "export/frames.h"
#include "export/npy_writer.h"
#include "playback/annuli.h"
#include "playback/shown_samples.h"

namespace farwave {
namespace {

// Each batch takes a solve of its own, and the solve holds about 100 bytes for each event.
constexpr std::size_t eventsPerBatch = std::size_t{1} << 21U;

// The pixels of all the frames, one after another.
class FramePixels {
 public:
  FramePixels(const Plan& plan, const ExportRequest& request)
      : plan_(plan),
        request_(request),
        perFrame_(static_cast<std::size_t>(request.size.x) * request.size.y) {}

  [[nodiscard]] std::size_t count() const { return perFrame_ * request_.times.count; }

  [[nodiscard]] Shot shotOf(std::size_t frame) const {
    return request_.shotAt(
        timeOfFrame(request_.times, static_cast<int>(frame), plan_.units.duration()),
        request_.size);
  }

  // Calls visit(pixel, event) for those that show an event.
  template <typename Visit>
  void forEach(std::size_t first, std::size_t end, Visit visit) const {
    const auto width = static_cast<std::size_t>(request_.size.x);
    for (std::size_t pixel = first; pixel < end;) {
      const std::size_t frame = pixel / perFrame_;
      const Projection projection(shotOf(frame), plan_.units);
      for (; pixel < std::min(end, (frame + 1) * perFrame_); ++pixel) {
        const Size place{pixel % width, pixel % perFrame_ / width};
        if (const std::optional<Event> event = projection.eventAt(Vec2(place) + 0.5))
          visit(pixel, *event);
      }
    }
  }

 private:
  const Plan& plan_;
  const ExportRequest& request_;
  std::size_t perFrame_;
};

}  // namespace

ExportResult exportArray(const Plan& plan, const ExportRequest& request,
                         const SolveControl& control) {
  const glm::vec<2, std::size_t> size = request.size;
  std::vector<std::size_t> shape{size.y, size.x};
  if (request.series || request.times.count > 1) shape.insert(shape.begin(), request.times.count);
  NpyWriter<float> array(request.file, shape);

  const FramePixels pixels(plan, request);
  const Shot shot = pixels.shotOf(0);
  const std::size_t batch = eventsPerBatch / delaysOf(plan, shot).size();
  ExportResult result{.firstFile = request.file, .fileCount = 1};
  for (std::size_t first = 0; first < pixels.count(); first += batch) {
    std::vector<float> values(std::min(batch, pixels.count() - first));
    std::vector<Event> events;
    std::vector<float*> targets;
    pixels.forEach(first, first + values.size(), [&](std::size_t pixel, const Event& event) {
      events.push_back(event);
      targets.push_back(&values[pixel - first]);
    });
    const auto report = [&](double fraction) {
      const double done =
          static_cast<double>(first) + fraction * static_cast<double>(values.size());
      if (control.progress) control.progress(done / static_cast<double>(pixels.count()));
    };
    const Samples samples =
        sampleShown(plan, shot, events.size(), [&](std::size_t i) { return events[i]; },
                    {control.stop, report});
    if (control.stop.stop_requested()) return {.cancelled = true};
    for (std::size_t i = 0; i < targets.size(); ++i)
      *targets[i] = static_cast<float>(samples.values[i]);
    array.append(values);
    // Those of the batches differ only in their counts.
    if (samples.warnings.size() > result.warnings.size()) result.warnings = samples.warnings;
    if (!result.accuracy.shortfall) result.accuracy = samples.accuracy;
  }
  array.commit();
  return result;
}

}  // namespace farwave
