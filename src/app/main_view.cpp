#include "app/main_view.h"

#include <algorithm>
#include <glm/common.hpp>
#include <utility>

#include "app/editor/as_shown.h"
#include "app/panels/panels.h"
#include "app/panels/space_overlay.h"
#include "app/widgets/controls.h"
#include "app/widgets/surfaces.h"
#include "playback/number_labels.h"
#include "scene/cut_scene.h"

namespace farwave {
namespace {

using ui::dp;

constexpr float timelineHeight = 80;
constexpr float headerHeight = 48;
constexpr float tabsHeight = 33;

// A share of the window, within limits.
struct Extent {
  float share;
  float least;
  float most;

  [[nodiscard]] float of(float whole) const {
    return std::clamp(std::round(whole * share), dp(least), dp(most));
  }
};

constexpr Extent columnWidth{0.23F, 300, 400};
constexpr Extent coneHeight{0.40F, 268, 412};
constexpr Extent enlargedColumnWidth{0.46F, 300, 1000};
constexpr Extent enlargedConeHeight{0.64F, 100, 800};

constexpr ui::Label tabLabels[] = {{"Edit", "The numbers of the scene, or of what is selected."},
                                   {"View", "Colours, gain and appearance."},
                                   {"Measure", "The screen, rulers, probes and the far field."},
                                   {"Details", "Quality, memory, and how the solve is going."}};

}  // namespace

MainView::MainView(Studio& studio, Exporter& exporter)
    : studio_(studio),
      exporter_(exporter),
      actions_(studio),
      budget_(studio.viewer.solve.budget()),
      renderer_(budget_) {}

void MainView::arrange() {
  const ui::Point size = ui::pointOf(ImGui::GetIO().DisplaySize);
  layout_ = layoutWithPanels(size);
  if (studio_.shell.presenting) layout_.wave = layout_.window;
  layout_.caption = layout_.wave;
  const float caption = studio_.shell.showsOnlyCone()
                            ? 0
                            : captionHeight(studio_.editor.scene(), layout_.wave.size().x);
  layout_.caption.max.y = layout_.wave.min.y =
      std::min(caption, std::floor(layout_.wave.max.y / 3));
  studio_.viewer.view.update(Size(layout_.wave.size()), studio_.viewer.solve.plan());
  ui::context().isSi = studio_.editor.scene().measures.isSi;
  ui::context().placeStep =
      roundStep(studio_.viewer.view.camera().halfWidth / layout_.wave.size().x * dp(1));
}

MainView::Layout MainView::layoutWithPanels(ui::Point size) const {
  const float left = toolBarWidth(size.y);
  const bool enlarged = conePanel_.isEnlarged();
  const float column = (enlarged ? enlargedColumnWidth : columnWidth).of(size.x);
  const float right = std::max(left + 1, size.x - column);
  const float bottom = std::max(1.0F, size.y - dp(timelineHeight));
  const float cone = conePanel_.isFolded()
                         ? dp(ConePanel::rowHeight)
                         : (enlarged ? enlargedConeHeight : coneHeight).of(size.y);
  const float coneEnd = dp(headerHeight) + cone;
  const float tabsEnd = coneEnd + dp(tabsHeight);
  const auto inColumn = [&](float from, float to) {
    return ui::Rect{{right, from}, {right + column, to}};
  };
  return {.window = {{0, 0}, size},
          .toolBar = {{0, 0}, {left, size.y}},
          .wave = {{left, 0}, {right, bottom}},
          .timeline = {{left, bottom}, {right, size.y}},
          .header = inColumn(0, dp(headerHeight)),
          .cone = inColumn(dp(headerHeight), coneEnd),
          .tabs = inColumn(coneEnd, tabsEnd),
          .tab = inColumn(tabsEnd, std::max(tabsEnd + 1, size.y))};
}

// A panel that fails must not take the others with it, least of all the one that says so.
void MainView::drawPanels() {
  Notices& notices = studio_.notices;
  const bool presenting = studio_.shell.presenting;
  studio_.viewer.hovered.reset();
  if (presenting) {
    notices.attempt([&] {
      if (studio_.shell.sheet == Sheet::None)
        drawPresenterBar(studio_.editor, studio_.viewer, studio_.shell, actions_, layout_.wave);
      if (studio_.shell.presentsCone) return conePanel_.present(studio_.viewer, layout_.wave);
      drawWave();
    });
  } else {
    drawWithPanels();
  }
  drawCaption(studio_.editor.scene(), layout_.caption);
  if (studio_.shell.sheet == Sheet::None && !studio_.shell.showsOnlyCone()) {
    drawHint(studio_.editor, studio_.viewer, studio_.importing.busy(), layout_.wave);
  }
  drawSheet();
  if (const std::string refusal = std::exchange(ui::context().refusal, {}); !refusal.empty()) {
    notices.warn(refusal);
  }
  const ui::Point belowControls = dp(-10, presenting ? 168 : studio_.viewer.view.stage() ? 92 : 52);
  drawNotices(notices, exporter_, layout_.wave.at({1, 0}) + belowControls);
}

void MainView::drawWave() {
  waveView_.draw(studio_.editor, studio_.viewer, studio_.settings, actions_,
                 studio_.measurements.screen.profile(), layout_.wave);
}

// The tabs come first: a number that is being typed belongs to the selection that a click on the
// wave is about to change.
void MainView::drawWithPanels() {
  Notices& notices = studio_.notices;
  Viewer& viewer = studio_.viewer;
  notices.attempt([&] { drawTabs(); });
  drawHeader(studio_.settings, actions_, layout_.header);
  drawToolBar(studio_.editor, studio_.settings, actions_, layout_.toolBar);
  notices.attempt([&] {
    conePanel_.draw(viewer, actions_, layout_.cone);
    drawWave();
    conePanel_.markHovered(viewer, studio_.valueAtPointer());
  });
  notices.attempt([&] {
    layout_.colorBar = drawTimeline(viewer, studio_.settings, actions_, studio_.valueAtPointer(),
                                    layout_.timeline);
  });
  if (studio_.shell.sheet == Sheet::None) {
    drawCameraChoice(viewer, actions_, layout_.wave);
    drawSectionChoice(studio_.editor.scene(), viewer, layout_.wave);
  }
  drawRules();
}

void MainView::drawRules() const {
  ImDrawList* lines = ImGui::GetBackgroundDrawList();
  const auto rule = [&](ui::Point from, ui::Point to) {
    lines->AddRectFilled(ui::im(from), ui::im(glm::max(to, from + dp(1))), ui::palette().line);
  };
  rule(layout_.toolBar.at({1, 0}) - dp(1, 0), layout_.toolBar.max);
  if (layout_.caption.size().y > 0)
    rule(layout_.caption.at({0, 1}) - dp(0, 1), layout_.caption.max);
  rule(layout_.timeline.min, layout_.timeline.at({1, 0}));
  rule(layout_.header.min, layout_.tab.at({0, 1}));
  rule(layout_.tabs.at({0, 1}) - dp(0, 1), layout_.tabs.max);
}

void MainView::drawTabs() {
  {
    const ui::Region region("tabs", layout_.tabs, dp(6, 0));
    if (const auto choice = ui::tabs(tabLabels, static_cast<std::size_t>(studio_.shell.tab))) {
      studio_.shell.tab = static_cast<Tab>(*choice);
    }
  }
  const auto index = static_cast<std::size_t>(studio_.shell.tab);
  const ui::Region region(tabLabels[index].name.data(), layout_.tab, dp(14, 12),
                          ui::Region::Kind::Scrolling);
  switch (studio_.shell.tab) {
    case Tab::Edit:
      return drawInspector(studio_.editor, actions_, studio_.viewer.view.camera().halfWidth);
    case Tab::View:
      return drawViewTab(studio_.viewer, studio_.settings);
    case Tab::Measure:
      return measureTab_.draw(studio_.measurements, studio_.editor, studio_.viewer,
                              studio_.shell.measure, actions_);
    case Tab::Details:
      return drawDetailsTab(studio_.viewer.solve, studio_.settings);
  }
}

// A sheet's pictures must outlive the frame in which it closes, so it is let go in the next.
void MainView::drawSheet() {
  try {
    if (std::exchange(shownSheet_, studio_.shell.sheet) != studio_.shell.sheet)
      sheetView_ = open(studio_.shell.sheet);
    drawnSheet_ = studio_.shell.sheet;
    if (sheetView_) sheetView_(studio_.shell);
  } catch (const std::exception& error) {
    studio_.notices.complain(error.what());
    studio_.shell.sheet = Sheet::None;
  }
  if (studio_.shell.sheet != shownSheet_) {
    shownSheet_.reset();
    ui::context().wantsFrame = true;
  }
}

SheetView MainView::open(Sheet sheet) {
  switch (sheet) {
    case Sheet::Gallery:
      return gallerySheet(actions_);
    case Sheet::Export:
      return exportSheet({studio_.editor.document(), studio_.viewer, studio_.settings}, exporter_,
                         std::bind_front(&MainView::queuePreview, this),
                         drawnSheet_ == Sheet::Files);
    case Sheet::Files:
      return fileSheet(*studio_.shell.fileRequest, studio_.settings, actions_);
    case Sheet::Help:
      return drawHelpSheet;
    case Sheet::HowItWorks:
      return howItWorksSheet(studio_.viewer.look(studio_.settings));
    case Sheet::Unsaved:
      return [this](Shell& shell) { drawUnsavedSheet(shell, studio_.editor.document(), actions_); };
    case Sheet::Exporting:
      return [this](Shell& shell) { drawExportingSheet(shell, exporter_); };
    case Sheet::Recovery:
      return [this](Shell& shell) { drawRecoverySheet(shell, studio_.safekeeping, actions_); };
    case Sheet::None:
      break;
  }
  return {};
}

// The preview lies on the sheet and under its menus, so it is drawn from within Dear ImGui's pass.
void MainView::queuePreview(const ui::Rect& rect, const ExportRequest& request, double time) {
  preview_ = [=, this] {
    studio_.notices.attempt([&] {
      const auto& solution = studio_.viewer.solve.state().solution;
      const Shot shot = request.shotAt(time, Size(rect.size()));
      Look look = request.look;
      look.scale = 0.8F * ui::context().scale;
      const DrawReport report = request.cone
                                    ? renderer_.drawCone(solution, request.coneAt(time, shot.size),
                                                         look, placementOf(rect))
                                    : renderer_.drawPlane(solution, shot, look, placementOf(rect),
                                                          nullptr, &studio_.editor.scene());
      report_.uploading |= report.uploading;
    });
  };
  ImDrawList* list = ImGui::GetWindowDrawList();
  list->AddCallback(
      [](const ImDrawList*, const ImDrawCmd* command) {
        static_cast<MainView*>(command->UserCallbackData)->preview_();
      },
      this);
  list->AddCallback(ImDrawCallback_ResetRenderState, nullptr);
}

const Scene& MainView::sceneInHand() {
  const Document& document = studio_.editor.document();
  // An orbiting camera shows the section that was solved, until the next one is.
  const Viewer& viewer = studio_.viewer;
  const Plan* plan = viewer.solve.plan();
  const Section section = plan != nullptr && plan->whole && isOrbiting(viewer.shot())
                              ? plan->options.section.value()
                              : studio_.editor.section();
  if (const std::pair latest{document.revision(), section};
      std::exchange(inHandOf_, latest) != latest) {
    const Scene& scene = document.scene();
    inHand_ = asShown(scene.space == Space::Full ? cutScene(scene, section) : scene);
  }
  return inHand_;
}

DrawReport MainView::drawWavePicture(Look look) {
  const Viewer& viewer = studio_.viewer;
  look.colorBar = false;                               // the timeline has it
  if (viewer.cutaway) look.axes = look.marks = false;  // tilted numbers could not be read
  const SimulationState& state = viewer.solve.state();
  // The solution's own scene shows walls as they were solved, but lags behind the hand.
  const bool settled = state.solution && state.refined && !studio_.editor.document().isPreviewing();
  const auto drawSection = [&](Placement placement) {
    return renderer_.drawPlane(state.solution, viewer.shot(), look, placement,
                               settled ? nullptr : &sceneInHand(), &studio_.editor.scene());
  };
  if (!viewer.cutaway) return drawSection(placementOf(layout_.wave));
  if (!cutaway_) cutaway_.emplace();
  return cutaway_->draw(sceneInHand(), viewer.shot(), *viewer.cutaway, look,
                        placementOf(layout_.wave), drawSection);
}

void MainView::drawPictures() {
  const SimulationState& state = studio_.viewer.solve.state();
  Look look = studio_.viewer.look(studio_.settings);
  look.scale = ui::context().scale;
  const MemoryBudget budget = studio_.viewer.solve.budget();
  if (std::exchange(budget_, budget) != budget) renderer_.setBudget(budget_);
  renderer_.setPlaying(studio_.isPlaying());
  clearWindow(Size(layout_.window.size()), inksOf(look).surround);

  const Shell& shell = studio_.shell;
  report_ = shell.showsOnlyCone() ? DrawReport{.range = report_.range} : drawWavePicture(look);
  if (state.solution) studio_.viewer.shownRange = report_.range;
  if (report_.key && layout_.colorBar.size().x > 0) drawColorBar(*report_.key, layout_.colorBar);
  if (shell.presenting ? !shell.presentsCone : !conePanel_.isShown()) return;
  look.timeStamp = shell.presenting;
  report_.uploading |= renderer_
                           .drawCone(state.solution, conePanel_.shot(studio_.viewer), look,
                                     placementOf(conePanel_.picture()))
                           .uploading;
  conePanel_.setLabels(renderer_.coneLabels());
}

Placement MainView::placementOf(const ui::Rect& rect) const {
  return {Size(rect.min), static_cast<int>(layout_.window.max.y)};
}

}  // namespace farwave
