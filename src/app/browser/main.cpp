#include <emscripten/bind.h>
#include <fmt/ranges.h>
#include <imgui.h>

#include "app/browser/page_host.h"
#include "app/main_loop.h"
#include "app/session/file_actions.h"
#include "gallery/gallery.h"
#include "io/text.h"
#include "platform/browser/page.h"
#include "platform/speaker.h"

// The application as the page sees it: see Application in assets/web/page.js.
namespace farwave {
namespace {

void wakePage() {
  postToPage([] { page().call<void>("wake"); });
}

class Application {
 public:
  Application(const std::string& site, const std::string& link)
      : studio_({.configurationFolder = configurationFolder(),
                 .wake = wakePage,
                 .clipboard = {[] { return page()["clipboard"].as<std::string>(); },
                               [](const std::string& text) { page().call<void>("copy", text); }},
                 .play =
                     [](const Sound& sound) {
                       Speaker().play(sound.samples, sound.channels, soundRate);
                     },
                 .site = site}),
        loop_(studio_, host_, wakePage) {
    studio_.shell.picker = [this](const FileRequest& request) { pick(request); };
    showScene(studio_, demoScene());
    studio_.notices.attempt([&] {
      if (const std::optional<SharedScene> shared = sceneOfLink(link)) showShared(studio_, *shared);
    });
    // A frame in a lesson's page is not the place to ask about other work.
    if (studio_.shell.embedded) studio_.shell.sheet = Sheet::None;
    studio_.updateSolve();
  }

  // Returns the seconds that the next frame can wait.
  double drawFrame() {
    // The page cannot open a file again by its name.
    studio_.settings.recentFiles.clear();
    loop_.drawFrame();
    return loop_.secondsAtRest().value_or(INFINITY);
  }

  void moveMouse(double x, double y) { host_.input().moveMouse({x, y}); }
  void leave() { host_.input().enter(std::nullopt); }
  void setButton(int button, bool down) { host_.input().setButton(button, down); }
  void scroll(float notches) {
    host_.input().addEvent([=] { ImGui::GetIO().MouseWheel += notches; });
  }
  void key(int code, int action, int modifiers) { host_.addKey({code, code, action, modifiers}); }
  void type(const std::string& text) {
    host_.input().addEvent([=] { ImGui::GetIO().AddInputCharactersUTF8(text.c_str()); });
  }
  void open(const std::string& pathOrLink) { host_.input().drop(pathFromUtf8(pathOrLink)); }
  void complain(const std::string& text) { studio_.notices.complain(text); }
  void stopPresenting() { studio_.shell.presenting = false; }

 private:
  // The page downloads what is written to this folder, and hands in the files that are chosen.
  void pick(const FileRequest& request) {
    if (!request.nameToSave)
      return page().call<void>("chooseFile", fmt::to_string(fmt::join(request.extensions, ",")));
    studio_.later([request] {
      request.use("/downloads" / pathFromUtf8(*request.nameToSave + request.extensions.front()));
    });
  }

  PageHost host_;
  Studio studio_;
  MainLoop loop_;
};

}  // namespace
}  // namespace farwave

EMSCRIPTEN_BINDINGS(farwave) {
  using farwave::Application;
  emscripten::class_<Application>("Application")
      .constructor<std::string, std::string>()
      .function("drawFrame", &Application::drawFrame)
      .function("moveMouse", &Application::moveMouse)
      .function("leave", &Application::leave)
      .function("setButton", &Application::setButton)
      .function("scroll", &Application::scroll)
      .function("key", &Application::key)
      .function("type", &Application::type)
      .function("open", &Application::open)
      .function("complain", &Application::complain)
      .function("stopPresenting", &Application::stopPresenting);
  emscripten::function("runOldestWork", &farwave::Worker::runOldest);
}

int main() {}
