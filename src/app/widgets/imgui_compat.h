#pragma once

#include <imgui.h>
#include <imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <cstdint>

// Whatever differs between versions of Dear ImGui, or reaches into its internals.
namespace farwave::compat {

// Before 1.87 the GLFW backend passes on the place of a key, whatever letter the layout gives it.
inline constexpr bool backendFollowsLayout = IMGUI_VERSION_NUM >= 18700;

#if IMGUI_VERSION_NUM >= 19104
inline ImTextureID textureId(unsigned name) { return name; }
#else
inline ImTextureID textureId(unsigned name) {
  return reinterpret_cast<ImTextureID>(std::uintptr_t{name});
}
#endif

struct Modifiers {
  bool shift, control, alt, super;
};

#if IMGUI_VERSION_NUM >= 18700
// The input queue paces events itself. Spread over frames again, a turn of the wheel would come
// with the backend's own position of the mouse, which is not in pixels on a dense screen.
inline void takeEventsAtOnce() { ImGui::GetIO().ConfigInputTrickleEventQueue = false; }
inline bool isEscapePressed() { return ImGui::IsKeyPressed(ImGuiKey_Escape); }
inline void setMousePosition(ImVec2 place) { ImGui::GetIO().AddMousePosEvent(place.x, place.y); }
inline void setMouseButton(int button, bool down) {
  ImGui::GetIO().AddMouseButtonEvent(button, down);
}
// The backend asks which of these keys are down now, and a queued key came earlier.
inline void setModifiers(Modifiers held) {
  ImGuiIO& io = ImGui::GetIO();
  io.AddKeyEvent(ImGuiMod_Shift, held.shift);
  io.AddKeyEvent(ImGuiMod_Ctrl, held.control);
  io.AddKeyEvent(ImGuiMod_Alt, held.alt);
  io.AddKeyEvent(ImGuiMod_Super, held.super);
}
#else
inline void takeEventsAtOnce() {}
inline bool isEscapePressed() { return ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape)); }
inline void setMousePosition(ImVec2 place) { ImGui::GetIO().MousePos = place; }
inline void setMouseButton(int button, bool down) { ImGui::GetIO().MouseDown[button] = down; }
inline void setModifiers(Modifiers /*held*/) {}
#endif

#if IMGUI_VERSION_NUM >= 19200
inline float sizeOf(const ImFont* font) { return font->LegacySize; }
inline void pushFont(ImFont* font) { ImGui::PushFont(font, font->LegacySize); }
inline void renewFontTexture() {}
#else
inline float sizeOf(const ImFont* font) { return font->FontSize; }
inline void pushFont(ImFont* font) { ImGui::PushFont(font); }
// The texture alone: if 1.86 has to make its buffers again, it takes them to have their old size.
inline void renewFontTexture() {
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  ImGui_ImplOpenGL3_CreateFontsTexture();
}
#endif

inline float secondsHovered() { return ImGui::GetCurrentContext()->HoveredIdNotActiveTimer; }
inline bool isAnyPopupOpen() { return !ImGui::GetCurrentContext()->OpenPopupStack.empty(); }
inline void closePopups() { ImGui::ClosePopupToLevel(0, true); }
// Whatever has the keyboard or the mouse is let go, as by a click elsewhere.
inline void releaseActiveItem() { ImGui::ClearActiveID(); }
// Keeps the mouse from other items, for as long as it is called in every frame.
inline void holdMouse(ImGuiID id) { ImGui::SetActiveID(id, ImGui::GetCurrentWindow()); }
inline void bringWindowToFront() { ImGui::BringWindowToDisplayFront(ImGui::GetCurrentWindow()); }
// The part of the last item that scrolling has not hidden.
inline ImRect visibleItemRect() {
  ImRect rect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
  rect.ClipWithFull(ImGui::GetCurrentWindow()->ClipRect);
  return rect;
}

}  // namespace farwave::compat
