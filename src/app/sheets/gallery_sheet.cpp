#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "app/sheets/sheets.h"
#include "app/widgets/controls.h"
#include "app/widgets/imgui_compat.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "gallery/gallery.h"
#include "io/text.h"
#include "render/image_texture.h"

namespace farwave {
namespace {

using ui::dp;

constexpr float chaptersWidth = 228;
constexpr float leastCardWidth = 200;
constexpr float cardPadding = 7;
constexpr float cardTitleHeight = 24;

struct Card {
  GalleryEntry entry;
  std::optional<ImageTexture> thumbnail;  // decoded when it first comes into view
};

bool drawCard(Card& card, float width) {
  const Scene& scene = card.entry.scene;
  const float inner = width - 2 * dp(cardPadding);
  const ui::Point picture{inner, std::round(inner / View::usualAspect)};
  const ui::Hit hit = ui::hitArea({scene.title, scene.description},
                                  {width, picture.y + dp(cardTitleHeight + 2 * cardPadding)});
  if (!ImGui::IsItemVisible()) return false;
  if (hit.hovered) ui::fillRect(hit.rect, ui::palette().field, dp(10));

  if (!card.thumbnail) card.thumbnail.emplace(card.entry.thumbnail);
  const ui::Point corner = hit.rect.min + dp(cardPadding);
  ImGui::GetWindowDrawList()->AddImageRounded(compat::textureId(card.thumbnail->id()),
                                              ui::im(corner), ui::im(corner + picture), {0, 0},
                                              {1, 1}, IM_COL32_WHITE, dp(6));
  ui::strokeRect({corner, corner + picture},
                 hit.hovered ? ui::palette().accent : ui::palette().line, dp(6));
  ui::drawText(corner + ui::Point{0, picture.y + dp(6)}, {0, 0}, ui::shortened(scene.title, inner));
  return hit.clicked;
}

class GallerySheet {
 public:
  explicit GallerySheet(Actions& actions) : actions_(&actions) {
    for (GalleryEntry& entry : galleryEntries()) cards_.push_back({std::move(entry), std::nullopt});
  }
  void operator()(Shell& shell);

 private:
  // Returns whether Enter was pressed.
  bool drawSearch();
  void drawChapters();
  // Returns the one that was clicked, if any.
  const Card* drawCards(const std::vector<Card*>& found);
  [[nodiscard]] std::vector<Card*> foundIn(std::string_view chapter);

  Actions* actions_;
  std::vector<Card> cards_;
  std::string query_;
  std::string chapter_;  // empty for all
  bool fresh_ = true;
  bool rewinds_ = true;
};

std::vector<Card*> GallerySheet::foundIn(std::string_view chapter) {
  std::vector<Card*> found;
  for (Card& card : cards_) {
    if ((chapter.empty() || card.entry.chapter == chapter) &&
        (query_.empty() || card.entry.matches(query_)))
      found.push_back(&card);
  }
  return found;
}

bool GallerySheet::drawSearch() {
  if (std::exchange(fresh_, false)) {
    ImGui::SetKeyboardFocusHere();
    ui::context().wantsFrame = true;
  }
  ImGui::SetNextItemWidth(ui::availableWidth());
  const bool entered =
      ImGui::InputTextWithHint("##search", "Search", &query_, ImGuiInputTextFlags_EnterReturnsTrue);
  ui::describe({"Search", "Looks in titles and descriptions. Enter opens the best match."});
  if (ImGui::IsItemEdited()) {
    chapter_.clear();
    rewinds_ = true;
  }
  return entered;
}

void GallerySheet::drawChapters() {
  const auto row = [&](std::string_view name, const std::string& chapter) {
    const std::size_t count = foundIn(chapter).size();
    const ui::Enabled enabled(count > 0);
    if (!ui::listRow({name, "Show these scenes."}, std::to_string(count), chapter == chapter_))
      return;
    chapter_ = chapter;
    rewinds_ = true;
  };
  row("All scenes", "");
  for (std::size_t i = 0; i < cards_.size(); ++i) {
    const std::string& chapter = cards_[i].entry.chapter;
    if (i == 0 || chapter != cards_[i - 1].entry.chapter) row(chapter, chapter);
  }
}

const Card* GallerySheet::drawCards(const std::vector<Card*>& found) {
  const ui::Scroller scroller("cards");
  if (std::exchange(rewinds_, false)) {
    ImGui::SetScrollY(0);
    ui::context().wantsFrame = true;
  }
  if (found.empty())
    ui::paragraph(fmt::format("No scene mentions {}.", excerpt(query_)), ui::mutedText());
  const int columns = std::max(1, static_cast<int>(ui::availableWidth() / dp(leastCardWidth)));
  const float width = std::floor(ui::availableWidth() / static_cast<float>(columns));
  const Card* clicked = nullptr;
  int column = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const std::string& chapter = found[i]->entry.chapter;
    // What a search finds is too few to fill a row for each chapter.
    if (query_.empty() && (i == 0 || chapter != found[i - 1]->entry.chapter)) {
      ImGui::Indent(dp(cardPadding));
      ui::heading(chapter);
      ImGui::Unindent(dp(cardPadding));
      column = 0;
    }
    if (column++ % columns != 0) ImGui::SameLine(0, 0);
    if (drawCard(*found[i], width)) clicked = found[i];
  }
  return clicked;
}

void GallerySheet::operator()(Shell& shell) {
  const ui::Page page("Gallery", dp(1400, 900));
  // The search box would keep Esc to itself.
  if (page.wantsToClose() || compat::isEscapePressed()) shell.sheet = Sheet::None;
  bool entered = false;
  {
    const ui::Scroller side("chapters", {dp(chaptersWidth), 0});
    entered = drawSearch();
    drawChapters();
  }
  ImGui::SameLine(0, dp(12));
  std::vector<Card*> found = foundIn(chapter_);
  std::stable_partition(found.begin(), found.end(), [&](const Card* card) {
    return lowerCase(card->entry.scene.title).find(lowerCase(trimmed(query_))) != std::string::npos;
  });
  const Card* chosen = drawCards(found);
  if (entered && !found.empty()) chosen = found.front();
  if (chosen == nullptr) return;
  shell.sheet = Sheet::None;
  actions_->openScene(chosen->entry.scene);
}

}  // namespace

SheetView gallerySheet(Actions& actions) { return GallerySheet(actions); }

}  // namespace farwave
