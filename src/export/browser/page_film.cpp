#include "export/film_writer.h"
#include "io/text.h"
#include "platform/browser/page.h"

namespace farwave {
namespace {

// The page keeps the frames as PNG files, and encodes them once it has them all.
class PageFilm : public FilmWriter {
 public:
  explicit PageFilm(const ExportRequest& request)
      : name_(utf8FromPath(request.file.filename())), framesPerSecond_(request.framesPerSecond) {
    bool possible = false;
    runOnPage([&] { possible = page().call<bool>("beginFilm"); });
    if (!possible)
      throw std::runtime_error("this browser cannot encode a film; export pictures instead");
  }

  void add(const Image& frame) override {
    const std::string png = pngFromImage(frame);
    runOnPage([&] { page().call<void>("addFrame", bytesForPage(png)); });
  }

  void commit() override {
    runOnPage([&] { page().call<void>("finishFilm", name_, framesPerSecond_); });
  }

 private:
  std::string name_;
  double framesPerSecond_;
};

}  // namespace

std::unique_ptr<FilmWriter> filmWriter(const ExportRequest& request) {
  return std::make_unique<PageFilm>(request);
}

}  // namespace farwave
