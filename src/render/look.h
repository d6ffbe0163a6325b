#pragma once

#include <array>
#include <glm/vec4.hpp>
#include <optional>
#include <string_view>

#include "scene/scene.h"

namespace farwave {

using Color = glm::vec4;  // sRGB and opacity, from 0 to 1

enum class Theme { Dark, Light };

// All but the paper's are even in lightness, and have the theme's background at zero.
enum class ColorMap { BlueRed, TealAmber, VioletGreen, Paper };

struct NamedColorMap {
  ColorMap map;
  std::string_view key;
  std::string_view title;
};

inline constexpr std::array<NamedColorMap, 4> colorMaps{{
    {ColorMap::BlueRed, "blue-red", "Blue and red"},
    {ColorMap::TealAmber, "teal-amber", "Teal and amber"},
    {ColorMap::VioletGreen, "violet-green", "Violet and green"},
    {ColorMap::Paper, "paper", "The paper's"},
}};

struct Look {
  Theme theme = Theme::Dark;
  ColorMap colorMap = ColorMap::BlueRed;
  // The |u| at the ends of the colour bar, or nothing for automatic gain. A following camera
  // lowers it as the wave decays.
  std::optional<double> range = {};
  bool axes = true;  // distance rings in the whole plane
  bool colorBar = true;
  bool timeStamp = true;
  bool sources = true;     // a small mark on each
  bool marks = true;       // the screen, probes, rulers, arrows and labels
  float scale = 1;         // framebuffer pixels to one pixel of an ordinary screen
  bool outOfDate = false;  // the wave is drawn faint and grey
  bool decibels = false;   // an intensity is shown as a level
  Measures measures = {};  // the renderer takes them from the scene
  bool operator==(const Look&) const = default;
};

// The colour of a value from −1 to 1.
Color colorOf(const Look& look, double value);

// The colours that are drawn over the wave.
struct Inks {
  Color background;  // u = 0
  Color surround;    // outside the disc or the cone
  Color text;
  Color faint;
  Color accent;
  Color soft;
  Color hard;
  Color absorbing;
  Color outline;
  Color slower;  // the tints of media
  Color faster;
};

Inks inksOf(const Look& look);

}  // namespace farwave
