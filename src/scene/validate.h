#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "scene/diagnostic.h"
#include "scene/scene.h"

namespace farwave {

inline constexpr std::size_t maxSources = 1'000;
inline constexpr std::size_t maxWaypoints = 100'000;  // of one path
inline constexpr std::size_t maxObstacles = 10'000;
inline constexpr std::size_t maxMedia = 10'000;
inline constexpr std::size_t maxVertices = 200'000;     // of obstacles and media together
inline constexpr std::size_t maxTriangles = 2'000'000;  // of one mesh
inline constexpr std::size_t maxProbes = 1'000;
inline constexpr std::size_t maxMarks = 1'000;  // of rulers, of arrows and of labels
inline constexpr std::size_t maxLabelBytes = 400;
inline constexpr std::size_t maxSignalSamples = 6'000'000;
inline constexpr std::size_t maxMapValues = 4'096 * 4'096;
inline constexpr std::size_t maxDataValues = 26'000'000;  // of all signals and maps together
inline constexpr std::size_t maxImpedanceRows = 20'000;
inline constexpr std::size_t maxParts = 100;
inline constexpr int maxPartCount = 1'000;  // the slits of a wall, or the tones of an array

// How much is asked of a scene. Each level includes those before it.
enum class SceneCheck {
  Nothing,   // work that was cut off in the middle of an edit
  Parts,     // every source, obstacle and medium makes sense on its own
  Silent,    // its infinite walls go together, so that it can ring
  Solvable,  // something makes a wave, and no source starts buried in an obstacle
};

struct SceneFault {
  enum class Part { Whole, Sources, Obstacles, Probes, Media, Compounds };

  Part part = Part::Whole;
  std::size_t index = 0;  // in the part's list
  std::string key;        // as in the scene file; empty for the part as a whole
  std::string cause;
  std::optional<Diagnostic> diagnostic = {};  // for a cause whose advice depends on the front end

  // The key of the part's list; empty for the scene itself.
  [[nodiscard]] std::string_view list() const;
  // Such as "obstacles[2].radius: must be positive, not -1".
  [[nodiscard]] std::string message() const;
};

// The first fault, if there is one.
std::optional<SceneFault> findFault(const Scene& scene, SceneCheck check = SceneCheck::Solvable);

// Throws the first fault as an InputError.
void validateScene(const Scene& scene, SceneCheck check = SceneCheck::Solvable);

}  // namespace farwave
