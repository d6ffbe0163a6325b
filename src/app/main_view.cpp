#include "app/main_view.h"

#include <algorithm>
#include <glm/common.hpp>
#include <utility>

#include "app/panels/panels.h"
#include "app/widgets/controls.h"
#include "app/widgets/surfaces.h"

namespace farwave {
namespace {

using ui::dp;

constexpr float toolBarWidth = 48;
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
constexpr Extent coneHeight{0.37F, 100, 380};
constexpr Extent enlargedColumnWidth{0.46F, 300, 1000};
constexpr Extent enlargedConeHeight{0.64F, 100, 800};

constexpr ui::Label tabLabels[] = {{"Edit", "The numbers of the scene, or of what is selected."},
                                   {"View", "Colours, gain and appearance."},
                                   {"Measure", "Signals at probes, and the far field."},
                                   {"Details", "Quality, memory, and how the solve is going."}};
constexpr void (*tabContents[])(Studio&) = {drawInspector, drawViewTab, drawMeasureTab,
                                            drawDetailsTab};

}  // namespace

MainView::MainView(Studio& studio, Exporter& exporter)
    : studio_(studio), exporter_(exporter), budget_(studio.budget()), renderer_(budget_) {}

void MainView::arrange() {
  const ui::Point size = ui::pointOf(ImGui::GetIO().DisplaySize);
  const float left = dp(toolBarWidth);
  const bool enlarged = conePanel_.isEnlarged();
  const float column = (enlarged ? enlargedColumnWidth : columnWidth).of(size.x);
  const float right = std::max(left + 1, size.x - column);
  const float bottom = std::max(1.0F, size.y - dp(timelineHeight));
  const float coneEnd = dp(headerHeight) + (enlarged ? enlargedConeHeight : coneHeight).of(size.y);
  const float tabsEnd = coneEnd + dp(tabsHeight);
  const auto inColumn = [&](float from, float to) {
    return ui::Rect{{right, from}, {right + column, to}};
  };
  layout_ = {.window = {{0, 0}, size},
             .toolBar = {{0, 0}, {left, size.y}},
             .wave = {{left, 0}, {right, bottom}},
             .timeline = {{left, bottom}, {right, size.y}},
             .header = inColumn(0, dp(headerHeight)),
             .cone = inColumn(dp(headerHeight), coneEnd),
             .tabs = inColumn(coneEnd, tabsEnd),
             .tab = inColumn(tabsEnd, std::max(tabsEnd + 1, size.y))};
  studio_.view.update(Size(layout_.wave.size()), studio_.solve.plan());
}

// The tabs come first: a number that is being typed belongs to the selection that a click on the
// wave is about to change.
void MainView::drawPanels() {
  // A panel that fails must not take the others with it, least of all the one that says so.
  Notices& notices = studio_.notices;
  studio_.hovered.reset();
  notices.attempt([&] { drawTabs(); });
  drawHeader(studio_, layout_.header);
  drawToolBar(studio_, layout_.toolBar);
  notices.attempt([&] {
    conePanel_.draw(studio_, layout_.cone);
    waveView_.draw(studio_, layout_.wave);
    conePanel_.markHovered(studio_);
  });
  notices.attempt([&] { drawTimeline(studio_, layout_.timeline); });
  if (studio_.sheet == Sheet::None) drawWaveChips(studio_, layout_.wave);
  drawSheet();
  if (const std::string refusal = std::exchange(ui::context().refusal, {}); !refusal.empty()) {
    studio_.notices.warn(refusal);
  }
  drawNotices(studio_, exporter_, layout_.wave);

  drawRules();
}

void MainView::drawRules() const {
  ImDrawList* lines = ImGui::GetBackgroundDrawList();
  const auto rule = [&](ui::Point from, ui::Point to) {
    lines->AddRectFilled(ui::im(from), ui::im(glm::max(to, from + dp(1))), ui::palette().line);
  };
  rule(layout_.toolBar.at({1, 0}) - dp(1, 0), layout_.toolBar.max);
  rule(layout_.timeline.min, layout_.timeline.at({1, 0}));
  rule(layout_.header.min, layout_.tab.at({0, 1}));
  rule(layout_.tabs.at({0, 1}) - dp(0, 1), layout_.tabs.max);
}

void MainView::drawTabs() {
  {
    const ui::Region region("tabs", layout_.tabs, dp(6, 0));
    if (const auto choice = ui::tabs(tabLabels, static_cast<std::size_t>(studio_.tab))) {
      studio_.tab = static_cast<Tab>(*choice);
    }
  }
  const auto index = static_cast<std::size_t>(studio_.tab);
  const ui::Region region(tabLabels[index].name.data(), layout_.tab, dp(14, 12),
                          ui::Region::Kind::Scrolling);
  tabContents[index](studio_);
}

// A sheet's pictures must outlive the frame in which it closes, so it is let go in the next.
void MainView::drawSheet() {
  try {
    if (std::exchange(shownSheet_, studio_.sheet) != studio_.sheet)
      sheetView_ = open(studio_.sheet);
    if (sheetView_) sheetView_(studio_);
  } catch (const std::exception& error) {
    studio_.notices.complain(error.what());
    studio_.sheet = Sheet::None;
  }
  if (studio_.sheet != shownSheet_) {
    shownSheet_.reset();
    ui::context().wantsFrame = true;
  }
}

SheetView MainView::open(Sheet sheet) {
  switch (sheet) {
    case Sheet::Gallery:
      return gallerySheet();
    case Sheet::Export:
      return exportSheet(studio_, exporter_, std::bind_front(&MainView::queuePreview, this));
    case Sheet::Files:
      return fileSheet(studio_);
    case Sheet::Help:
      return drawHelpSheet;
    case Sheet::HowItWorks:
      return howItWorksSheet();
    case Sheet::Unsaved:
      return drawUnsavedSheet;
    case Sheet::Recovery:
      return drawRecoverySheet;
    case Sheet::None:
      break;
  }
  return {};
}

// The preview lies on the sheet and under its menus, so it is drawn from within Dear ImGui's pass.
void MainView::queuePreview(const ui::Rect& rect, const Shot& shot, const Look& look) {
  preview_ = [=, this] {
    studio_.notices.attempt([&] {
      report_.uploading |=
          renderer_.drawPlane(studio_.solve.state().solution, shot, look, placementOf(rect))
              .uploading;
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

void MainView::drawPictures() {
  const SimulationState& state = studio_.solve.state();
  Look look = studio_.look();
  look.scale = ui::context().scale;
  if (std::exchange(budget_, studio_.budget()) != studio_.budget()) renderer_.setBudget(budget_);
  clearWindow(Size(layout_.window.size()), inksOf(look).surround);

  // The solution's own scene shows walls as they were solved, but lags behind the hand.
  const bool settled = state.solution && state.refined && !studio_.editor.document().isPreviewing();
  report_ = renderer_.drawPlane(state.solution, studio_.shot(), look, placementOf(layout_.wave),
                                settled ? nullptr : &studio_.editor.scene());
  if (state.solution) studio_.shownRange = report_.range;
  report_.uploading |= renderer_
                           .drawCone(state.solution, conePanel_.shot(studio_), look,
                                     placementOf(conePanel_.picture()))
                           .uploading;
}

Placement MainView::placementOf(const ui::Rect& rect) const {
  return {Size(rect.min), static_cast<int>(layout_.window.max.y)};
}

}  // namespace farwave
