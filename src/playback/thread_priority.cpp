#include "playback/thread_priority.h"

#ifdef __linux__
#include <unistd.h>
#endif

namespace farwave {

// On Linux a priority is a thread's own, and passes to the solver's workers.
void yieldToDrawing() {
#ifdef __linux__
  constexpr int niceness = 4;
  [[maybe_unused]] const int result = nice(niceness);
#endif
}

}  // namespace farwave
