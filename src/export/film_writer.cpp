#include "export/film_writer.h"

#include <fmt/format.h>

#include <glm/common.hpp>
#include <glm/gtc/packing.hpp>

#include "io/text.h"

namespace farwave {
namespace {

// The first frame only lends its colours. A palette made from the film itself would have ffmpeg
// keep every frame in memory.
constexpr const char* gifFilter =
    "split[a][b];[a]trim=end_frame=1,palettegen[palette];"
    "[b]trim=start_frame=1,setpts=PTS-STARTPTS[film];[film][palette]paletteuse=dither=none";
constexpr const char* mp4Colors = "scale=out_color_matrix=bt709";

// A frame that holds the colours of a look: its map, and its inks as they fade into the background.
Image swatch(const Look& look, Size size) {
  constexpr int mapShades = 161;
  constexpr int inkShades = 12;
  std::vector<Color> colors;
  colors.reserve(mapShades);
  for (int i = 0; i < mapShades; ++i)
    colors.push_back(colorOf(look, 2.0 * i / (mapShades - 1) - 1));
  const Inks inks = inksOf(look);
  for (const Color ink : {inks.text, inks.outline, inks.soft, inks.hard}) {
    for (int i = 1; i <= inkShades; ++i) {
      colors.push_back(glm::mix(inks.background, ink, 1.0 * i / inkShades));
    }
  }
  colors.insert(colors.end(), {inks.surround, inks.faint, inks.absorbing});
  Image image{size, {}};
  for (std::size_t pixel = 0; pixel < static_cast<std::size_t>(size.x) * size.y; ++pixel) {
    const glm::u8vec4 bytes = glm::packUnorm<std::uint8_t>(colors[pixel % colors.size()]);
    image.bytes.insert(image.bytes.end(), {bytes.r, bytes.g, bytes.b});
  }
  return image;
}

bool isGif(const ExportRequest& request) { return extensionOf(request.file) == ".gif"; }

std::vector<std::string> command(const ExportRequest& request,
                                 const std::filesystem::path& output) {
  const Size size = request.size;
  std::vector<std::string> words{"ffmpeg", "-loglevel", "error", "-xerror", "-y"};
  words.insert(words.end(), {"-f", "rawvideo", "-pixel_format", "rgb24", "-video_size",
                             fmt::format("{}x{}", size.x, size.y), "-framerate",
                             fmt::format("{}", request.framesPerSecond), "-i", "pipe:0"});
  if (isGif(request)) {
    words.insert(words.end(), {"-filter_complex", gifFilter, "-r",
                               fmt::format("{}", request.framesPerSecond), "-f", "gif"});
  } else {
    // Most players want colour at half the resolution, which needs even sides. An odd last row or
    // column is repeated.
    const Size extra = size % 2;
    const std::string filter =
        fmt::format("pad={}:{},fillborders=right={}:bottom={}:mode=smear,{}", size.x + extra.x,
                    size.y + extra.y, extra.x, extra.y, mp4Colors);
    words.insert(words.end(),
                 {"-vf", filter, "-pix_fmt", "yuv420p", "-colorspace", "bt709", "-crf", "18",
                  "-preset", "veryfast", "-movflags", "+faststart", "-f", "mp4"});
  }
  // The prefix keeps a colon in the name from being read as a protocol.
  words.push_back("file:" + utf8FromPath(output));
  return words;
}

ChildProcess startFfmpeg(const ExportRequest& request, const std::filesystem::path& output) {
  try {
    return ChildProcess(command(request, output));
  } catch (const ProgramNotFound&) {
    throw std::runtime_error(
        "MP4 and GIF need ffmpeg, which was not found. Install it, or export PNG frames instead.");
  }
}

}  // namespace

FilmWriter::FilmWriter(const ExportRequest& request)
    : file_(request.file), ffmpeg_(startFfmpeg(request, file_.temporaryPath())) {
  if (isGif(request)) add(swatch(request.look, request.size));
}

void FilmWriter::add(const Image& frame) { ffmpeg_.write(frame.bytes); }

void FilmWriter::commit() {
  ffmpeg_.finish();
  const std::filesystem::path& film = file_.temporaryPath();
  if (!exists(film) || (is_regular_file(film) && is_empty(film))) {
    throw std::runtime_error("ffmpeg ended without writing the film");
  }
  file_.commit();
}

}  // namespace farwave
