#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <utility>

#include "app/sheets/sheets.h"
#include "app/storage/folder_listing.h"
#include "app/widgets/imgui_compat.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "export/frames.h"
#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

namespace fs = std::filesystem;
using ui::dp;

constexpr float placesWidth = 190;
constexpr float nameRowHeight = 74;

bool isFolder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

// What saving under this name would replace, in words; empty if nothing.
std::string clashOf(const fs::path& path, int frameCount) {
  std::vector<fs::path> taken;
  for (int frame = 0; frame < frameCount; ++frame) {
    std::error_code ignored;
    const fs::path file = fileOfFrame(path, frame, frameCount);
    if (fs::exists(file, ignored)) taken.push_back(file);
  }
  if (taken.empty()) return {};
  const std::string first = utf8FromPath(taken.front().filename());
  return taken.size() == 1 ? fmt::format("{} exists already.", first)
                           : fmt::format("{} and {} more exist already.", first, taken.size() - 1);
}

// Chooses a file with no help from the desktop.
class FileSheet {
 public:
  FileSheet(FileRequest request, Settings& settings, Actions& actions);
  void operator()(Shell& shell);

 private:
  [[nodiscard]] bool saves() const { return request_.nameToSave.has_value(); }
  void enter(const fs::path& folder);
  void startFolder();
  void makeFolder();
  void accept(Shell& shell);
  void drawPathRow();
  [[nodiscard]] ui::Label mainButton() const;
  void drawPlaces(Shell& shell);
  void drawEntries(Shell& shell);
  void drawName(Shell& shell);

  FileRequest request_;
  Settings& settings_;
  Actions& actions_;
  std::vector<FolderEntry> places_;
  fs::path folder_;
  std::vector<FolderEntry> entries_;
  std::string name_;
  std::string remark_;
  std::optional<fs::path> toReplace_;  // the user has been told that it exists
  // The file's name, set aside while the box takes that of a new folder.
  std::optional<std::string> nameAside_;
  bool focusName_ = true;
};

FileSheet::FileSheet(FileRequest request, Settings& settings, Actions& actions)
    : request_(std::move(request)), settings_(settings), actions_(actions) {
  std::error_code ignored;
  const fs::path current = fs::current_path(ignored);
  const fs::path home = homeFolder().value_or(current);
  for (const FolderEntry& place : {FolderEntry{home, "Home", true},
                                   {home / "Desktop", "Desktop", true},
                                   {home / "Documents", "Documents", true},
                                   {home / "Downloads", "Downloads", true},
                                   {current, "Working folder", true}}) {
    if (isFolder(place.path)) places_.push_back(place);
  }
  if (saves()) name_ = *request_.nameToSave + request_.extensions.front();
  enter(isFolder(settings_.lastFolder) ? settings_.lastFolder : current);
}

void FileSheet::enter(const fs::path& folder) {
  try {
    std::vector<FolderEntry> entries = listFolder(folder, request_.extensions);
    folder_ = folder;
    entries_ = std::move(entries);
    remark_.clear();
    toReplace_.reset();
  } catch (const InputError& error) {
    remark_ = error.what();
  }
  ui::context().wantsFrame = true;
}

void FileSheet::startFolder() {
  if (!nameAside_) nameAside_ = std::exchange(name_, {});
  remark_.clear();
  focusName_ = true;
}

void FileSheet::makeFolder() {
  const fs::path folder = resolveTyped(folder_, name_);
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    remark_ = fmt::format("{} cannot be made: {}.", excerpt(name_), error.message());
    return;
  }
  name_ = *std::exchange(nameAside_, std::nullopt);
  enter(folder);
}

void FileSheet::accept(Shell& shell) {
  focusName_ = true;
  if (nameAside_) return makeFolder();
  fs::path path = resolveTyped(folder_, name_);
  if (isFolder(path)) {
    name_ = saves() ? *request_.nameToSave + request_.extensions.front() : "";
    enter(path);
    return;
  }
  std::error_code ignored;
  if (saves() || !fs::exists(path, ignored)) path = withExtension(path, request_.extensions);
  const std::string clash = saves() ? clashOf(path, request_.frameCount) : "";
  if (!isFolder(path.parent_path())) {
    remark_ = fmt::format("There is no folder {}.", utf8FromPath(path.parent_path()));
  } else if (!saves() && !fs::exists(path, ignored)) {
    remark_ = "There is no such file.";
  } else if (!clash.empty() && toReplace_ != path) {
    remark_ = clash;
    toReplace_ = path;
  } else {
    settings_.lastFolder = path.parent_path();
    shell.sheet = Sheet::None;
    actions_.later([use = request_.use, path] { use(path); });
  }
}

