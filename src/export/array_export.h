#pragma once

#include "export/export.h"

namespace farwave {

// Writes the request's frames as an .npy file of what the solver gives at the centre of each pixel.
// It needs no OpenGL.
ExportResult exportArray(const Plan& plan, const ExportRequest& request,
                         const SolveControl& control);

}  // namespace farwave
