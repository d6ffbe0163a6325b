#include <fmt/format.h>

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <vector>

#include "app/editor/item_names.h"
#include "app/editor/real_units.h"
#include "app/editor/revolution.h"
#include "app/editor/snapping.h"
#include "app/editor/space_edits.h"
#include "app/editor/transform.h"
#include "app/panels/body_form.h"
#include "app/panels/command_controls.h"
#include "app/panels/item_forms.h"
#include "app/panels/item_looks.h"
#include "app/panels/medium_form.h"
#include "app/panels/panels.h"
#include "app/panels/part_forms.h"
#include "app/panels/source_forms.h"
#include "app/panels/tuning_form.h"
#include "app/widgets/fields.h"
#include "app/widgets/text.h"
#include "scene/infinite.h"

namespace farwave {
namespace {

using ui::dp;

// Edits a copy of the scene. That becomes a step of the history once nothing is being dragged.
template <typename Change>
void change(Editor& editor, Change change) {
  Scene scene = editor.scene();
  change(scene);
  editor.propose(std::move(scene));
}

std::string asideOf(const Scene& scene, Item item) {
  if (playsNoPart(scene, item)) return "below the axis";
  if (item.kind == Item::Kind::Media) return summaryOf(scene.media[item.index], scene.waveSpeed);
  if (item.kind == Item::Kind::Labels) return ui::shortened(scene.labels[item.index].text, dp(140));
  if (item.kind != Item::Kind::Obstacles) return {};
  if (scene.obstacles[item.index].isDriven()) return "driven";
  const Boundary boundary = scene.obstacles[item.index].boundary;
  return boundary == Boundary::Soft ? "soft" : boundary == Boundary::Hard ? "hard" : "absorbing";
}

void drawItemList(Editor& editor) {
  const Selection all = allItems(editor.scene());
  std::vector<Item> items(all.begin(), all.end());
  std::stable_partition(items.begin(), items.end(),
                        [](Item item) { return item.kind == Item::Kind::Sources; });
  if (!items.empty()) ui::heading("In this scene");

  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(items.size()));
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const Scene& scene = editor.scene();
      const Item item = items[row];
      if (ui::listRow({nameOf(scene, item), "Select it, and edit its numbers."},
                      asideOf(scene, item), false, iconOf(toolOf(scene, item)))) {
        editor.select({item});
      }
    }
  }
  ImGui::PopStyleVar();
}

void drawSpaceChoice(Editor& editor, Actions& actions) {
  constexpr ui::Label spaces[] = {
      {"Plane", "Two dimensions, as in a ripple tank. A wave weakens as 1/√r, and leaves a wake."},
      {"About an axis",
       "Three dimensions: the upper half is spun about the x axis, so a circle on it is a sphere. "
       "A wave weakens as 1/r."},
      {"3D", "Three dimensions with no symmetry: spheres, boxes and meshes, lit from any side."}};
  if (Space space = editor.scene().space; ui::choose(spaces, space, ui::availableWidth())) {
    actions.later([&editor, space] {
      editor.propose(inSpace(editor.scene(), space, editor.section()));
      editor.document().commitPreview();
    });
  }
}

void drawUnits(Editor& editor) {
  constexpr ui::Label systems[] = {
      {"Any", "Plain numbers, in units of your own."},
      {"SI", "Metres, seconds, hertz and pascals. The scene is put in air, and keeps its shape."}};
  if (bool isSi = editor.scene().measures.isSi;
      ui::choose(systems, isSi, ui::rowName("Units")) && isSi != editor.scene().measures.isSi) {
    change(editor, [&](Scene& scene) {
      if (isSi) scene = inSiUnits(std::move(scene));
      if (!isSi) scene.measures = {};
    });
  }
  if (!editor.scene().measures.isSi) return;
  if (const Substance* chosen = chooseSubstance({"Filled with", "What the open plane is made of."},
                                                ambientOf(editor.scene()), true))
    editor.propose(filledWith(editor.scene(), *chosen));
}

void drawSceneForm(Editor& editor, Actions& actions, double viewHalfWidth) {
  drawSpaceChoice(editor, actions);
  drawUnits(editor);
  drawTuning(editor, allItems(editor.scene()), viewHalfWidth);
  if (std::string title = editor.scene().title;
      ui::textRow({"Title", "Shown above the wave."}, title)) {
    change(editor, [&](Scene& scene) { scene.title = title; });
  }
  if (std::string words = editor.scene().description;
      ui::textRow({"Description", "A sentence on what to look for."}, words)) {
    change(editor, [&](Scene& scene) { scene.description = words; });
  }
  if (double speed = editor.scene().waveSpeed;
      ui::numberRow(ui::measured(Dimension::Speed, "Wave speed", "Of the wave in the open plane."),
                    speed, ui::Sign::Positive)) {
    change(editor, [&](Scene& scene) { scene.waveSpeed = speed; });
  }
  drawItemList(editor);
}

