#include "io/si_units.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <vector>

#include "io/text.h"

namespace farwave {
namespace {

struct UnitList {
  std::vector<Unit> shown;
  std::vector<Unit> others = {};
};

const UnitList& unitListOf(Dimension dimension) {
  constexpr double decibelsPerNeper = 20 / std::numbers::ln10;
  static const std::map<Dimension, UnitList> lists{
      {Dimension::None, {{{""}}}},
      {Dimension::Length,
       {{{"µm", 1, 1e6}, {"mm", 1, 1e3}, {"cm", 1, 1e2}, {"m"}, {"km", 1e3}},
        {{"nm", 1, 1e9},
         {"um", 1, 1e6},
         {"μm", 1, 1e6},
         {"dm", 1, 10},
         {"in", 254, 1e4},
         {"ft", 3048, 1e4},
         {"yd", 9144, 1e4},
         {"mi", 1609344, 1e3}}}},
      {Dimension::Time,
       {{{"ns", 1, 1e9}, {"µs", 1, 1e6}, {"ms", 1, 1e3}, {"s"}},
        {{"ps", 1, 1e12}, {"us", 1, 1e6}, {"μs", 1, 1e6}, {"min", 60}, {"h", 3600}}}},
      {Dimension::Frequency,
       {{{"Hz"}, {"kHz", 1e3}, {"MHz", 1e6}}, {{"k", 1e3}, {"mHz", 1, 1e3}, {"GHz", 1e9}}}},
      {Dimension::Speed, {{{"m/s"}}, {{"km/s", 1e3}, {"km/h", 1, 3.6}, {"ft/s", 3048, 1e4}}}},
      {Dimension::Pressure,
       {{{"µPa", 1, 1e6}, {"mPa", 1, 1e3}, {"Pa"}, {"kPa", 1e3}, {"MPa", 1e6}},
        {{"uPa", 1, 1e6}, {"μPa", 1, 1e6}}}},
      {Dimension::Attenuation,
       {{{"Np/m"}},
        {{"Np/cm", 100},
         {"dB/m", 1, decibelsPerNeper},
         {"dB/cm", 100, decibelsPerNeper},
         {"dB/km", 1e-3, decibelsPerNeper}}}}};
  return lists.at(dimension);
}

}  // namespace

std::span<const Unit> unitsOf(Dimension dimension) { return unitListOf(dimension).shown; }

std::optional<Unit> unitNamed(std::string_view symbol, Dimension dimension) {
  const UnitList& list = unitListOf(dimension);
  for (const bool exact : {true, false}) {
    for (const std::vector<Unit>* units : {&list.shown, &list.others}) {
      const auto found = std::ranges::find_if(*units, [&](const Unit& unit) {
        return exact ? unit.symbol == symbol : lowerCase(unit.symbol) == lowerCase(symbol);
      });
      if (found != units->end()) return *found;
    }
  }
  return std::nullopt;
}

std::string_view siSymbolOf(Dimension dimension) {
  return std::ranges::find_if(unitsOf(dimension),
                              [](const Unit& unit) { return unit.times == unit.over; })
      ->symbol;
}

}  // namespace farwave
