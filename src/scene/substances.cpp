#include "scene/substances.h"

#include "io/json.h"

namespace farwave {

void Substance::fill(Medium& medium, double ambientDensity) const {
  medium = {std::move(medium.shape), jsonNumber(speed), density / ambientDensity};
  if (attenuation == 0) return;
  medium.attenuation.formula = jsonNumber(attenuation);
  medium.lossLaw = {1e6, power};
}

}  // namespace farwave