// It shows one obstacle's boundary, and gives a change to all that are selected.
void drawSharedBoundary(Editor& editor, const Obstacle& first, double viewHalfWidth) {
  const Obstacle shown{{},          first.boundary, first.impedance,
                       first.value, first.burst,    first.measured};
  const double usualFrequency =
      editor.scene().waveSpeed / workingWavelength(editor.scene(), viewHalfWidth);
  Obstacle edited = shown;
  if (!editBoundary(edited, withThreeDigits(usualFrequency))) return;
  change(editor, [&](Scene& scene) {
    for (const Item item : editor.selection()) {
      if (item.kind != Item::Kind::Obstacles) continue;
      const auto take = [&](auto... fields) {
        if (((edited.*fields != shown.*fields) || ...))
          ((scene.obstacles[item.index].*fields = edited.*fields), ...);
      };
      take(&Obstacle::impedance, &Obstacle::measured);
      take(&Obstacle::value, &Obstacle::burst);
    }
  });
}

// Likewise for media.
void drawSharedMedium(Editor& editor, const Medium& shown) {
  const MediumEdit edit = editMedium(shown, editor.scene());
  if (!edit) return;
  change(editor, [&](Scene& scene) {
    for (const Item item : editor.selection()) {
      if (item.kind == Item::Kind::Media) edit(scene.media[item.index]);
    }
  });
}

void setMaterial(Editor& editor, Actions& actions, Material material) {
  editor.setMaterial(material);
  const auto isObstacle = [](Item item) { return item.kind == Item::Kind::Obstacles; };
  if (material == Material::Medium && std::ranges::any_of(editor.selection(), isObstacle)) {
    actions.warn("A sheet has no inside. Give it a thickness to make it a medium.");
  }
}

void drawMaterialForm(Editor& editor, Actions& actions, double viewHalfWidth) {
  const Scene& scene = editor.scene();
  const Item first = *editor.selection().begin();
  std::optional<Material> shared = materialOf(scene, first);
  if (!shared) return;
  for (const Item item : editor.selection()) {
    if (const auto own = materialOf(scene, item); own && own != shared) shared.reset();
  }
  const bool anyInfinite = std::ranges::any_of(editor.selection(), [&](Item item) {
    return shapeOf(scene, item) != nullptr && isInfinite(*shapeOf(scene, item));
  });
  if (const std::optional<Material> chosen = chooseMaterial(shared, anyInfinite)) {
    actions.later(
        [&editor, &actions, material = *chosen] { setMaterial(editor, actions, material); });
  }
  if (shared == Material::Medium) {
    drawSharedMedium(editor, scene.media[first.index]);
  } else if (shared && !(anyInfinite && scene.obstacles[first.index].value.empty())) {
    drawSharedBoundary(editor, scene.obstacles[first.index], viewHalfWidth);
  }
}

void drawLayer(Editor& editor, Actions& actions, Item item) {
  const std::size_t count = itemCount(editor.scene(), Item::Kind::Media);
  if (item.kind != Item::Kind::Media || count < 2) return;
  if (const int step = editLayer(item.index, count); step != 0) {
    actions.later([&editor, step] { editor.raiseMedium(step); });
  }
}

void drawProbeForm(Editor& editor, std::size_t index) {
  constexpr ui::Label label{"Place", "Anywhere at all: try x = 1e6."};
  const bool hasZ = isInSpace(editor.scene());
  Vec3 place = probesOf(editor.scene())[index];
  Vec2 point(place);
  if (!(hasZ ? ui::placeRow(label, place) : ui::pointRow(label, point))) return;
  change(editor, [&](Scene& scene) {
    scene.probes[index] = hasZ ? Vec2(place) : point;
    if (hasZ) scene.probeHeights[index] = place.z;
  });
}

