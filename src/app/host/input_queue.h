#pragma once

#include <array>
#include <deque>
#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "scene/scene.h"

namespace farwave {

struct FrameInput {
  // Such as "Ctrl+Shift+Z", with the letter that the keyboard's layout gives. Empty for none.
  std::string shortcut;
  std::string shortcutInBox;  // in its place, while a box has the keyboard
  std::vector<std::filesystem::path> dropped;
  bool closing = false;
  bool any = false;
  bool isDiscrete = false;  // a click or a key, as against a movement
};

// Hands the window's events to Dear ImGui with each click and key in a frame of its own, so that
// none is lost or misplaced however slow the frames are. It must outlive the last wait for events.
class InputQueue {
 public:
  // In GLFW's numbers.
  struct Key {
    int place;
    int inLayout;
    int action;
    int modifiers;
  };

  // These take the host's events. `tell` passes one to Dear ImGui, when its turn has come.
  void addEvent(std::function<void()> tell = {});
  void addKey(Key event, std::function<void()> tell);
  void moveMouse(Vec2 place);
  // Nothing for leaving. It is ignored during a drag.
  void enter(std::optional<Vec2> place);
  void setButton(int button, bool down);
  void drop(std::filesystem::path path);

  [[nodiscard]] bool empty() const { return events_.empty(); }
  // Whether a click or a key is waiting, which no limit on the frame rate should hold back.
  [[nodiscard]] bool isUrgent() const;
  // Call it between the backend's new frame and Dear ImGui's. The mouse is in framebuffer pixels.
  FrameInput feed();

 private:
  enum class Pace {
    Shared,  // may share a frame with others like it
    Alone,   // needs a frame of its own
    Letter,  // alone as a shortcut, but shared while text is typed
  };
  struct Event {
    Pace pace = Pace::Shared;
    std::function<void(FrameInput&)> apply;
  };

  void push(Pace pace, std::function<void(FrameInput&)> apply);

  std::deque<Event> events_;
  std::optional<Vec2> mouse_;
  std::array<bool, 3> buttons_{};
  std::set<int> heldModifiers_;
};

}  // namespace farwave
