#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/gtc/packing.hpp>

#include "export/film_writer.h"
#include "io/text.h"
#include "platform/atomic_file.h"
#include "platform/desktop/child_process.h"

namespace farwave {
namespace {

// The first frame only lends its colours. A palette made from the film itself would have ffmpeg
// keep every frame in memory.
constexpr const char* gifFilter =
    "split[a][b];[a]trim=end_frame=1,palettegen[palette];"
    "[b]trim=start_frame=1,setpts=PTS-STARTPTS[film];[film][palette]paletteuse=dither=none";
// A GIF counts hundredths of a second, and players stretch a delay of one to ten.
constexpr double fastestGif = 50;
// The frames are sRGB, which has the primaries of BT.709 and a transfer of its own.
constexpr const char* mp4Colors =
    "scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,"
    "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1";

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

double rateOf(const ExportRequest& request) {
  return isGif(request) ? std::min(request.framesPerSecond, fastestGif) : request.framesPerSecond;
}

// Some distributions leave x264 out of ffmpeg. An encoder may also be listed and yet not work, or
// not at this size, so each is tried on one frame.
std::vector<std::string> mp4Encoder(Size size) {
  const std::vector<std::vector<std::string>> encoders{
      {"-c:v", "libx264", "-crf", "18", "-preset", "veryfast"},
      {"-c:v", "libopenh264", "-b:v", "12M"},
      {"-c:v", "mpeg4", "-q:v", "2"}};
  std::string cause;
  for (const std::vector<std::string>& encoder : encoders) {
    std::vector<std::string> words{"ffmpeg",  "-loglevel",   "error",
                                   "-f",      "rawvideo",    "-pixel_format",
                                   "yuv420p", "-video_size", fmt::format("{}x{}", size.x, size.y),
                                   "-i",      "pipe:0"};
    words.insert(words.end(), encoder.begin(), encoder.end());
    words.insert(words.end(), {"-f", "null", "-"});
    ChildProcess trial(words);
    try {
      trial.write(std::vector<std::uint8_t>(static_cast<std::size_t>(size.x) * size.y * 3 / 2));
      trial.finish();
      return encoder;
    } catch (const std::runtime_error& error) {
      if (cause.empty()) cause = error.what();
    }
  }
  throw std::runtime_error(
      fmt::format("MP4 needs an H.264 or MPEG-4 encoder, and {}. Install a full ffmpeg, or export "
                  "a GIF or PNG frames instead.",
                  cause));
}

std::vector<std::string> command(const ExportRequest& request,
                                 const std::filesystem::path& output) {
  const Size size = request.size;
  std::vector<std::string> words{"ffmpeg", "-loglevel", "error", "-xerror", "-y"};
  words.insert(words.end(), {"-f", "rawvideo", "-pixel_format", "rgb24", "-video_size",
                             fmt::format("{}x{}", size.x, size.y), "-framerate",
                             fmt::format("{}", rateOf(request)), "-i", "pipe:0"});
  if (isGif(request)) {
    words.insert(words.end(), {"-filter_complex", gifFilter, "-r",
                               fmt::format("{}", rateOf(request)), "-f", "gif"});
  } else {
    // Most players want colour at half the resolution, which needs even sides. An odd last row or
    // column is repeated.
    const Size extra = size % 2;
    const std::string filter =
        fmt::format("pad={}:{},fillborders=right={}:bottom={}:mode=smear,{}", size.x + extra.x,
                    size.y + extra.y, extra.x, extra.y, mp4Colors);
    const std::vector<std::string> encoder = mp4Encoder(size + extra);
    words.insert(words.end(), encoder.begin(), encoder.end());
    words.insert(words.end(),
                 {"-vf", filter, "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc",
                  "iec61966-2-1", "-movflags", "+faststart+write_colr", "-f", "mp4"});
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

class FfmpegFilm : public FilmWriter {
 public:
  explicit FfmpegFilm(const ExportRequest& request)
      : file_(request.file),
        ffmpeg_(startFfmpeg(request, file_.temporaryPath())),
        share_(rateOf(request) / request.framesPerSecond) {
    if (isGif(request)) ffmpeg_.write(swatch(request.look, request.size).bytes);
  }

  void add(const Image& frame) override {
    constexpr double roundoff = 1e-9;
    if (offered_++ * share_ + roundoff < written_) return;
    ffmpeg_.write(frame.bytes);
    ++written_;
  }

  void commit() override {
    ffmpeg_.finish();
    const std::filesystem::path& film = file_.temporaryPath();
    if (!exists(film) || (is_regular_file(film) && is_empty(film)))
      throw std::runtime_error("ffmpeg ended without writing the film");
    file_.commit();
  }

 private:
  AtomicFile file_;
  // Declared after the file, so that it has stopped writing before the file is removed.
  ChildProcess ffmpeg_;
  // Of the frames. A GIF leaves some out, rather than play too slowly.
  double share_;
  int offered_ = 0;
  int written_ = 0;
};

}  // namespace

std::unique_ptr<FilmWriter> filmWriter(const ExportRequest& request) {
  return std::make_unique<FfmpegFilm>(request);
}

}  // namespace farwave
