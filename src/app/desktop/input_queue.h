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

struct GLFWwindow;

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
  explicit InputQueue(GLFWwindow* window);
  InputQueue(const InputQueue&) = delete;
  InputQueue& operator=(const InputQueue&) = delete;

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

  static InputQueue& of(GLFWwindow* window);
  void push(Pace pace, std::function<void(FrameInput&)> apply);
  void listenToMouse();
  void listenToKeys();
  void onKey(int key, int scancode, int action, int modifiers);

  GLFWwindow* window_;
  std::deque<Event> events_;
  std::optional<Vec2> mouse_;
  std::array<bool, 3> buttons_{};
  std::set<int> heldModifiers_;
};

}  // namespace farwave
