#pragma once

#include <glm/gtc/quaternion.hpp>

#include "app/editor/selection.h"
#include "app/editor/tools.h"

// Edits of a scene in full three dimensions.
namespace farwave {

inline bool isInSpace(const Scene& scene) { return scene.space == Space::Full; }

// Of a medium or an obstacle there; null for anything else.
const Body* bodyOf(const Scene& scene, Item item);
void setBody(Scene& scene, Item item, Body body);

// Nothing for a plane wave, which is everywhere.
std::optional<Vec3> centreOf(const Scene& scene, Item item);
std::optional<Vec3> centreOf(const Scene& scene, const Selection& selection);
// Whether turning it about its centre would change anything.
bool canTurn(const Scene& scene, const Selection& selection);

// Turns about the pivot, then shifts.
struct RigidMotion {
  Vec3 shift{0};
  Vec3 pivot{0};
  glm::dquat turn{1, 0, 0, 0};
};

Scene moved(Scene scene, const Selection& selection, const RigidMotion& motion);

// Stands a plane scene up on a section: a circle becomes a sphere, and a rectangle a box as deep as
// its shorter side. Throws InputError for an item that has no such counterpart.
Scene raised(const Scene& flat, const Section& section);

bool offersTool(const Scene& scene, Tool tool);
// What a tool makes of a stroke on the section. A ground is level, and lies below all else.
Scene figureInSpace(Tool tool, const Path& stroke, const ToolOptions& options,
                    const ToolScale& scale, const Scene& scene, const Section& section);

// The same scene in another space. Out of full three dimensions, it is what the section shows.
// Throws InputError.
Scene inSpace(const Scene& scene, Space space, const Section& section);

// The mesh as an obstacle with its middle at this place. If its size is far from the one given, it
// is scaled by a power of ten, as from millimetres to metres.
MeshBody placedMesh(Shared<TriangleMesh> mesh, Vec3 place, double size);
// It stays where its file has it, and a tone comes from the side.
Scene sceneOfMesh(Shared<TriangleMesh> mesh);

}  // namespace farwave
