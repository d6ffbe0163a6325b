#pragma once

#include "scene/scene.h"

namespace farwave {

// Every field of a body, as rows of a form. Returns whether it made a change.
bool editBody(Body& body);

}  // namespace farwave
