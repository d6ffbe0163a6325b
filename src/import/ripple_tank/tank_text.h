#pragma once

#include <cstddef>
#include <numbers>
#include <string_view>
#include <vector>

#include "import/ripple_tank/remarks.h"
#include "scene/scene.h"

// The text as it is written: a header, then one object a line. Lengths are in cells, with y
// downwards, and times are in ticks.
namespace farwave::ripple {

inline constexpr double openWaterSpeed = std::numbers::sqrt2 * std::numbers::sqrt3;
inline constexpr double stepsPerTick = 4;

// Each with its fields. RECT is x1 y1 x2 y2 rot, and m is the square of a relative speed.
enum class Code {
  Header = '$',          // N border damping kind brightness scale
  Wall = 'w',            // x1 y1 x2 y2
  Slits = 203,           // x1 y1 x2 y2 count width between
  Box = 'b',             // RECT
  Cavity = 'c',          // RECT [gap]
  SolidBox = 202,        // RECT
  Ellipse = 'e',         // RECT
  Parabola = 'p',        // RECT
  MovingWall = 'W',      // RECT move pause
  MediumBox = 'm',       // RECT m
  MediumEllipse = 'E',   // RECT m
  Prism = 't',           // RECT m
  Lens = 'l',            // RECT m
  Gradient = 'g',        // RECT m1 m2
  ModeBox = 'M',         // RECT nx ny random walled
  Probe = 'P',           // x y
  PointSource = 's',     // x y WAVE
  LineSource = 'S',      // x1 y1 x2 y2 WAVE
  PhasedArray = 201,     // x1 y1 x2 y2 WAVE φ2
  Multipole = 200,       // x y px py WAVE count
  RotatingSource = 204,  // x y px py WAVE count spin
  MovingSource = 'd',    // x1 y1 x2 y2 WAVE move pause
};

enum class Waveform { Sine, Pulse, Packet, Triangle };

// A sine is amplitude·cos(ω(t − start) + φ). Pulses and packets last `on`, and repeat after `off`.
struct Wave {
  Waveform form = Waveform::Sine;
  double omega = 0;
  double phase = 0;  // radians
  double on = 0;
  double off = 0;
  double amplitude = 1;
  double start = 0;
};

struct Object {
  int line = 0;
  Code code = Code::Header;
  unsigned flags = 0;
  std::vector<double> fields = {};  // all but those of WAVE
  Wave wave = {};

  [[nodiscard]] bool isSource() const;
};

// A RECT in the scene's coordinates.
struct Rect {
  Vec2 middle{0, 0};
  Vec2 size{0, 0};  // x2 − x1 and y2 − y1, with their signs
  double angle = 0;

  // From an offset in the text's own directions, before the turn.
  [[nodiscard]] Vec2 at(Vec2 offset) const;
  // (0, 0) is the corner (x1, y1), and (1, 1) the corner (x2, y2).
  [[nodiscard]] Vec2 atFraction(double across, double down) const;
  // The gradients of those two fractions.
  [[nodiscard]] Vec2 acrossGradient() const;
  [[nodiscard]] Vec2 downGradient() const;
  [[nodiscard]] Path corners() const;
};

struct Tank {
  double side = 512;   // of the visible square
  double border = 64;  // an absorbing margin around it
  bool hardWalls = true;
  double damping = 0;  // the factor of u_t in its equation
  std::vector<Object> objects = {};

  // In the scene's coordinates, where y points up.
  [[nodiscard]] Vec2 point(const Object& object, std::size_t field) const;
  [[nodiscard]] Vec2 middleOf(const Object& source) const;
  [[nodiscard]] Rect rect(const Object& object) const;
};

bool startsLikeTank(std::string_view text);

// Lines that cannot be read are skipped with a remark. Throws InputError if none is left.
Tank readTank(std::string_view text, Remarks& remarks);

}  // namespace farwave::ripple
