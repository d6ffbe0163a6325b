#include "import/ripple_tank/tank_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave::ripple {
namespace {

constexpr std::size_t mostObjects = 5'000;
constexpr double largestSide = 1e5;
constexpr double largestReal = 1e12;

struct Syntax {
  Code code;
  std::string_view name;
  std::string_view fields;  // i: integer, r: real, b: boolean, o: optional integer, W: WAVE
};

constexpr std::array syntaxes{
    Syntax{Code::Header, "header", "iiiiir"},
    Syntax{Code::Wall, "wall", "iiii"},
    Syntax{Code::Slits, "wall with slits", "iiiiiii"},
    Syntax{Code::Box, "box", "iiiir"},
    Syntax{Code::Cavity, "cavity", "iiiiro"},
    Syntax{Code::SolidBox, "solid box", "iiiir"},
    Syntax{Code::Ellipse, "ellipse", "iiiir"},
    Syntax{Code::Parabola, "parabola", "iiiir"},
    Syntax{Code::MovingWall, "moving wall", "iiiirii"},
    Syntax{Code::MediumBox, "medium", "iiiirr"},
    Syntax{Code::MediumEllipse, "elliptical medium", "iiiirr"},
    Syntax{Code::Prism, "prism", "iiiirr"},
    Syntax{Code::Lens, "lens", "iiiirr"},
    Syntax{Code::Gradient, "gradient", "iiiirrr"},
    Syntax{Code::ModeBox, "mode box", "iiiiriibb"},
    Syntax{Code::Probe, "probe", "ii"},
    Syntax{Code::PointSource, "point source", "iiW"},
    Syntax{Code::LineSource, "line source", "iiiiW"},
    Syntax{Code::PhasedArray, "phased array", "iiiiWr"},
    Syntax{Code::Multipole, "multipole", "iiiiWi"},
    Syntax{Code::RotatingSource, "rotating source", "iiiiWir"},
    Syntax{Code::MovingSource, "moving source", "iiiiWii"},
};

std::optional<int> parseInteger(std::string_view word) {
  int value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc{} || end != word.data() + word.size()) return std::nullopt;
  return value;
}

// The fields of one line. A failure is an InputError with the cause.
class Fields {
 public:
  explicit Fields(std::string_view line) : rest_(line) { skipSeparators(); }

  [[nodiscard]] bool empty() const { return rest_.empty(); }

  std::string_view word() {
    if (empty()) throw InputError(fmt::format("field {} is missing", taken_ + 1));
    const std::string_view word = rest_.substr(0, rest_.find_first_of(separators));
    rest_.remove_prefix(word.size());
    skipSeparators();
    ++taken_;
    return word;
  }

  int integer() {
    const std::string_view text = word();
    if (const std::optional<int> value = parseInteger(text)) return *value;
    refuse(text, "a whole number");
  }

  double real() {
    const std::string_view text = word();
    const std::optional<double> value = parseNumber(text);
    if (!value || !(std::abs(*value) <= largestReal)) refuse(text, "a usable number");
    return *value;
  }

  Wave wave(unsigned flags) {
    const int form = integer();
    if (form < 0 || form > static_cast<int>(Waveform::Triangle)) {
      refuse(std::to_string(form), "a known waveform");
    }
    Wave wave{static_cast<Waveform>(form), real(), real(), real(), real()};
    if ((flags & 2U) != 0) {
      wave.amplitude = real();
      wave.start = real();
    }
    return wave;
  }

 private:
  static constexpr std::string_view separators = " \t\f+";

  void skipSeparators() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(separators), rest_.size()));
  }

  [[noreturn]] void refuse(std::string_view text, std::string_view wanted) const {
    throw InputError(fmt::format("field {}, {}, is not {}", taken_, excerpt(text), wanted));
  }

  std::string_view rest_;
  int taken_ = 0;
};

const Syntax& syntaxOf(std::string_view word) {
  const bool isNumber = word.front() >= '0' && word.front() <= '9';
  const int code = isNumber ? parseInteger(word).value_or(0) : word.front();
  for (const Syntax& syntax : syntaxes) {
    if (static_cast<int>(syntax.code) == code) return syntax;
  }
  throw InputError(fmt::format("{} is not the code of an object", excerpt(word)));
}

