#include "app/browser/page_host.h"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <algorithm>
#include <utility>

#include "platform/browser/page.h"
#include "render/opengl.h"

namespace farwave {
namespace {

using emscripten::val;

// Those that Dear ImGui's boxes use.
constexpr std::pair<ImGuiKey, int> boxKeys[] = {{ImGuiKey_Tab, GLFW_KEY_TAB},
                                                {ImGuiKey_LeftArrow, GLFW_KEY_LEFT},
                                                {ImGuiKey_RightArrow, GLFW_KEY_RIGHT},
                                                {ImGuiKey_UpArrow, GLFW_KEY_UP},
                                                {ImGuiKey_DownArrow, GLFW_KEY_DOWN},
                                                {ImGuiKey_Home, GLFW_KEY_HOME},
                                                {ImGuiKey_End, GLFW_KEY_END},
                                                {ImGuiKey_Delete, GLFW_KEY_DELETE},
                                                {ImGuiKey_Backspace, GLFW_KEY_BACKSPACE},
                                                {ImGuiKey_Space, GLFW_KEY_SPACE},
                                                {ImGuiKey_Enter, GLFW_KEY_ENTER},
                                                {ImGuiKey_Escape, GLFW_KEY_ESCAPE},
                                                {ImGuiKey_A, GLFW_KEY_A},
                                                {ImGuiKey_C, GLFW_KEY_C},
                                                {ImGuiKey_V, GLFW_KEY_V},
                                                {ImGuiKey_X, GLFW_KEY_X},
                                                {ImGuiKey_Y, GLFW_KEY_Y},
                                                {ImGuiKey_Z, GLFW_KEY_Z}};

// Each thread has a table of contexts of its own. Returns the new one's number in it.
int useContextOf(const val& canvas) {
  val attributes = val::object();
  attributes.set("majorVersion", 2);
  attributes.set("enableExtensionsByDefault", true);
  for (const char* unwanted : {"alpha", "antialias", "depth"}) attributes.set(unwanted, false);
  const val contexts = val::module_property("GL");
  const int handle = contexts.call<int>("createContext", canvas, attributes);
  if (handle == 0) throw GraphicsError("the browser gives no further WebGL 2 context");
  contexts.call<void>("makeContextCurrent", handle);
  return handle;
}

}  // namespace

PageHost::PageHost() { useContextOf(page()["canvas"]); }

void PageHost::attach(InputQueue& input) {
  input_ = &input;
  ImGuiIO& io = ImGui::GetIO();
  for (const auto& [own, key] : boxKeys) io.KeyMap[own] = key;
  io.SetClipboardTextFn = [](void*, const char* text) {
    page().call<void>("copy", std::string(text));
  };
  io.GetClipboardTextFn = [](void*) {
    static std::string text;
    text = page()["clipboard"].as<std::string>();
    return text.c_str();
  };
}

void PageHost::addKey(InputQueue::Key key) const {
  input_->addKey(key, [key] {
    ImGuiIO& io = ImGui::GetIO();
    io.KeysDown[key.inLayout] = key.action != GLFW_RELEASE;
    io.KeyShift = (key.modifiers & GLFW_MOD_SHIFT) != 0;
    io.KeyCtrl = (key.modifiers & GLFW_MOD_CONTROL) != 0;
    io.KeyAlt = (key.modifiers & GLFW_MOD_ALT) != 0;
  });
}

void PageHost::beginFrame() {
  const auto now = std::chrono::steady_clock::now();
  const std::chrono::duration<float> step = now - std::exchange(lastFrame_, now);
  ImGuiIO& io = ImGui::GetIO();
  io.DeltaTime = std::max(step.count(), 1e-4F);
  const glm::vec2 size = framebufferSize();
  io.DisplaySize = {size.x, size.y};
}

void PageHost::present() {
  constexpr std::pair<int, const char*> cursors[] = {{ImGuiMouseCursor_Hand, "pointer"},
                                                     {ImGuiMouseCursor_ResizeEW, "ew-resize"},
                                                     {ImGuiMouseCursor_TextInput, "text"}};
  std::string cursor = "default";
  for (const auto& [shape, name] : cursors) {
    if (shape == ImGui::GetMouseCursor()) cursor = name;
  }
  page().call<void>("showState", cursor, ImGui::GetIO().WantTextInput);
}

Size PageHost::framebufferSize() const {
  const val canvas = page()["canvas"];
  return {canvas["width"].as<int>(), canvas["height"].as<int>()};
}

float PageHost::screenScale() const { return val::global("devicePixelRatio").as<float>(); }

void PageHost::setTitle(const std::string& title) { val::global("document").set("title", title); }

void PageHost::setFullScreen(bool full) {
  if (std::exchange(fullScreen_, full) != full) page().call<void>("setFullScreen", full);
}

std::function<void(bool)> PageHost::spareContext() {
  return [before = 0, spare = 0](bool current) mutable {
    const val contexts = val::module_property("GL");
    if (current) {
      // With no threads, the page's own context is current here.
      const val own = contexts["currentContext"];
      before = own.as<bool>() ? own["handle"].as<int>() : 0;
      spare = useContextOf(val::global("OffscreenCanvas").new_(1, 1));
      return;
    }
    contexts["currentContext"]["GLctx"]
        .call<val>("getExtension", val("WEBGL_lose_context"))
        .call<void>("loseContext");
    contexts.call<void>("deleteContext", spare);
    contexts.call<void>("makeContextCurrent", before);
  };
}

}  // namespace farwave
