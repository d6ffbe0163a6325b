#pragma once

#include "export/export.h"
#include "platform/atomic_file.h"
#include "platform/child_process.h"
#include "render/image.h"

namespace farwave {

// An MP4 or GIF file, encoded by ffmpeg as the frames come.
class FilmWriter {
 public:
  explicit FilmWriter(const ExportRequest& request);

  void add(const Image& frame);
  void commit();

 private:
  AtomicFile file_;
  // Declared after the file, so that it has stopped writing before the file is removed.
  ChildProcess ffmpeg_;
  // Of the frames. A GIF leaves some out, rather than play too slowly.
  double share_;
  int offered_ = 0;
  int written_ = 0;
};

}  // namespace farwave
