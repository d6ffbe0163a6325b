#pragma once

#include <emscripten/val.h>

#include <functional>
#include <string_view>

namespace farwave {

// What the page offers the program: see Page in assets/web/page.js. Only for the main thread.
inline emscripten::val page() { return emscripten::val::module_property("page"); }

// A copy that JavaScript may keep.
emscripten::val bytesForPage(std::string_view bytes);

// From any thread. The first waits for the task.
void runOnPage(const std::function<void()>& task);
void postToPage(std::function<void()> task);

}  // namespace farwave
