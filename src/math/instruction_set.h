#pragma once

#include <type_traits>

// Which build of a vector kernel runs. Highway's own dispatch needs its shared library, which
// spends milliseconds on calibrating a timer as it loads.
namespace farwave {

enum class InstructionSet { Baseline, Sse4, Avx2, Avx512 };

// The best that this processor has, up to the limit.
InstructionSet instructionSet();
// For tests of the other builds.
void limitInstructionSet(InstructionSet most);

// A build that was not compiled is null.
template <class Kernel>
Kernel chooseKernel(Kernel baseline, std::type_identity_t<Kernel> sse4,
                    std::type_identity_t<Kernel> avx2, std::type_identity_t<Kernel> avx512) {
  const InstructionSet set = instructionSet();
  if (set >= InstructionSet::Avx512 && avx512 != nullptr) return avx512;
  if (set >= InstructionSet::Avx2 && avx2 != nullptr) return avx2;
  return set >= InstructionSet::Sse4 && sse4 != nullptr ? sse4 : baseline;
}

}  // namespace farwave

#define FARWAVE_DISPATCH(kernel)                                                               \
  chooseKernel(&HWY_STATIC_DISPATCH(kernel), HWY_CHOOSE_SSE4(kernel), HWY_CHOOSE_AVX2(kernel), \
               HWY_CHOOSE_AVX3(kernel))
