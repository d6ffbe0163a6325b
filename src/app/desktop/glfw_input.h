#pragma once

#include "app/host/input_queue.h"

struct GLFWwindow;

namespace farwave {

// Sends the window's events to the queue, which must outlive the last wait for them.
void listenTo(GLFWwindow* window, InputQueue& queue);

}  // namespace farwave
