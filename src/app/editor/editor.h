#pragma once

#include <optional>
#include <string>
#include <variant>

#include "app/editor/document.h"
#include "app/editor/gauges.h"
#include "app/editor/handles.h"
#include "app/editor/space_grips.h"
#include "app/editor/tools.h"

namespace farwave {

// Turns what the mouse and the keys do into changes of the document.
class Editor {
 public:
  // A figure on its way. The last point follows the pointer.
  struct Drawing {
    Path stroke;
    ToolScale scale;
    bool released = false;
  };
  struct Dragging {
    Handle handle;
    Vec2 start{0, 0};
    bool moved = false;
  };
  struct Marquee {
    Vec2 start{0, 0};
    Bounds area;
    Selection before;
  };
  struct Measuring {
    GaugeGrip grip;
    double wavelength = 0;
  };
  // In full three dimensions.
  struct Carrying {
    Grip grip;
    Pointer start;
    bool moved = false;
  };
  using Gesture = std::variant<std::monostate, Drawing, Dragging, Carrying, Marquee, Measuring>;

  [[nodiscard]] Document& document() { return document_; }
  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] const Scene& scene() const { return document_.scene(); }
  [[nodiscard]] const Selection& selection() const { return selection_; }
  [[nodiscard]] const Gesture& gesture() const { return gesture_; }
  [[nodiscard]] bool isBusy() const { return !std::holds_alternative<std::monostate>(gesture_); }
  [[nodiscard]] Tool tool() const { return tool_; }
  // In SI the wave is a pressure, so new walls are hard, and new tones are points.
  ToolOptions& toolOptions();

  void open(Scene scene, std::optional<std::filesystem::path> path);
  // In full three dimensions, figures are drawn and things are nudged within its section.
  void setStage(std::optional<Stage> stage) { stage_ = stage; }
  [[nodiscard]] Section section() const { return stage_.value_or(Stage{}).section; }
  void chooseTool(Tool tool);
  void select(Selection selection);

  // Returns false if the press was on empty space, so that the view may pan instead.
  bool press(const Pointer& pointer, double viewHalfWidth);
  void move(const Pointer& pointer);
  void release(const Pointer& pointer);
  // Adds or removes a vertex of the selected item. Returns whether the pointer was on its outline.
  bool toggleVertex(const Pointer& pointer);
  // Ends a figure that is made of clicks.
  void finish();
  // Gives up the gesture or, with none, the tool or, with none, the selection.
  void escape();

  void undo();
  void redo();
  // Shows a change that is not yet a step of the history. Like every edit, it makes the pieces of
  // the parts anew, and keeps the fronts of plane waves clear of the shapes.
  void propose(Scene scene);
  void add(const Scene& parts);
  void removeSelected();
  void nudge(Vec2 shift);
  void duplicate(Vec2 shift);
  void breakApart();
  void removeGauge(GaugeId id);
  void setMaterial(Material material);
  // Swaps the one selected medium with that which covers it next or, for −1, which it covers.
  void raiseMedium(int step);
  // The selection as the text of a scene file.
  [[nodiscard]] std::string copy() const;
  // Throws InputError if the text is no scene. With no place, the items keep theirs.
  void paste(const std::string& text, std::optional<Vec2> place);

 private:
  bool pressToSelect(const Pointer& pointer);
  bool pressInSpace(const Pointer& pointer);
  bool takeHoldOf(Item item, const Pointer& pointer);
  [[nodiscard]] Scene shifted(Scene scene, const Selection& selection, Vec2 shift) const;
  void layGauge(const Measuring& measuring);
  void extend(Drawing& drawing, const Pointer& pointer);
  void releaseClick(Drawing& drawing, const Pointer& pointer);
  [[nodiscard]] Scene figureFor(const Path& stroke, const ToolScale& scale) const;
  void showFigure(const Path& stroke, const ToolScale& scale);
  void commitFigure(const Drawing& drawing);
  void commit(Scene scene);
  void cancelGesture();
  void stepHistory(void (Document::*step)());

  Document document_;
  Selection selection_;
  Tool tool_ = Tool::Select;
  ToolOptions toolOptions_;
  bool toolsSuitSi_ = false;
  Gesture gesture_;
  std::optional<Stage> stage_;
  bool onImage_ = false;  // the gesture began on something's image in the axis
};

}  // namespace farwave
