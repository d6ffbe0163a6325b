#pragma once

#include <span>

#include "io/embedded_file.h"

namespace farwave {

// Inter-Regular.otf and Inter-SemiBold.otf.
std::span<const EmbeddedFile> fontFiles();

}  // namespace farwave
