#include "app/desktop/glfw_input.h"

#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>

#include <span>
#include <string_view>

#include "app/widgets/imgui_compat.h"
#include "io/text.h"

namespace farwave {
namespace {

InputQueue& queueOf(GLFWwindow* window) {
  return *static_cast<InputQueue*>(glfwGetWindowUserPointer(window));
}

// GLFW's codes for printable keys are those of ASCII. On a layout with no Latin letters, a key
// stands for the letter that has its place on a US keyboard.
int keyInLayout(int key, int scancode) {
  const char* name = glfwGetKeyName(key, scancode);
  if (name == nullptr || std::string_view(name).size() != 1) return key;
  return name[0] >= 'a' && name[0] <= 'z' ? name[0] - 'a' + 'A' : name[0];
}

void listenToMouse(GLFWwindow* own) {
  glfwSetCursorPosCallback(own, [](GLFWwindow* window, double x, double y) {
    queueOf(window).moveMouse({x, y});
  });
  glfwSetCursorEnterCallback(own, [](GLFWwindow* window, int entered) {
    Vec2 place;
    glfwGetCursorPos(window, &place.x, &place.y);
    queueOf(window).enter(entered == GLFW_TRUE ? std::optional(place) : std::nullopt);
  });
  glfwSetMouseButtonCallback(own, [](GLFWwindow* window, int button, int action, int) {
    queueOf(window).setButton(button, action == GLFW_PRESS);
  });
  glfwSetScrollCallback(own, [](GLFWwindow* window, double x, double y) {
    queueOf(window).addEvent([=] { ImGui_ImplGlfw_ScrollCallback(window, x, y); });
  });
}

void listenToKeys(GLFWwindow* own) {
  glfwSetKeyCallback(own, [](GLFWwindow* window, int key, int scancode, int action, int mods) {
    const int inLayout = keyInLayout(key, scancode);
    queueOf(window).addKey({key, inLayout, action, mods}, [=] {
      ImGui_ImplGlfw_KeyCallback(window, compat::backendFollowsLayout ? key : inLayout, scancode,
                                 action, mods);
    });
  });
  glfwSetCharCallback(own, [](GLFWwindow* window, unsigned character) {
    queueOf(window).addEvent([=] { ImGui_ImplGlfw_CharCallback(window, character); });
  });
}

}  // namespace

void listenTo(GLFWwindow* window, InputQueue& queue) {
  glfwSetWindowUserPointer(window, &queue);
  listenToMouse(window);
  listenToKeys(window);
  glfwSetWindowRefreshCallback(window, [](GLFWwindow* self) { queueOf(self).addEvent(); });
  glfwSetFramebufferSizeCallback(window,
                                 [](GLFWwindow* self, int, int) { queueOf(self).addEvent(); });
  glfwSetWindowCloseCallback(window, [](GLFWwindow* self) { queueOf(self).addEvent(); });
  glfwSetDropCallback(window, [](GLFWwindow* self, int count, const char** names) {
    for (const char* name : std::span(names, static_cast<std::size_t>(count)))
      queueOf(self).drop(pathFromUtf8(name));
  });
}

}  // namespace farwave
