#include "app/storage/link.h"

#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <sstream>

#include "gallery/gallery.h"
#include "io/base64.h"
#include "io/input_error.h"
#include "io/text.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

constexpr std::size_t mostSceneBytes = 64U << 20U;

using Fields = std::map<std::string, std::string, std::less<>>;

[[noreturn]] void refuseLink(std::string_view cause) {
  throw InputError(fmt::format("The link cannot be opened: {}.", cause));
}

std::string packed(std::string_view text) {
  uLongf size = compressBound(text.size());
  std::vector<std::uint8_t> bytes(size);
  compress2(bytes.data(), &size, reinterpret_cast<const Bytef*>(text.data()), text.size(),
            Z_BEST_COMPRESSION);
  return base64Of({reinterpret_cast<const char*>(bytes.data()), size}, Alphabet::Address);
}

std::string unpacked(std::string_view word) {
  const std::string bytes = bytesOfBase64(word, Alphabet::Address);
  z_stream stream{};
  inflateInit(&stream);
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = bytes.size();
  std::string text;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    std::array<Bytef, 16'384> block{};
    stream.next_out = block.data();
    stream.avail_out = block.size();
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      refuseLink("its scene is damaged or cut short; copy the whole of it");
    text.append(block.begin(), block.end() - stream.avail_out);
    if (text.size() > mostSceneBytes) refuseLink("its scene is larger than the limit of 64 MB");
  }
  return text;
}

// A mail may have wrapped the link.
Fields fieldsOf(std::string fragment) {
  std::erase_if(fragment, [](unsigned char c) { return c <= ' ' || c == '>'; });
  Fields fields;
  std::istringstream stream(fragment);
  for (std::string field; std::getline(stream, field, '&');) {
    const std::size_t equals = std::min(field.find('='), field.size());
    fields[field.substr(0, equals)] = field.substr(std::min(equals + 1, field.size()));
  }
  return fields;
}

void pauseAt(std::string_view time, Scene& scene) {
  const double number = parseNumber(time).value_or(NAN);
  if (!(number >= 0 && std::isfinite(number))) refuseLink("its time cannot be " + excerpt(time));
  if (!scene.view) return;
  scene.view->time = number;
  scene.view->paused = true;
}

}  // namespace

// zlib's checksum comes last, so a link that is cut short is known to be.
std::string linkTo(std::string_view site, const Scene& scene) {
  return fmt::format("{}#scene={}", site, packed(formatScene(scene)));
}

std::optional<SharedScene> sceneOfLink(std::string_view text) {
  text = trimmed(text);
  const std::size_t hash = text.find('#');
  const std::string_view address = text.substr(0, hash);
  const bool isAddress =
      address.empty() || (address.find("://") != std::string_view::npos &&
                          address.find_first_of("{\n") == std::string_view::npos);
  if (hash == std::string_view::npos || !isAddress) return std::nullopt;
  const Fields fields = fieldsOf(std::string(text.substr(hash + 1)));
  SharedScene shared{.scene = {}, .embedded = fields.contains("embed")};
  if (fields.contains("scene")) {
    shared.scene = parseScene(unpacked(fields.at("scene")), "the link", SceneCheck::Nothing);
  } else if (fields.contains("gallery")) {
    const std::string& name = fields.at("gallery");
    if (!isInGallery(name)) refuseLink("the gallery has no scene named " + excerpt(name));
    shared.scene = galleryScene(name);
  } else {
    return std::nullopt;
  }
  if (fields.contains("time")) pauseAt(fields.at("time"), shared.scene);
  return shared;
}

}  // namespace farwave