void FileSheet::drawPlaces(Shell& shell) {
  const ui::Scroller scroller("places", dp(placesWidth, -nameRowHeight));
  for (const FolderEntry& place : places_) {
    if (ui::listRow({place.name, utf8FromPath(place.path)}, {}, place.path == folder_,
                    place.name == "Home" ? ui::Icon::Home : ui::Icon::Folder)) {
      enter(place.path);
    }
  }
  if (saves() || request_.extensions.front() != ".json" || settings_.recentFiles.empty()) return;
  ImGui::Dummy(ui::im(dp(0, 10)));
  ui::text("  Recent", ui::smallText());
  for (const fs::path& file : settings_.recentFiles) {
    const std::string path = utf8FromPath(file);
    ImGui::PushID(path.c_str());
    if (ui::listRow({utf8FromPath(file.filename()), path}, {}, false, ui::Icon::File)) {
      name_ = path;
      accept(shell);
    }
    ImGui::PopID();
  }
}

void FileSheet::drawEntries(Shell& shell) {
  const ui::Scroller scroller(utf8FromPath(folder_).c_str(), dp(0, -nameRowHeight));
  const ui::Point corner = ui::pointOf(ImGui::GetWindowPos());
  ui::strokeRect({corner, corner + ui::pointOf(ImGui::GetWindowSize())}, ui::palette().line, dp(6));
  std::optional<FolderEntry> clicked;
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(entries_.size()));
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const FolderEntry& entry = entries_[row];
      if (ui::listRow(
              {entry.name, entry.isFolder ? "Go into this folder." : "Click again to choose it."},
              {}, entry.name == name_, entry.isFolder ? ui::Icon::Folder : ui::Icon::File)) {
        clicked = entry;
      }
    }
  }
  if (clicked && clicked->isFolder) {
    enter(clicked->path);
  } else if (clicked && !nameAside_ && std::exchange(name_, clicked->name) == clicked->name) {
    accept(shell);
  }
}

void FileSheet::drawName(Shell& shell) {
  ImGui::SetCursorPosY(ImGui::GetWindowHeight() - dp(nameRowHeight - 10));
  if (std::exchange(focusName_, false)) {
    ImGui::SetKeyboardFocusHere();
    ui::context().wantsFrame = true;
  }
  ImGui::SetNextItemWidth(ui::availableWidth());
  const bool entered = ImGui::InputTextWithHint(
      "##name", nameAside_ ? "The name of the new folder" : "A name, or a whole path", &name_,
      ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  ui::describe({"File name", "A path that ends in a folder goes there."});
  if (ImGui::IsItemEdited()) {
    toReplace_.reset();
    remark_.clear();
  }
  if (entered) accept(shell);
}

void FileSheet::drawPathRow() {
  if (ui::iconButton({"Up", "Go to the folder above."}, ui::Icon::Up, false, 28)) {
    enter(folder_.parent_path());
  }
  ImGui::SameLine();
  ImGui::AlignTextToFramePadding();
  const ui::Label label{"New folder", "Make a folder here, and go into it."};
  const float button = saves() ? ui::buttonWidth(label.name, true) : 0;
  ui::text(ui::shortened(utf8FromPath(folder_), ui::availableWidth() - button - dp(8), {}, true));
  if (!saves()) return;
  ui::alignRight(button);
  if (ui::button(label, ui::Emphasis::Plain, ui::Icon::Folder)) startFolder();
}

ui::Label FileSheet::mainButton() const {
  if (nameAside_) return {"Make folder", "Make the folder of this name.", "Enter"};
  return {toReplace_ ? "Replace"
          : saves()  ? "Save"
                     : "Open",
          "Use the file of this name.", "Enter"};
}

void FileSheet::operator()(Shell& shell) {
  const ui::Page page(request_.title, dp(760, 540));
  drawPathRow();
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ui::im(dp(10, 0)));
  drawPlaces(shell);
  ImGui::SameLine();
  drawEntries(shell);
  ImGui::PopStyleVar();
  drawName(shell);

  ui::drawText(ui::pointOf(ImGui::GetCursorScreenPos()) + dp(0, 10), {0, 0},
               ui::shortened(remark_, ui::availableWidth() - dp(180)), {ui::palette().warning});
  const ui::Label buttons[] = {{"Cancel", "Choose nothing.", "Esc"}, mainButton()};
  const auto choice = ui::footer(buttons, !name_.empty());
  if (choice == 1U) accept(shell);
  // The name has the keyboard, so Esc does not come as a shortcut.
  const bool cancelled = choice == 0U || compat::isEscapePressed();
  if (cancelled && nameAside_) {
    name_ = *std::exchange(nameAside_, std::nullopt);
    focusName_ = true;
  } else if (cancelled || page.wantsToClose()) {
    shell.sheet = request_.onCancel;
  }
}

}  // namespace

SheetView fileSheet(const FileRequest& request, Settings& settings, Actions& actions) {
  return FileSheet(request, settings, actions);
}

}  // namespace farwave
