#pragma once

#include <imgui.h>

#include <cmath>
#include <glm/vec2.hpp>
#include <map>
#include <string>
#include <vector>

// The widgets from which the panels are made. They need a frame of Dear ImGui to be open.
namespace farwave::ui {

using Point = glm::vec2;

inline ImVec2 im(Point point) { return {point.x, point.y}; }
inline Point pointOf(ImVec2 vector) { return {vector.x, vector.y}; }

struct Rect {
  Point min{0, 0};
  Point max{0, 0};

  [[nodiscard]] Point size() const { return max - min; }
  [[nodiscard]] Point center() const { return (min + max) / 2.0F; }
  // (0, 0) is the top left corner and (1, 1) the bottom right.
  [[nodiscard]] Point at(Point share) const { return min + share * size(); }
  [[nodiscard]] Rect inset(Point margin) const { return {min + margin, max - margin}; }
};

struct Palette {
  ImU32 panel = 0;
  ImU32 raised = 0;  // sheets, menus and whatever lies over the wave
  ImU32 field = 0;   // these three are translucent, and so suit either
  ImU32 fieldHovered = 0;
  ImU32 line = 0;
  ImU32 text = 0;
  ImU32 muted = 0;
  ImU32 accent = 0;
  ImU32 onAccent = 0;
  ImU32 warning = 0;
  ImU32 error = 0;
};

struct Fonts {
  ImFont* body = nullptr;
  ImFont* small = nullptr;
  ImFont* strong = nullptr;
  ImFont* title = nullptr;
};

struct Control {
  std::string name;
  Rect rect;
};

// The text of a box that has the keyboard.
struct Typing {
  std::string before;
  std::string now;
};

// A box on which the mouse is down, and which changes its number once the mouse moves sideways.
struct NumberDrag {
  ImGuiID box = 0;
  double start = 0;
  double value = 0;
  float mouseX = 0;
  float travel = 0;  // in the pixels of an ordinary screen
  bool moving = false;
};

// What the widgets share. It hangs on Dear ImGui's own context.
struct Context {
  float scale = 0;
  Palette palette;
  Fonts fonts;
  std::map<ImGuiID, Typing> typing;
  NumberDrag drag;
  bool sliding = false;     // a slider or a number is being dragged in this frame
  bool wasSliding = false;  // in the frame before
  std::map<ImGuiID, glm::dvec2>
      sliderValues;         // with which each started, and that which it last gave
  bool isSi = false;        // the scene is in SI, so numbers have units
  double placeStep = 0.01;  // what a pixel of such a drag adds to a coordinate
  std::string refusal;      // why a box did not take what was typed; the window shows and clears it
  std::string shortcut;     // the key of this frame, unless a box has the keyboard
  std::vector<Control> controls;  // those of this frame
  std::string hint;               // the line at the foot of the wave in this frame
  std::string lastUsed;           // the control that was clicked, until another is pointed at
  bool wantsFrame = false;        // the layout has yet to settle
};

inline Context& context() { return *static_cast<Context*>(ImGui::GetIO().UserData); }
inline const Palette& palette() { return context().palette; }
inline const Fonts& fonts() { return context().fonts; }

// From the pixels of an ordinary screen to whole pixels of this one.
inline float dp(float length) { return std::round(length * context().scale); }
inline Point dp(float x, float y) { return {dp(x), dp(y)}; }

}  // namespace farwave::ui
