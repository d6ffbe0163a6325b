#include "app/host/gui.h"

#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/widgets/imgui_compat.h"
#include "app/widgets/theme.h"
#include "platform/system.h"
#include "render/opengl.h"

namespace farwave {
namespace {

constexpr float scaleStep = 0.25F;
constexpr float presentingScale = 1.5F;
// In the pixels of an ordinary screen.
constexpr glm::vec2 leastLayout{800, 480};

}  // namespace

Gui::Gui(Host& window) : window_(window) {
  IMGUI_CHECKVERSION();
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.LogFilename = nullptr;
  io.UserData = &context_;
  io.ConfigInputTextCursorBlink = false;  // it would need frames while nothing else does
  compat::takeEventsAtOnce();
  if (!ImGui_ImplOpenGL3_Init(inBrowser ? "#version 300 es" : "#version 330 core")) {
    throw GraphicsError("cannot open the window: the OpenGL library could not be loaded");
  }
  window.attach(input_);
}

Gui::~Gui() {
  ImGui_ImplOpenGL3_Shutdown();
  window_.detach();
  ImGui::DestroyContext();
}

// The largest at which the layout fits in the window.
float Gui::largestScale() const {
  const glm::vec2 room = glm::vec2(window_.framebufferSize()) / leastLayout;
  return std::max(1.0F, std::floor(std::min(room.x, room.y) / scaleStep) * scaleStep);
}

FrameInput Gui::beginFrame(Theme theme, int percent, bool fullScreen) {
  window_.setFullScreen(fullScreen);
  const float wanted = percent > 0 ? static_cast<float>(percent) / 100 : window_.screenScale();
  const float scale = std::min(wanted * (fullScreen ? presentingScale : 1), largestScale());
  if (const float before = std::exchange(context_.scale, scale); before != scale) {
    context_.fonts = ui::loadFonts(scale);
    if (before > 0) compat::renewFontTexture();
  }
  context_.palette = ui::paletteOf(theme);
  context_.controls.clear();
  context_.hint.clear();
  context_.wasSliding = std::exchange(context_.sliding, false);
  context_.wantsFrame = false;
  ui::applyStyle(context_.palette, scale);

  ImGui_ImplOpenGL3_NewFrame();
  window_.beginFrame();
  FrameInput input = input_.feed();
  ImGui::NewFrame();
  if (ImGui::GetIO().WantTextInput) input.shortcutInBox = std::exchange(input.shortcut, {});
  if (compat::isAnyPopupOpen()) {
    if (std::exchange(input.shortcut, {}) == "Esc") compat::closePopups();
  }
  context_.shortcut = input.shortcut;
  return input;
}

void Gui::leaveBox() {
  compat::releaseActiveItem();
  context_.wantsFrame = true;
}

void Gui::endFrame() {
  ImGui::Render();
  // A picture that failed may have left its own target bound, which would hide the notice.
  bindWindow(window_.framebufferSize());
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  window_.present();
}

}  // namespace farwave
