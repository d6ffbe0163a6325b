#pragma once

#include <string>
#include <string_view>

#include "app/widgets/context.h"
#include "io/si_units.h"

// Text is always drawn as it is, and never read as a format.
namespace farwave::ui {

// With no colour or font, those of the body.
struct TextStyle {
  ImU32 color = 0;
  ImFont* font = nullptr;
};

TextStyle mutedText();
TextStyle smallText();
TextStyle strongText();

// Items of the layout. A paragraph wraps at the width given, or else at the edge of the window.
void text(std::string_view words, TextStyle style = {});
void paragraph(std::string_view words, TextStyle style = {}, float width = 0);
void heading(std::string_view words);

// With its unit, if the scene has units.
std::string quantity(double value, Dimension dimension, int digits = 3);

Point textSize(std::string_view words, TextStyle style = {});
// Draws outside the layout. `pivot` says which point of the text's box lies at the place.
void drawText(Point place, Point pivot, std::string_view words, TextStyle style = {});
// The words, with an ellipsis for as much of their end, or their start, as does not fit.
std::string shortened(std::string_view words, float width, TextStyle style = {},
                      bool keepEnd = false);

}  // namespace farwave::ui