Object readObject(Fields fields, int line) {
  const Syntax& syntax = syntaxOf(fields.word());
  try {
    Object object{line, syntax.code, static_cast<unsigned>(fields.integer())};
    for (const char type : syntax.fields) {
      if (type == 'W') {
        object.wave = fields.wave(object.flags);
      } else if (type == 'r') {
        object.fields.push_back(fields.real());
      } else if (type == 'b') {
        object.fields.push_back(lowerCase(fields.word()) == "true" ? 1 : 0);
      } else if (type == 'i' || !fields.empty()) {
        object.fields.push_back(fields.integer());
      }
    }
    return object;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", syntax.name, error.what()));
  }
}

std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  return line;
}

void adoptHeader(const Object& header, Tank& tank) {
  const auto refusal = [&](std::string_view cause) {
    return InputError(fmt::format("line {}: header: {}", header.line, cause));
  };
  if ((header.flags & 1U) == 0) {
    throw refusal("its flags lack the bit 1, so the text is not in a format that can be read");
  }
  tank.side = header.fields[0];
  tank.border = header.fields[1];
  if (tank.side < 1 || tank.side > largestSide || tank.border < 0 || tank.border > largestSide) {
    throw refusal(
        fmt::format("no tank has a side of {} and a border of {}", tank.side, tank.border));
  }
  if (tank.border == 0) tank.border = std::max(20.0, std::floor(tank.side / 8));
  tank.hardWalls = header.fields[3] == 0;
  if ((header.flags & 2U) != 0) tank.damping = 0.0008 * std::clamp(header.fields[2], 0.0, 100.0);
}

}  // namespace

bool Object::isSource() const {
  return code == Code::PointSource || code == Code::LineSource || code == Code::PhasedArray ||
         code == Code::Multipole || code == Code::RotatingSource || code == Code::MovingSource;
}

Vec2 Rect::at(Vec2 offset) const {
  const Vec2 across{std::cos(angle), std::sin(angle)};
  return middle + offset.x * across + offset.y * Vec2(across.y, -across.x);
}

Vec2 Rect::atFraction(double across, double down) const {
  return at((Vec2(across, down) - 0.5) * size);
}

Vec2 Rect::acrossGradient() const { return Vec2(std::cos(angle), std::sin(angle)) / size.x; }
Vec2 Rect::downGradient() const { return Vec2(std::sin(angle), -std::cos(angle)) / size.y; }

Path Rect::corners() const {
  return {atFraction(0, 0), atFraction(0, 1), atFraction(1, 1), atFraction(1, 0)};
}

Vec2 Tank::point(const Object& object, std::size_t field) const {
  return {object.fields[field], side - 1 - object.fields[field + 1]};
}

Vec2 Tank::middleOf(const Object& source) const {
  return (point(source, 0) + point(source, source.code == Code::PointSource ? 0 : 2)) / 2.0;
}

Rect Tank::rect(const Object& object) const {
  const std::vector<double>& fields = object.fields;
  return {(point(object, 0) + point(object, 2)) / 2.0,
          {fields[2] - fields[0], fields[3] - fields[1]},
          fields[4]};
}

bool startsLikeTank(std::string_view text) {
  text = trimmed(text);
  Fields fields(takeLine(text));
  try {
    // A header is unmistakable even if it is damaged further on.
    if (Fields header = fields; header.word() == "$" && parseInteger(header.word())) return true;
    readObject(fields, 1);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Tank readTank(std::string_view text, Remarks& remarks) {
  Tank tank;
  std::string firstFault;
  for (int line = 1; !text.empty(); ++line) {
    const Fields fields(takeLine(text));
    if (fields.empty()) continue;
    try {
      tank.objects.push_back(readObject(fields, line));
    } catch (const InputError& error) {
      const std::string fault = fmt::format("line {}: {}", line, error.what());
      // Without its header, the walls and every y might be wrong.
      if (Fields(fields).word().starts_with('$')) throw InputError(fault);
      if (firstFault.empty()) firstFault = fault;
      remarks.add(line, fmt::format("skipped: {}", error.what()));
      continue;
    }
    if (tank.objects.back().code == Code::Header) {
      adoptHeader(tank.objects.back(), tank);
      tank.objects.pop_back();
    } else if (tank.objects.size() > mostObjects) {
      throw InputError(fmt::format("it holds more than the limit of {} objects", mostObjects));
    }
  }
  if (tank.objects.empty()) {
    throw InputError(firstFault.empty() ? "the tank is empty; the text may have been cut short"
                                        : firstFault);
  }
  return tank;
}

}  // namespace farwave::ripple
