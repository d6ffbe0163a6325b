#pragma once

#include <memory>

#include "export/export.h"
#include "render/image.h"

namespace farwave {

// Takes the frames as they come. Without commit() it leaves no file.
class FilmWriter {
 public:
  virtual ~FilmWriter() = default;

  virtual void add(const Image& frame) = 0;
  virtual void commit() = 0;
};

// By ffmpeg, or in a browser by its own encoder.
std::unique_ptr<FilmWriter> filmWriter(const ExportRequest& request);

}  // namespace farwave
