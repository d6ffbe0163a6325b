#include "app/host/input_queue.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <string_view>
#include <utility>

#include "app/widgets/imgui_compat.h"

namespace farwave {
namespace {

constexpr std::pair<int, std::string_view> namedKeys[] = {
    {GLFW_KEY_SPACE, "Space"}, {GLFW_KEY_ENTER, "Enter"},   {GLFW_KEY_KP_ENTER, "Enter"},
    {GLFW_KEY_ESCAPE, "Esc"},  {GLFW_KEY_DELETE, "Delete"}, {GLFW_KEY_BACKSPACE, "Delete"},
    {GLFW_KEY_LEFT, "←"},      {GLFW_KEY_RIGHT, "→"},       {GLFW_KEY_UP, "↑"},
    {GLFW_KEY_DOWN, "↓"},      {GLFW_KEY_HOME, "Home"},     {GLFW_KEY_END, "End"},
    {GLFW_KEY_F1, "F1"},       {GLFW_KEY_F2, "F2"},         {GLFW_KEY_F11, "F11"}};

bool isModifier(int key) { return key >= GLFW_KEY_LEFT_SHIFT && key <= GLFW_KEY_RIGHT_SUPER; }
bool isPrintable(int key) { return key >= GLFW_KEY_SPACE && key <= GLFW_KEY_WORLD_2; }

std::string shortcutOf(int key, int modifiers) {
  const auto* named = std::find_if(std::begin(namedKeys), std::end(namedKeys),
                                   [&](const auto& entry) { return entry.first == key; });
  const bool hasName = named != std::end(namedKeys);
  if ((!hasName && !isPrintable(key)) || (modifiers & GLFW_MOD_ALT) != 0) return {};
  return fmt::format("{}{}{}",
                     (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0 ? "Ctrl+" : "",
                     (modifiers & GLFW_MOD_SHIFT) != 0 ? "Shift+" : "",
                     hasName ? std::string(named->second) : std::string(1, static_cast<char>(key)));
}

}  // namespace

void InputQueue::push(Pace pace, std::function<void(FrameInput&)> apply) {
  events_.push_back({pace, std::move(apply)});
}

void InputQueue::addEvent(std::function<void()> tell) {
  push(Pace::Shared, [tell = std::move(tell)](FrameInput&) {
    if (tell) tell();
  });
}

void InputQueue::moveMouse(Vec2 place) {
  addEvent([=, this] { mouse_ = place; });
}

void InputQueue::enter(std::optional<Vec2> place) {
  addEvent([=, this] {
    if (buttons_ == decltype(buttons_){}) mouse_ = place;
  });
}

void InputQueue::setButton(int button, bool down) {
  if (button < std::ssize(buttons_))
    push(Pace::Alone, [=, this](FrameInput&) { buttons_[button] = down; });
}

void InputQueue::drop(std::filesystem::path path) {
  push(Pace::Shared,
       [path = std::move(path)](FrameInput& input) { input.dropped.push_back(path); });
}

void InputQueue::addKey(Key event, std::function<void()> tell) {
  const int key = event.place;
  const int action = event.action;
  const int modifiers = event.modifiers;
  const bool pressed = action != GLFW_RELEASE && !isModifier(key);
  const bool letter = isPrintable(key) && (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) == 0;
  // A box drops the letters of any frame in which Ctrl is down, even those that came before it.
  const bool startsChord = action == GLFW_PRESS && isModifier(key) && key != GLFW_KEY_LEFT_SHIFT &&
                           key != GLFW_KEY_RIGHT_SHIFT;
  const Pace pace = !pressed && !startsChord ? Pace::Shared : letter ? Pace::Letter : Pace::Alone;
  push(pace, [=, this, tell = std::move(tell)](FrameInput& input) {
    tell();
    if (action == GLFW_RELEASE) {
      heldModifiers_.erase(key);
    } else if (isModifier(key)) {
      heldModifiers_.insert(key);
    }
    if (pressed) input.shortcut = shortcutOf(event.inLayout, modifiers);
  });
}

bool InputQueue::isUrgent() const {
  return std::any_of(events_.begin(), events_.end(),
                     [](const Event& event) { return event.pace != Pace::Shared; });
}

FrameInput InputQueue::feed() {
  ImGuiIO& io = ImGui::GetIO();
  FrameInput input;
  for (bool alone = false; !alone && !events_.empty(); events_.pop_front()) {
    const Event& event = events_.front();
    alone = event.pace == Pace::Alone || (event.pace == Pace::Letter && !io.WantTextInput);
    if (alone && input.any) break;
    event.apply(input);
    input.any = true;
    input.isDiscrete = alone;
  }

  const ImVec2 density = std::exchange(io.DisplayFramebufferScale, {1, 1});
  io.DisplaySize = {io.DisplaySize.x * density.x, io.DisplaySize.y * density.y};
  compat::setMousePosition(mouse_ ? ImVec2(static_cast<float>(mouse_->x) * density.x,
                                           static_cast<float>(mouse_->y) * density.y)
                                  : ImVec2(-FLT_MAX, -FLT_MAX));
  for (int button = 0; button < std::ssize(buttons_); ++button) {
    compat::setMouseButton(button, buttons_[button]);
  }
  const auto held = [this](int left, int right) {
    return heldModifiers_.contains(left) || heldModifiers_.contains(right);
  };
  compat::setModifiers({held(GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT),
                        held(GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL),
                        held(GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT),
                        held(GLFW_KEY_LEFT_SUPER, GLFW_KEY_RIGHT_SUPER)});
  return input;
}

}  // namespace farwave