void drawItemForm(Editor& editor, Item item, double viewHalfWidth) {
  const std::size_t index = item.index;
  if (item.kind == Item::Kind::Parts) {
    drawPartForm(editor, index, viewHalfWidth);
  } else if (item.kind == Item::Kind::Sources) {
    if (Source source = editor.scene().sources[index]; editSource(source, editor.scene())) {
      change(editor, [&](Scene& scene) { scene.sources[index] = source; });
    }
  } else if (const Body* own = bodyOf(editor.scene(), item)) {
    if (Body body = *own; editBody(body))
      change(editor, [&](Scene& scene) { setBody(scene, item, body); });
  } else if (const Shape* shown = shapeOf(editor.scene(), item)) {
    if (Shape shape = *shown; editShape(shape, item.kind == Item::Kind::Obstacles)) {
      change(editor, [&](Scene& scene) { *shapeOf(scene, item) = shape; });
    }
  } else if (item.kind == Item::Kind::Labels) {
    TextLabel label = editor.scene().labels[index];
    if (ui::any({ui::textRow({"Text", "What it says."}, label.text),
                 ui::pointRow({"Place", "Of its middle."}, label.at)}))
      change(editor, [&](Scene& scene) { scene.labels[index] = label; });
  } else if (item.kind == Item::Kind::Arrows) {
    Gauge arrow = editor.scene().arrows[index];
    if (ui::any({ui::pointRow({"From", "Its tail."}, arrow.from),
                 ui::pointRow({"To", "Its tip."}, arrow.to)}) &&
        arrow.from != arrow.to)
      change(editor, [&](Scene& scene) { scene.arrows[index] = arrow; });
  } else {
    drawProbeForm(editor, index);
  }
}

void drawGroupForm(Editor& editor) {
  // A drag goes on giving the whole of its change, so that is applied to the scene before it.
  const Scene& before = editor.document().committed();
  const Vec2 middle = bounds(before, editor.selection()).center();
  Vec2 place = editor.isBusy() ? bounds(editor.scene(), editor.selection()).center() : middle;
  double degrees = 0;
  double scale = 1;
  const bool moved = ui::pointRow({"Centre", "Of the box around the selection."}, place);
  const bool turned =
      ui::numberRow({"Turn by", "Degrees, counter-clockwise."}, degrees, ui::Sign::Any, 1);
  if (ui::numberRow({"Scale by", "About the centre."}, scale, ui::Sign::Positive) || moved ||
      turned) {
    editor.propose(transformed(before, editor.selection(),
                               {place - middle, middle, scale, glm::radians(degrees)}));
  }
}

void offerRecording(const Scene& scene, Item item, Actions& actions) {
  const bool isSilent =
      item.kind == Item::Kind::Obstacles && !scene.obstacles[item.index].isDriven();
  if (!isSilent && canPlay(scene, item) &&
      ui::button({"Play a recording…", "From a WAV file. A probe then plays what is heard there."}))
    actions.chooseRecording();
}

void drawSelectionForm(Editor& editor, Actions& actions, double viewHalfWidth) {
  const bool single = editor.selection().size() == 1;
  const Item first = *editor.selection().begin();
  const std::string name = single ? nameOf(editor.scene(), first)
                                  : fmt::format("{} selected", editor.selection().size());
  ImGui::AlignTextToFramePadding();
  ui::text(name, ui::strongText());
  const bool breaks = actions.isPossible(commandNamed("Break apart"));
  ui::alignRight(dp(26) * (breaks ? 4 : 3));
  if (breaks) {
    commandIcon(actions, "Break apart", ui::Icon::Break, false, 26);
    ImGui::SameLine(0, 0);
  }
  commandIcon(actions, "Duplicate", ui::Icon::Duplicate, false, 26);
  ImGui::SameLine(0, 0);
  commandIcon(actions, "Delete", ui::Icon::Trash, false, 26);
  ImGui::SameLine(0, 0);
  if (ui::iconButton({"Deselect", "Back to the whole scene.", "Esc"}, ui::Icon::Close, false, 26)) {
    actions.later([&editor] { editor.select({}); });
  }

  ImGui::PushID(fmt::format("{} {} {}", static_cast<int>(first.kind), first.index, single).c_str());
  drawMaterialForm(editor, actions, viewHalfWidth);
  drawTuning(editor, editor.selection(), viewHalfWidth);
  if (single) {
    drawLayer(editor, actions, first);
    if (first.kind == Item::Kind::Obstacles) offerRecording(editor.scene(), first, actions);
    drawItemForm(editor, first, viewHalfWidth);
    if (first.kind == Item::Kind::Sources) offerRecording(editor.scene(), first, actions);
  } else if (!isInSpace(editor.scene())) {
    drawGroupForm(editor);
  }
  ImGui::PopID();
}

}  // namespace

void drawInspector(Editor& editor, Actions& actions, double viewHalfWidth) {
  if (editor.tool() != Tool::Select) {
    ui::heading(infoOf(editor.tool(), editor.scene()).name);
    ui::paragraph(infoOf(editor.tool(), editor.scene()).hint, ui::mutedText());
    editToolOptions(editor.tool(), editor.toolOptions());
  } else if (editor.selection().empty()) {
    drawSceneForm(editor, actions, viewHalfWidth);
  } else {
    drawSelectionForm(editor, actions, viewHalfWidth);
  }
  commitUnlessSliding(editor);
}

}  // namespace farwave
