#include "app/session/listening.h"

#include <fmt/format.h>

#include <array>

#include "app/editor/item_names.h"
#include "export/wav_file.h"
#include "io/text.h"
#include "solver/problem/section_plan.h"

namespace farwave {
namespace {

// `use` returns the words of the notice.
void recordProbe(Studio& studio, std::size_t probe,
                 const std::function<std::string(const Sound&)>& use) {
  const std::optional<MeasureRequest> request = studio.measureRequest();
  if (!request || probe >= request->probes.size())
    return studio.notices.warn("There is no wave to listen to yet.");
  studio.recording.start([&studio, request = *request, probe, use](const std::stop_token& stop) {
    const Sound sound = recordSound(wholeOf(request.solve.fullPlan()),
                                    std::array{request.probes[probe].at}, {}, {.stop = stop});
    return [&studio, sound, use] {
      for (const Diagnostic& warning : sound.accuracy.after(sound.warnings))
        studio.notices.warn(inWindowWords(warning, studio.editor.scene()));
      studio.notices.tell(use(sound));
    };
  });
}

}  // namespace

void listenTo(Studio& studio, std::size_t probe) {
  studio.recordsToFile = false;
  recordProbe(studio, probe, [&studio, probe](const Sound& sound) {
    studio.play(sound);
    return fmt::format("Probe {}: {}", probe + 1, sound.summary());
  });
}

void saveSoundOf(Studio& studio, std::size_t probe) {
  const auto write = [&studio, probe](const std::filesystem::path& path) {
    studio.recordsToFile = true;
    recordProbe(studio, probe, [path](const Sound& sound) {
      writeWav(path, sound);
      return fmt::format("Saved {}: {}", utf8FromPath(path.filename()), sound.summary());
    });
  };
  studio.shell.askForFile(
      {"Save the sound",
       {".wav"},
       fmt::format("{}-probe-{}", suggestedStem(studio.editor.document()), probe + 1),
       write});
}

}  // namespace farwave
