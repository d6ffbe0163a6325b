#include "app/editor/item_names.h"

#include <fmt/format.h>

#include <regex>
#include <utility>

#include "scene/overloaded.h"

namespace farwave {
namespace {

// A longer phrase comes before any that it holds.
constexpr std::pair<std::string_view, std::string_view> windowPhrases[] = {
    {"a lower --quality or a --cell", "a lower quality"},
    {"a smaller --cell", "a finer quality"},
    {"a larger --cell", "a lower quality"},
    {"a smaller --grid", "a lower quality"},
    {"; a larger --effort waits longer", ""},
    {"the error is about", "at its worst the error is about"},
    {"allow more --effort, or a larger --tolerance", "the commands can refine further"},
    {"; allow more --memory, or a larger --tolerance", ""},
    {"a larger --effort", "Go on"},
    {"leave out --charts", "switch off One chart"},
    {"--quality", "quality"},
    {"--cell", "quality"},
    {"give every event y = 0", "put each point of its path on the axis"},
    {"use 0 or 180", "select it, and choose Along +x"},
    {"wave_speed", "the wave speed"}};

std::string_view kindName(const Scene& scene, Item item) {
  if (item.kind == Item::Kind::Media) return "Medium";
  if (item.kind == Item::Kind::Obstacles && isSheet(*shapeOf(scene, item))) return "Sheet";
  if (const auto* wall = std::get_if<SlitWall>(partOf(scene, item)))
    return wall->count == 1 ? "Slit" : wall->count == 2 ? "Double slit" : "Grating";
  return infoOf(toolOf(scene, item)).name;
}

std::string nameInList(const Scene& scene, const std::string& list, std::size_t index) {
  const Item item = wholeOf(scene, {list == "sources" ? Item::Kind::Sources
                                    : list == "media" ? Item::Kind::Media
                                    : list == "parts" ? Item::Kind::Parts
                                                      : Item::Kind::Obstacles,
                                    index});
  return item.index < itemCount(scene, item.kind) ? nameOf(scene, item) : "A part of the scene";
}

}  // namespace

Tool toolOf(const Scene& scene, Item item) {
  constexpr Overloaded maker{
      [](const Pulse&) { return Tool::Pulse; },
      [](const Tone& tone) { return tone.path.empty() ? Tool::Tone : Tool::Moving; },
      [](const LineSource&) { return Tool::Line; },
      [](const FieldSource&) { return Tool::Field; },
      [](const PlaneWave&) { return Tool::Plane; },
      [](const ToneArray&) { return Tool::Array; },
      [](const SlitWall&) { return Tool::Slit; },
      [](const Mirror&) { return Tool::Mirror; },
      [](const Lens&) { return Tool::Lens; },
      [](const Circle&) { return Tool::Circle; },
      [](const Polygon&) { return Tool::Polygon; },
      [](const Wall&) { return Tool::Wall; }};
  if (item.kind == Item::Kind::Sources) return std::visit(maker, scene.sources[item.index]);
  if (const Shape* shape = shapeOf(scene, item)) return std::visit(maker, *shape);
  if (const Compound* part = partOf(scene, item)) return std::visit(maker, *part);
  return Tool::Probe;
}

std::string nameOf(const Scene& scene, Item item) {
  const std::string_view name = kindName(scene, item);
  std::size_t number = 1;
  for (std::size_t earlier = 0; earlier < item.index; ++earlier) {
    if (kindName(scene, {item.kind, earlier}) == name) ++number;
  }
  return fmt::format("{} {}", name, number);
}

std::string inWindowWords(const std::string& message, const Scene& scene) {
  static const std::regex place(R"((sources|obstacles|media|parts)\[(\d{1,9})\](?:\.([a-z_]+))?)");
  std::string words;
  auto rest = message.begin();
  for (std::sregex_iterator match(message.begin(), message.end(), place), end; match != end;
       ++match) {
    // The pieces of one part have one name.
    const std::string name = nameInList(scene, match->str(1), std::stoul(match->str(2)));
    if (match->prefix() != ", " || !words.ends_with(name)) words += match->prefix().str() + name;
    if ((*match)[3].matched) words += "'s " + match->str(3);
    rest = (*match)[0].second;
  }
  words.append(rest, message.end());
  // The solver counts every moment of a probe's signal as a point.
  static const std::regex points(R"(^\d+ of the points)");
  words = std::regex_replace(words, points, "Some probes");
  for (const std::string_view list : {"sources: ", "obstacles: ", "media: "}) {
    if (words.starts_with(list)) words.erase(0, list.size());
  }
  for (const auto& [phrase, ours] : windowPhrases) {
    for (std::size_t at = 0; (at = words.find(phrase, at)) != std::string::npos;
         at += ours.size()) {
      words.replace(at, phrase.size(), ours);
    }
  }
  return words;
}

}  // namespace farwave
