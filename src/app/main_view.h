#pragma once

#include <functional>

#include "app/panels/cone_panel.h"
#include "app/panels/measure_tab.h"
#include "app/panels/wave_view.h"
#include "app/session/exporter.h"
#include "app/session/studio.h"
#include "app/sheets/sheets.h"
#include "render/cutaway_view.h"
#include "render/renderer.h"

namespace farwave {

// Everything in the window: it lays out the panels, and has the two pictures drawn under them.
class MainView {
 public:
  MainView(Studio& studio, Exporter& exporter);

  // Gives the studio the size of the main view, which it needs before it moves on.
  void arrange();
  void drawPanels();
  void drawPictures();

  // Of the last pictures.
  [[nodiscard]] const DrawReport& report() const { return report_; }

 private:
  struct Layout {
    ui::Rect window;
    ui::Rect toolBar;
    ui::Rect wave;
    ui::Rect timeline;
    ui::Rect header;
    ui::Rect cone;
    ui::Rect tabs;
    ui::Rect tab;
    ui::Rect caption = {};
    ui::Rect colorBar = {};  // within the timeline; empty if there is none
  };

  [[nodiscard]] Layout layoutWithPanels(ui::Point size) const;
  void drawWave();
  DrawReport drawWavePicture(Look look);
  const Scene& sceneInHand();
  void drawWithPanels();
  void drawTabs();
  void drawSheet();
  void drawRules() const;
  SheetView open(Sheet sheet);
  void queuePreview(const ui::Rect& rect, const ExportRequest& request, double time);
  [[nodiscard]] Placement placementOf(const ui::Rect& rect) const;

  Studio& studio_;
  Exporter& exporter_;
  Actions actions_;
  MemoryBudget budget_;
  Renderer renderer_;
  std::optional<CutawayView> cutaway_;  // its shaders are compiled when it is first shown
  Scene inHand_;
  std::pair<std::uint64_t, Section> inHandOf_;  // the revision of the document
  DrawReport report_;
  Layout layout_;
  WaveView waveView_;
  ConePanel conePanel_;
  MeasureTab measureTab_;
  std::optional<Sheet> shownSheet_;
  Sheet drawnSheet_ = Sheet::None;  // in the last frame
  SheetView sheetView_;
  std::function<void()> preview_;
};

}  // namespace farwave
