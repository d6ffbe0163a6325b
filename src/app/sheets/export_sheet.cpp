#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <glm/common.hpp>

#include "app/editor/typed_number.h"
#include "app/sheets/sheets.h"
#include "app/widgets/fields.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "io/input_error.h"

namespace farwave {
namespace {

using ui::dp;
using ui::Sign;

constexpr float formWidth = 400;
constexpr float footerHeight = 40;

constexpr ui::Label kinds[] = {
    {"Film", inBrowser ? "A WebM video." : "An MP4 video, made by ffmpeg."},
    {"GIF", "A looping GIF, made by ffmpeg."},
    {"Picture", "One PNG image."},
    {"Frames", "A numbered PNG image for each frame."},
    {"Contact sheet", "One PNG image with a panel for each of some times."},
    {"Numbers",
     "The values that the view shows, u or its intensity, as a NumPy array of frames × height × "
     "width."}};
constexpr ui::Label cameras[] = {
    {"Scene", "The view of the window."},
    {"Follow", "Travel with the front."},
    {"Whole plane", "The infinite plane in one disc."},
    {"Ω′", "All of spacetime in one cone, as the side view shows it."}};
constexpr ui::Label spacings[] = {
    {"Steady", "The same time between all frames."},
    {"As the slider", "Ever faster once the wave has left, so that a film can reach t = 10⁶."}};
constexpr std::array<Size, 5> usualSizes{
    {{640, 360}, {1280, 720}, {1920, 1080}, {3840, 2160}, {1080, 1080}}};

// A browser has no encoder for GIF, and would ask about each of hundreds of frames.
void drawKinds(ExportKind& kind) {
  std::vector<ExportKind> offered;
  std::vector<ui::Label> labels;
  for (std::size_t i = 0; i < std::size(kinds); ++i) {
    const auto each = static_cast<ExportKind>(i);
    if (inBrowser && (each == ExportKind::Gif || each == ExportKind::Frames)) continue;
    offered.push_back(each);
    labels.push_back(kinds[i]);
  }
  const auto chosen = std::ranges::find(offered, kind) - offered.begin();
  if (const auto choice = ui::segmented(labels, chosen, ui::availableWidth()))
    kind = offered[*choice];
}

void drawSize(Size& size) {
  const float box = dp(62);
  const auto side = [&](const ui::Label& label, int& pixels) {
    if (double typed = pixels; ui::numberBox(label, typed, box, Sign::Positive)) {
      pixels = static_cast<int>(std::clamp<double>(typed, 1, ExportRequest::largestSide));
    }
    ImGui::SameLine();
  };
  ui::rowName("Size");
  side({"Width", "In pixels, up to 8192."}, size.x);
  ui::text("×", ui::mutedText());
  ImGui::SameLine();
  side({"Height", "In pixels, up to 8192."}, size.y);

  std::array<std::string, usualSizes.size()> choices;
  std::transform(usualSizes.begin(), usualSizes.end(), choices.begin(),
                 [](Size usual) { return fmt::format("{} × {}", usual.x, usual.y); });
  if (const auto choice = ui::dropDown({"Usual sizes", "Choose a common size."}, choices,
                                       "Usual sizes", ui::availableWidth())) {
    size = usualSizes[*choice];
  }
}

void drawSheetTimes(std::vector<double>& times) {
  std::string typed;
  for (const double time : times) typed += (typed.empty() ? "" : "  ") + typedFromNumber(time);
  if (!ui::textRow({"Times", "One for each panel, with spaces between."}, typed)) return;
  const auto numbers = numbersFromTyped(typed);
  if (numbers && !numbers->empty()) {
    times = *numbers;
  } else {
    ui::context().refusal = "Times needs numbers with spaces between them.";
  }
}

void drawTimes(ExportChoices& choices) {
  if (choices.kind == ExportKind::Sheet) {
    drawSheetTimes(choices.sheetTimes);
  } else if (choices.kind == ExportKind::Picture) {
    ui::numberRow({"At time", "The moment to show."}, choices.time, Sign::NotNegative);
  } else {
    ui::numberRow({"From time", "That of the first frame."}, choices.first, Sign::NotNegative);
    ui::numberRow({"To time", "That of the last frame."}, choices.last, Sign::NotNegative);
    ui::choose(spacings, choices.spacing, ui::rowName("Pace"));
    ui::numberRow({"Seconds", "How long it plays."}, choices.seconds, Sign::Positive);
    ui::numberRow({"Frame rate", "Frames a second."}, choices.framesPerSecond, Sign::Positive);
  }
}

void drawForm(ExportChoices& choices) {
  const ui::Scroller scroller("form", dp(formWidth, -footerHeight));
  drawSize(choices.size);
  ui::choose(cameras, choices.camera, ui::rowName("Camera"));
  drawTimes(choices);
  if (choices.kind == ExportKind::Numbers) return;
  ui::toggle({"With axes", "Ticks along the edges."}, choices.axes);
  ui::toggle({"With colour bar", "Which colour stands for which value."}, choices.colorBar);
  ui::toggle({"With time stamp", "The time of each frame, in its corner."}, choices.timeStamp);
  ui::toggle({"With marks", "Labels, arrows, rulers, the screen and probes."}, choices.marks);
}

void drawPreviewOf(const ExportRequest& request, const ExportChoices& choices,
                   const DrawPreview& draw) {
  const ui::Scroller scroller("preview", dp(0, -footerHeight));
  const ui::Point room = ui::pointOf(ImGui::GetContentRegionAvail()) - dp(0, 26);
  const ui::Point shape(request.size);
  const ui::Point size =
      glm::max(glm::floor(shape * std::min(room.x / shape.x, room.y / shape.y)), 1.0F);
  const ui::Point corner =
      ui::pointOf(ImGui::GetCursorScreenPos()) + ui::Point{std::floor((room.x - size.x) / 2), 0};
  ImGui::Dummy({room.x, size.y});

  const TimeRange& times = request.times;
  const double time = std::clamp(choices.time, std::min(times.first, times.last),
                                 std::max(times.first, times.last));
  draw({corner, corner + size}, request, time);
  ui::strokeRect({corner, corner + size}, ui::palette().line);

  const std::string what = choices.isSeries()
                               ? fmt::format("One of {} frames", choices.frameCount())
                           : choices.kind == ExportKind::Sheet
                               ? fmt::format("{} panels like this", choices.sheetTimes.size())
                               : "The picture";
  ui::drawText(corner + ui::Point{size.x / 2, size.y + dp(8)}, {0.5F, 0},
               fmt::format("{}, as {}", what, extensionOf(choices.kind)), ui::smallText());
}

std::string objectionTo(const ExportRequest& request, const Exporter& exporter) {
  if (exporter.progress()) return "Another export is still running.";
  try {
    checkExportChoices(request);
    return {};
  } catch (const InputError& error) {
    return error.what();
  }
}

void draw(Shell& shell, const ExportSubject& subject, Exporter& exporter,
          const DrawPreview& drawPreview) {
  const ui::Page page("Export", dp(900, 476));
  ExportChoices& choices = exporter.choices();
  drawKinds(choices.kind);
  ImGui::Spacing();
  drawForm(choices);
  ImGui::SameLine(0, dp(24));
  const std::string extension(extensionOf(choices.kind));
  const std::string stem = suggestedStem(subject.document);
  const ExportRequest request =
      requestFor(choices, subject.viewer, subject.settings, "export" + extension);
  drawPreviewOf(request, choices, drawPreview);

  const std::string objection = objectionTo(request, exporter);
  ui::paragraph(objection, {ui::palette().warning}, ui::availableWidth() - dp(200));
  const ui::Label buttons[] = {{"Cancel", "Export nothing.", "Esc"},
                               {"Export…", "Choose where to put it.", "Enter"}};
  const auto choice = ui::footer(buttons, objection.empty());
  if (choice == 0U || page.wantsToClose()) shell.sheet = Sheet::None;
  if (choice == 1U) {
    const auto start = [subject, &exporter, request](const std::filesystem::path& file) {
      ExportRequest named = request;
      named.file = file;
      exporter.start(subject.document.committed(), subject.viewer.solve.options(), named);
    };
    const int files = choices.kind == ExportKind::Frames ? choices.frameCount() : 1;
    shell.askForFile({"Export to", {extension}, stem, start, files, Sheet::Export});
  }
}

}  // namespace

SheetView exportSheet(const ExportSubject& subject, Exporter& exporter, DrawPreview drawPreview,
                      bool resumes) {
  if (!resumes) exporter.choices().follow(subject.viewer);
  return [subject, &exporter, drawPreview = std::move(drawPreview)](Shell& shell) {
    draw(shell, subject, exporter, drawPreview);
  };
}

}  // namespace farwave
