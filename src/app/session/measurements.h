#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/session/frequency_response.h"
#include "app/session/pointer_reading.h"
#include "app/session/screen_meter.h"
#include "app/session/spectrum.h"

namespace farwave {

// u(t) at one probe, for as long as the wave takes to pass it.
struct ProbeTrace {
  ProbePlace place;
  std::vector<double> times;
  std::vector<double> values;  // NaN past the work allowed
  Diagnostics warnings = {};   // of the one solve that gave all the traces
};

// Of u at one probe, for as long as it rings.
struct ProbeSpectrum {
  ProbePlace place;
  Spectrum spectrum;
  // If it was still ringing when the work allowed ran out, the time up to which it is counted.
  std::optional<double> cutOffAt = {};
  Diagnostics warnings = {};  // as for a trace
};

// How strongly the wave reaches infinity, at even steps of angle from +x, counter-clockwise.
struct Pattern {
  // That of the settled wave, or else of the first tone. With none, an amplitude is the root of
  // ∫ r·u² dt, or of ∫ r²·u² dt in three dimensions.
  std::optional<double> frequency;
  std::vector<double> amplitudes;
  // If the work allowed ran out, the retarded time up to which the wave is counted.
  std::optional<double> cutOffAt = {};
  Diagnostics warnings = {};
};

struct MeasureRequest {
  SolveOnShow solve;
  std::vector<ProbePlace> probes;
  double duration = 0;  // of the slider's linear part
  bool operator==(const MeasureRequest&) const = default;
};

MeasureRequest unchecked(MeasureRequest request);

// Each is empty if it was stopped.
std::vector<ProbeTrace> traceProbes(const MeasureRequest& request, const std::stop_token& stop);
std::vector<ProbeSpectrum> spectraAtProbes(const MeasureRequest& request,
                                           const std::stop_token& stop);
Pattern radiationPattern(const SolveOnShow& solve, const std::stop_token& stop);

std::string csvOf(const std::vector<ProbeTrace>& traces);
std::string csvOf(const std::vector<ProbeSpectrum>& spectra);
std::string csvOf(const Pattern& pattern);

// Every instrument reads the solver, on a thread of its own.
struct Measurements {
  explicit Measurements(const std::function<void()>& wake)
      : traces(traceProbes, wake, unchecked),
        spectra(spectraAtProbes, wake, unchecked),
        responses(responsesAtProbes, wake, asDraft),
        resonances(resonancesOf, wake),
        pattern(radiationPattern, wake, unchecked),
        pointer(measureAtPointer, wake),
        screen(wake) {}

  [[nodiscard]] bool busy() const {
    return traces.busy() || spectra.busy() || responses.busy() || resonances.busy() ||
           pattern.busy() || screen.isChecking();
  }

  // Resonances need no wave, and so stay.
  void clear() {
    traces.clear();
    spectra.clear();
    responses.clear();
    pattern.clear();
    pointer.clear();
    screen.clear();
  }

  Measurement<MeasureRequest, std::vector<ProbeTrace>> traces;
  Measurement<MeasureRequest, std::vector<ProbeSpectrum>> spectra;
  Measurement<SweepRequest, std::vector<ProbeResponse>> responses;
  Measurement<SweepRequest, Resonances> resonances;
  Measurement<SolveOnShow, Pattern> pattern;
  Measurement<PointerRequest, PointerReading> pointer;
  ScreenMeter screen;
};

}  // namespace farwave
