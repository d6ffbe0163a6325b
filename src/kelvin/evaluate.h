#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "kelvin/solver.h"

namespace farwave::kelvin {

// Algorithm 1 of the paper: solve for V, map each event by Inv, interpolate V there, and restore u.
// shaders/volume_map.frag does the last three for a pixel.
//
// Gives u at each event in the user's amplitude, or the limit of √r·u where the radius is
// infinite. It solves no further than the events need. Nothing if it was stopped.
std::optional<std::vector<double>> sample(const Problem& problem, std::size_t count,
                                          const std::function<Event(std::size_t)>& eventAt,
                                          const std::function<void(double)>& progress,
                                          const std::stop_token& stop);

}  // namespace farwave::kelvin
