#include "render/look.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/gtc/color_space.hpp>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>

#include "playback/bisect.h"

namespace farwave {
namespace {

// One half of a diverging map turns from one hue to another, in degrees of the Oklab colour space.
struct Arm {
  double nearZero;
  double atEnd;
};

struct Arms {
  Arm negative;
  Arm positive;
};

// The lightness runs evenly from zero to either end, and the chroma rises and falls on the way.
struct Shading {
  glm::dvec3 zero;  // Oklab
  double endLightness;
  double peakChroma;
  double endChroma;
};

constexpr Shading darkShading{{0.19, -0.001, -0.014}, 0.93, 0.17, 0.06};
constexpr Shading lightShading{{0.985, 0, 0}, 0.38, 0.16, 0.13};

Arms armsOf(ColorMap map, Theme theme) {
  const bool dark = theme == Theme::Dark;
  if (map == ColorMap::TealAmber) {
    return dark ? Arms{{225, 170}, {50, 95}} : Arms{{180, 220}, {90, 50}};
  }
  if (map == ColorMap::VioletGreen) {
    return dark ? Arms{{290, 335}, {165, 120}} : Arms{{330, 295}, {120, 155}};
  }
  return dark ? Arms{{272, 215}, {5, 75}} : Arms{{225, 268}, {60, 15}};
}

// The matrices are those of Oklab's definition, written row by row.
glm::dvec3 linearFromOklab(glm::dvec3 color) {
  const glm::dvec3 roots = color * glm::dmat3{1, 0.3963377774,  0.2158037573,   //
                                              1, -0.1055613458, -0.0638541728,  //
                                              1, -0.0894841775, -1.2914855480};
  return roots * roots * roots * glm::dmat3{4.0767416621,  -3.3077115913, 0.2309699292,   //
                                            -1.2684380046, 2.6097574011,  -0.3413193965,  //
                                            -0.0041960863, -0.7034186147, 1.7076147010};
}

// Gives up chroma, never lightness, to stay within what a screen can show.
Color colorFromOklab(glm::dvec3 color) {
  const auto faded = [&](double loss) {
    return linearFromOklab({color.x, color.y * (1 - loss), color.z * (1 - loss)});
  };
  const auto showable = [&](double loss) {
    return faded(loss) == glm::clamp(faded(loss), 0.0, 1.0);
  };
  return {glm::convertLinearToSRGB(faded(showable(0) ? 0 : bisect(0, 1, showable).after)), 1};
}

Color evenColor(const Look& look, double value) {
  const Shading& shading = look.theme == Theme::Dark ? darkShading : lightShading;
  const Arms arms = armsOf(look.colorMap, look.theme);
  const Arm arm = value < 0 ? arms.negative : arms.positive;
  const double size = std::abs(value);
  const double hue = glm::radians(std::lerp(arm.nearZero, arm.atEnd, size));
  const double arch = 4 * (shading.peakChroma - shading.endChroma / 2);
  const double chroma = size * (shading.endChroma + arch * (1 - size));
  return colorFromOklab(glm::mix(shading.zero, glm::dvec3{shading.endLightness, 0, 0}, size) +
                        glm::dvec3{0, std::cos(hue), std::sin(hue)} * chroma);
}

constexpr Color fromHex(unsigned rgb, float opacity = 1) {
  constexpr float full = 255;
  return {static_cast<float>(rgb >> 16U) / full, static_cast<float>(rgb >> 8U & 0xFFU) / full,
          static_cast<float>(rgb & 0xFFU) / full, opacity};
}

Color paperColor(double value) {
  constexpr std::array stops{fromHex(0x0000BB), fromHex(0x0088FF), fromHex(0xFFFFFF),
                             fromHex(0xFFBB00), fromHex(0xFFE1BB)};
  const double place = (value + 1) / 2 * (stops.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  return glm::mix(stops[below], stops[below + 1], place - static_cast<double>(below));
}

}  // namespace

Color colorOf(const Look& look, double value) {
  value = std::clamp(value, -1.0, 1.0);
  const auto mapped = [&](double at) {
    return look.colorMap == ColorMap::Paper ? paperColor(at) : evenColor(look, at);
  };
  if (!look.outOfDate) return mapped(value);
  constexpr double mostGrey = 0.4;
  return glm::mix(mapped(0), Color{0.5F, 0.5F, 0.5F, 1}, mostGrey * std::abs(value));
}

Inks inksOf(const Look& look) {
  if (look.theme == Theme::Dark && look.colorMap != ColorMap::Paper) {
    return {.background = colorOf(look, 0),
            .surround = fromHex(0x1B1E25),
            .text = fromHex(0xDDE1E8),
            .faint = fromHex(0x939BAA),
            .accent = fromHex(0x5FD4B4),
            .soft = fromHex(0x3A4150),
            .hard = fromHex(0xAEB6C4),
            .absorbing = fromHex(0x0B0C10),
            .outline = fromHex(0xD5DAE3),
            .slower = fromHex(0x58DCE4),
            .faster = fromHex(0xFFB648)};
  }
  return {.background = colorOf(look, 0),
          .surround = fromHex(0xECEEF2),
          .text = fromHex(0x20242C),
          .faint = fromHex(0x667080),
          .accent = fromHex(0x0B8A6C),
          .soft = fromHex(0xC9CED8),
          .hard = fromHex(0x4A5160),
          .absorbing = fromHex(0xFFFFFF),
          .outline = fromHex(0x2A2F3A),
          .slower = fromHex(0x1E8C96),
          .faster = fromHex(0xC08A1E)};
}

}  // namespace farwave
