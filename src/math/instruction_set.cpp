#include "math/instruction_set.h"

#include <algorithm>
#include <atomic>

namespace farwave {
namespace {

// Each asks for all that Highway compiles its target with. Every processor with AVX2 has F16C.
InstructionSet bestOfProcessor() {
#if defined(__x86_64__) && defined(__GNUC__)
  __builtin_cpu_init();
  if (!(__builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") &&
        __builtin_cpu_supports("aes")))
    return InstructionSet::Baseline;
  if (!(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi2")))
    return InstructionSet::Sse4;
  if (!(__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw")))
    return InstructionSet::Avx2;
  return InstructionSet::Avx512;
#else
  return InstructionSet::Baseline;
#endif
}

std::atomic<InstructionSet>& chosenSet() {
  static std::atomic set = bestOfProcessor();
  return set;
}

}  // namespace

InstructionSet instructionSet() { return chosenSet().load(std::memory_order_relaxed); }

void limitInstructionSet(InstructionSet most) { chosenSet() = std::min(most, bestOfProcessor()); }

}  // namespace farwave
