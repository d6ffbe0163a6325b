#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "app/widgets/controls.h"

// The things on which widgets are laid out. Each is open for as long as it lives.
namespace farwave::ui {

class Surface {
 public:
  Surface(const Surface&) = delete;
  Surface& operator=(const Surface&) = delete;

 protected:
  Surface() = default;
  ~Surface() = default;
};

// A fixed part of the window, with no background of its own.
class Region : Surface {
 public:
  enum class Kind { Fixed, Scrolling, Marks };  // the mouse passes through marks

  Region(const char* id, const Rect& rect, Point padding = {0, 0}, Kind kind = Kind::Fixed);
  ~Region();
};

// A small plate over the wave, as large as its contents. `pivot` says which of its points lies at
// the anchor.
class Chip : Surface {
 public:
  enum class Kind { Label, Controls, OverSheets };  // the mouse passes through a label

  Chip(const char* id, Point anchor, Point pivot, Kind kind, Point padding = dp(12, 8));
  ~Chip();
};

// The menu that ImGui::OpenPopup(id) opens.
class Menu : Surface {
 public:
  Menu(const char* id, Point anchor, Point pivot, float width);
  ~Menu();

  [[nodiscard]] bool isOpen() const { return open_; }

 private:
  bool open_;
};

// A page in the middle of the window, which is dimmed and takes no clicks meanwhile. It is no
// larger than fits.
class Page : Surface {
 public:
  Page(std::string_view title, Point size);
  ~Page();

  [[nodiscard]] bool wantsToClose() const { return wantsToClose_; }

 private:
  bool wantsToClose_ = false;
};

// A part of a page that scrolls. As in ImGui::BeginChild, a size that is not positive counts from
// the far edge.
class Scroller : Surface {
 public:
  explicit Scroller(const char* id, Point size = {0, 0});
  ~Scroller();
};

// Greys out the controls that are made while it lives.
class Enabled : Surface {
 public:
  explicit Enabled(bool enabled) { ImGui::BeginDisabled(!enabled); }
  ~Enabled() { ImGui::EndDisabled(); }
};

// The buttons at the foot of a page. The last is the main one, which Enter presses too. Returns the
// index of the one that was pressed.
std::optional<std::size_t> footer(std::span<const Label> buttons, bool mainIsPossible = true);

}  // namespace farwave::ui
