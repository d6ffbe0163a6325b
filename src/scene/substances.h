#pragma once

#include <array>
#include <string_view>

#include "scene/scene.h"

namespace farwave {

// A material that can be picked by name, in SI units and at about 20 °C. A solid carries only its
// wave of pressure.
struct Substance {
  std::string_view name;
  double speed = 0;
  double density = 0;
  double attenuation = 0;  // in nepers a metre, at 1 MHz
  double power = 1;

  // It keeps its shape.
  void fill(Medium& medium, double ambientDensity) const;
};

inline constexpr std::array<Substance, 9> substances{{{"air", 343, 1.204},
                                                      {"helium", 1007, 0.166},
                                                      {"carbon dioxide", 267, 1.84},
                                                      {"water", 1482, 998},
                                                      {"sea water", 1522, 1025},
                                                      {"fat", 1450, 950, 5.5, 1.1},
                                                      {"soft tissue", 1540, 1050, 6.2, 1.1},
                                                      {"bone", 2800, 1900, 80, 1.2},
                                                      {"steel", 5900, 7850}}};

}  // namespace farwave
