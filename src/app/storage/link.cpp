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

#include "io/input_error.h"
#include "io/text.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

// Base 64 for addresses (RFC 4648, section 5), with no padding.
constexpr std::string_view digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
constexpr std::size_t mostSceneBytes = 64U << 20U;
constexpr std::array<std::string_view, 3> cameraNames{"fixed", "follow", "plane"};

using Fields = std::map<std::string, std::string, std::less<>>;

[[noreturn]] void refuseLink(std::string_view cause) {
  throw InputError(fmt::format("The link cannot be opened: {}.", cause));
}

// Cuts a run of bits into pieces of another width. A last piece that is short is padded or dropped.
std::vector<std::uint8_t> regrouped(std::span<const std::uint8_t> pieces, int from, int to) {
  std::vector<std::uint8_t> result;
  unsigned bits = 0;
  int count = 0;
  for (const std::uint8_t piece : pieces) {
    bits = bits << from | piece;
    for (count += from; count >= to; count -= to)
      result.push_back(bits >> (count - to) & ((1U << to) - 1));
  }
  if (to < from && count > 0) result.push_back(bits << (to - count) & ((1U << to) - 1));
  return result;
}

std::string packed(std::string_view text) {
  uLongf size = compressBound(text.size());
  std::vector<std::uint8_t> bytes(size);
  compress2(bytes.data(), &size, reinterpret_cast<const Bytef*>(text.data()), text.size(),
            Z_BEST_COMPRESSION);
  std::string word;
  for (const std::uint8_t digit : regrouped(std::span(bytes).first(size), 8, 6))
    word += digits[digit];
  return word;
}

std::string unpacked(std::string_view word) {
  std::vector<std::uint8_t> values;
  for (const char digit : word.substr(0, word.find_first_not_of(digits)))
    values.push_back(digits.find(digit));
  const std::vector<std::uint8_t> bytes = regrouped(values, 6, 8);
  z_stream stream{};
  inflateInit(&stream);
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  stream.next_in = bytes.data();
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

// A mail may have wrapped the link, and a chat may have encoded its commas.
Fields fieldsOf(std::string fragment) {
  std::erase_if(fragment, [](unsigned char c) { return c <= ' ' || c == '>'; });
  Fields fields;
  for (std::size_t at = 0; (at = fragment.find("%2C", at)) != std::string::npos;)
    fragment.replace(at, 3, ",");
  std::istringstream stream(fragment);
  for (std::string field; std::getline(stream, field, '&');) {
    const std::size_t equals = std::min(field.find('='), field.size());
    fields[field.substr(0, equals)] = field.substr(std::min(equals + 1, field.size()));
  }
  return fields;
}

// Those from `firstPositive` on must be positive, and the rest finite.
template <std::size_t Count>
std::optional<std::array<double, Count>> numbersOf(const Fields& fields, std::string_view key,
                                                   std::size_t firstPositive) {
  const auto field = fields.find(key);
  if (field == fields.end()) return std::nullopt;
  std::array<double, Count> numbers{};
  std::istringstream stream(field->second);
  for (std::size_t i = 0; i < Count; ++i) {
    std::string word;
    std::getline(stream, word, ',');
    numbers[i] = parseNumber(word).value_or(NAN);
    if (!std::isfinite(numbers[i]) || (i >= firstPositive && numbers[i] <= 0))
      refuseLink(fmt::format("its {} cannot be {}", key, excerpt(field->second)));
  }
  return numbers;
}

void readOpening(const Fields& fields, Opening& opening) {
  if (const auto view = numbersOf<4>(fields, "view", 2)) {
    opening.camera = {.center = {(*view)[0], (*view)[1]}, .halfWidth = (*view)[2]};
    opening.aspect = (*view)[3];
  }
  for (std::size_t mode = 0; mode < cameraNames.size() && fields.contains("camera"); ++mode) {
    if (fields.at("camera") == cameraNames[mode])
      opening.camera.mode = static_cast<CameraMode>(mode);
  }
  if (const auto time = numbersOf<1>(fields, "time", 1)) opening.time = std::max(0.0, (*time)[0]);
  if (const auto range = numbersOf<1>(fields, "range", 0)) opening.range = (*range)[0];
  if (const auto loop = numbersOf<2>(fields, "loop", 1))
    opening.loop = {std::max(0.0, (*loop)[0]), (*loop)[1]};
  if (fields.contains("intensity")) opening.quantity = Quantity::Intensity;
  opening.settled = opening.settled || fields.contains("settled");
  opening.scattered = opening.scattered || fields.contains("scattered");
}

}  // namespace

std::string linkTo(std::string_view site, const Scene& scene, const Opening& opening) {
  const Camera& camera = opening.camera;
  std::string link = fmt::format("{}#view={},{},{},{:.4g}", site, camera.center.x, camera.center.y,
                                 camera.halfWidth, opening.aspect);
  if (camera.mode != CameraMode::Fixed)
    link += fmt::format("&camera={}", cameraNames[static_cast<int>(camera.mode)]);
  if (opening.time) link += fmt::format("&time={}", *opening.time);
  if (opening.range) link += fmt::format("&range={}", *opening.range);
  if (opening.loop) link += fmt::format("&loop={},{}", (*opening.loop)[0], (*opening.loop)[1]);
  if (opening.quantity == Quantity::Intensity) link += "&intensity";
  if (opening.settled) link += "&settled";
  if (opening.scattered) link += "&scattered";
  // The scene has a checksum and comes last, so a link that is cut anywhere is known to be.
  return link + "&scene=" + packed(formatScene(scene));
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
    if (fields.contains("view")) shared.opening.emplace();
  } else if (fields.contains("gallery")) {
    const std::vector<GalleryEntry> entries = galleryEntries();
    const auto entry = std::ranges::find(entries, fields.at("gallery"), &GalleryEntry::name);
    if (entry == entries.end())
      refuseLink("the gallery has no scene named " + excerpt(fields.at("gallery")));
    shared.scene = entry->scene;
    shared.opening = entry->opening;
  } else if (fields.contains("view")) {
    refuseLink("it is cut short before its scene; copy the whole of it");
  } else {
    return std::nullopt;
  }
  if (shared.opening) readOpening(fields, *shared.opening);
  return shared;
}

}  // namespace farwave
