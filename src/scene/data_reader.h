#pragma once

#include "platform/read_file.h"
#include "scene/entry.h"
#include "scene/scene.h"

// The measured data of a scene file, as lists, as files of their own, or packed as it is saved.
namespace farwave {

inline constexpr SizeLimit sceneSizeLimit{std::size_t{160} << 20U,
                                          "use fewer vertices or fewer digits"};

Shared<Signal> readSignal(const Entry& entry);
// A number, a formula or a map.
Profile readProfile(const Entry& entry);
// Rows of [f, re, im], or for an absorption of [f, share].
Shared<MeasuredImpedance> readImpedances(const Entry& table);
Shared<MeasuredImpedance> readAbsorptions(const Entry& table);
// From 0 to 1.
double readAbsorption(const Entry& entry);

// From the "file" of an obstacle or a medium, or from its "vertices" and "triangles".
Shared<TriangleMesh> readMesh(const Entry& owner);

}  // namespace farwave
