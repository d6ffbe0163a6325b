#include "app/editor/item_names.h"

#include <fmt/format.h>

#include "app/editor/space_edits.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

std::string_view kindName(const Scene& scene, Item item) {
  if (item.kind == Item::Kind::Media) return "Medium";
  if (const Body* body = bodyOf(scene, item))
    return std::array{"Sphere", "Box", "Mesh", "Ground"}[body->index()];
  if (const auto* tone = item.kind == Item::Kind::Sources
                             ? std::get_if<Tone>(&scene.sources[item.index])
                             : nullptr;
      tone != nullptr && tone->isPoint() && tone->path.empty())
    return "Point";
  if (item.kind == Item::Kind::Obstacles && isSheet(*shapeOf(scene, item))) return "Sheet";
  if (const auto* wall = std::get_if<SlitWall>(partOf(scene, item)))
    return wall->count == 1 ? "Slit" : wall->count == 2 ? "Double slit" : "Grating";
  return infoOf(toolOf(scene, item)).name;
}

class WindowVocabulary : public Vocabulary {
 public:
  explicit WindowVocabulary(const Scene& scene) : scene_(scene) {}

 private:
  [[nodiscard]] std::string nameOf(const ItemRef& ref) const override {
    constexpr Item::Kind kinds[] = {Item::Kind::Sources, Item::Kind::Obstacles, Item::Kind::Media};
    const Item item = wholeOf(scene_, {kinds[static_cast<int>(ref.list)], ref.index});
    if (item.index >= itemCount(scene_, item.kind)) return "A part of the scene";
    return farwave::nameOf(scene_, item) + (ref.key.empty() ? "" : "'s " + ref.key);
  }

  [[nodiscard]] std::string_view flag() const override { return ""; }

  [[nodiscard]] std::string_view wordsFor(Advice advice) const override {
    switch (advice) {
      case Advice::SmallerGrid:
      case Advice::LargerCell:
        return "use a lower quality";
      case Advice::LongerWave:
        return "the shortest wave is that of {items}: lengthen it, make the scene smaller, or use "
               "a lower quality";
      case Advice::SmallerCell:
        return "simplify the formula, or check with a finer quality";
      case Advice::MoreEffort:
        return "the commands can refine further";
      case Advice::MoreMemory:
      case Advice::WaitLonger:
        return "";
      case Advice::FollowFurther:
        return "Go on follows the waves further";
      case Advice::StandardMethod:
        return "the Standard method follows the waves further";
      case Advice::TurnAlongAxis:
        return "select it, and choose Along +x";
      case Advice::MoveOntoAxis:
        return "put each point of its path on the axis";
      default:
        return Vocabulary::wordsFor(advice);
    }
  }

  const Scene& scene_;
};

}  // namespace

Tool toolOf(const Scene& scene, Item item) {
  constexpr Overloaded maker{
      [](const Pulse&) { return Tool::Pulse; },
      [](const Tone& tone) { return tone.path.empty() ? Tool::Tone : Tool::Moving; },
      [](const LineSource&) { return Tool::Line; },
      [](const FieldSource&) { return Tool::Field; },
      [](const PlaneWave&) { return Tool::Plane; },
      [](const Beam&) { return Tool::Beam; },
      [](const HalfPlane&) { return Tool::Ground; },
      [](const ToneArray&) { return Tool::Array; },
      [](const SlitWall&) { return Tool::Slit; },
      [](const Mirror&) { return Tool::Mirror; },
      [](const Lens&) { return Tool::Lens; },
      [](const Circle&) { return Tool::Circle; },
      [](const Polygon&) { return Tool::Polygon; },
      [](const Wall&) { return Tool::Wall; }};
  if (item.kind == Item::Kind::Sources) return std::visit(maker, scene.sources[item.index]);
  if (const Body* body = bodyOf(scene, item))
    return std::array{Tool::Circle, Tool::Box, Tool::Polygon, Tool::Ground}[body->index()];
  if (const Shape* shape = shapeOf(scene, item)) return std::visit(maker, *shape);
  if (const Compound* part = partOf(scene, item)) return std::visit(maker, *part);
  return item.kind == Item::Kind::Probes   ? Tool::Probe
         : item.kind == Item::Kind::Arrows ? Tool::Arrow
                                           : Tool::Label;
}

ToolInfo infoOf(Tool tool, const Scene& scene) {
  ToolInfo info = infoOf(tool);
  if (!isInSpace(scene)) return info;
  if (tool == Tool::Select)
    info.hint = "Drag things to move them, or empty space to turn the view.";
  if (tool == Tool::Circle) info.name = "Sphere";
  if (tool == Tool::Ground) info.hint = "Click for a level ground with no ends.";
  return info;
}

std::string nameOf(const Scene& scene, Item item) {
  const std::string_view name = kindName(scene, item);
  std::size_t number = 1;
  for (std::size_t earlier = 0; earlier < item.index; ++earlier) {
    if (kindName(scene, {item.kind, earlier}) == name) ++number;
  }
  return fmt::format("{} {}", name, number);
}

std::string inWindowWords(const Diagnostic& diagnostic, const Scene& scene) {
  // The solver counts every moment of a probe's signal as a point.
  if (diagnostic.code == Code::PointsInSolid)
    return "Some probes lie inside an obstacle, and read 0.";
  return WindowVocabulary(scene).describe(diagnostic);
}

std::string inWindowWords(const std::exception& failure, const Scene& scene) {
  if (const auto* refusal = dynamic_cast<const Refusal*>(&failure))
    return inWindowWords(refusal->diagnostic(), scene);
  if (dynamic_cast<const std::bad_alloc*>(&failure) != nullptr)
    return "There is not enough memory. Try a lower quality, or a smaller size.";
  return failure.what();
}

}  // namespace farwave
