#include "render/textbook.h"

// Each scene of the gallery for which there is a formula, against that formula.
namespace farwave::textbook {
namespace {

// The amplitude at one place, with every tone at a multiple of its frequency.
double responseOf(std::string_view name, Vec2 place, double detuning = 1) {
  Scene scene = galleryScene(name);
  for (Source& source : scene.sources) burstOf(source)->frequency *= detuning;
  return std::abs(settledAt(scene, {place})[0]);
}

double frequencyOf(std::string_view name) {
  return burstOf(galleryScene(name).sources.front())->frequency * wavelength;
}

// From the mean time between its upward crossings of zero.
double pitchOf(const Curve& curve) {
  std::vector<double> times;
  for (int i = 1; i < Curve::count; ++i) {
    if (curve.values[i - 1] < 0 && curve.values[i] >= 0) times.push_back(curve.placeOf(i));
  }
  return times.size() < 2 ? 0 : (times.size() - 1.0) / (times.back() - times.front());
}

// When |u| first reaches a hundredth of its peak: a front's first lobe may be weak.
double arrivalOf(const Curve& curve) {
  const Curve sizes = magnitudes(curve);
  const auto loud = [&](double value) { return value > 0.01 * sizes.most(); };
  return curve.placeOf(std::ranges::find_if(sizes.values, loud) - sizes.values.begin());
}

TEST(Textbook, SourcesCancelWherePathsDifferByHalfAWave) {
  EXPECT_NEAR(responseOf("one-source", {4, 0}) / responseOf("one-source", {16, 0}), 2, 0.01);
  EXPECT_NEAR(farField("two-sources", 0, 19).darkest(), arcSine(0.5 / 3), 0.2);
  EXPECT_NEAR(farField("opposite-phases", 10, 30).darkest(), arcSine(1.0 / 3), 0.2);
  EXPECT_NEAR(farField("dipole", 10, 150).darkest(), 90, 0.6);
  EXPECT_NEAR(farField("quadrupole", 5, 75).brightest(), 45, 0.6);
  EXPECT_NEAR(amplitudes("standing-wave", {0.05, 0}, {0.55, 0}).darkest(), 0.25, 0.01);
  EXPECT_NEAR(amplitudes("crossed-waves", {1, 0}, {1, 1.5}).darkest(), 1 / (4 * sine(15)), 0.01);
  const double dark = amplitudes("lloyds-mirror", {2, 1}, {2, 3.5}).darkest();
  EXPECT_NEAR(std::hypot(6, dark + 1.5) - std::hypot(6, dark - 1.5), 1, 0.02);
  // The first zero of J₀.
  EXPECT_NEAR(amplitudes("ring-of-sources", {0, 0}, {0.6, 0}).darkest(), 2.405 / twoPi, 0.01);
}

TEST(Textbook, SlitsAndStripsDiffractAsFraunhoferSays) {
  EXPECT_NEAR(farField("single-slit", 5, 30).darkest(), arcSine(1.0 / 3), 1);
  EXPECT_NEAR(farField("babinet", 5, 30).darkest(), arcSine(1.0 / 3), 1);
  EXPECT_NEAR(farField("double-slit", 0, 14).darkest(), arcSine(0.5 / 4), 0.3);
  EXPECT_NEAR(farField("double-slit", 8, 21).brightest(), arcSine(1.0 / 4), 0.7);
  EXPECT_NEAR(farField("grating", 10, 60).brightest(), arcSine(0.5), 0.5);
  EXPECT_LT(farField("missing-order", 29, 31).most(),
            0.3 * farField("missing-order", 10, 18).most());
  EXPECT_NEAR(farField("blazed-grating", 100, 260).brightest(), 180 - arcSine(1 / 1.5556), 1);
  EXPECT_NEAR(responseOf("edge", {4, 0}), 0.5, 0.06);
}

TEST(Textbook, FociLieAtTheFocalLength) {
  // The waves arrive in step at the focus. They spread on the way, so it is brighter a little
  // short.
  const auto focusOf = [](std::string_view name, double to, Space space = Space::Plane) {
    Curve curve = amplitudes(name, {to / 5, 0}, {to, 0});
    for (int i = 0; i < Curve::count; ++i)
      curve.values[i] *= spreading(space, std::abs(curve.placeOf(i)));
    return curve.brightest();
  };
  EXPECT_NEAR(focusOf("zone-plate", 10), 5, 0.35);
  // This focus is six waves deep, and the dish's lies among the fringes of the incident wave.
  EXPECT_NEAR(focusOf("converging-lens", 12), 6.5, 1);
  EXPECT_NEAR(focusOf("dish", -8), -4, 0.4);
  EXPECT_NEAR(focusOf("focused-array", 10), 5, 0.2);
  EXPECT_NEAR(focusOf("focused-transducer", 10, Space::Axisymmetric), 6, 0.3);
  EXPECT_NEAR(amplitudes("luneburg-lens", {0, 0}, {7, 0}).brightest(), 3.5, 0.15);
  EXPECT_NEAR(waveNumber("collimator", {2, -2}, {2, 0}), 0, 0.03);
  // A Talbot image, shifted by half a period, at z = λ/2(1 − √(1 − λ²/d²)).
  EXPECT_NEAR(amplitudes("talbot-carpet", {3.73, -0.9}, {3.73, 1.3}).brightest(), 0, 0.1);
}

TEST(Textbook, PulsesReturnAfterTheLengthOfTheirPaths) {
  const double direct = signal("plane-mirror", {0, 5}, 0, 5).brightest();
  EXPECT_NEAR(signal("plane-mirror", {0, 5}, 5, 10).brightest() - direct, 2 * 2, 0.05);
  EXPECT_NEAR(signal("three-boundaries", {0, 2}, 12, 16).least(), -1, 0.02);
  EXPECT_NEAR(signal("three-boundaries", {0, 0}, 12, 16).most(), 1, 0.02);
  EXPECT_LT(magnitudes(signal("three-boundaries", {0, -2}, 12, 16)).most(), 0.02);
  EXPECT_NEAR(magnitudes(signal("ellipse", {3, 0}, 0, 14)).brightest(), 2 * 5, 0.3);
  EXPECT_NEAR(magnitudes(signal("two-dishes", {4.5, 0}, 0, 18)).brightest(), 12 + 2 * 1.5, 0.3);
  EXPECT_NEAR(magnitudes(signal("fish-eye", {2.4, 0}, 0, 18)).brightest(), 4 * std::numbers::pi,
              0.4);
  for (const double y : {0.0, 2.5})
    EXPECT_NEAR(signal("parabolic-mirror", {6, y}, 6, 10).darkest(), 6 + 2, 0.15);
}

TEST(Textbook, BeamsReflectAndRefractAsSnellSays) {
  EXPECT_NEAR(farField("law-of-reflection", 10, 100).brightest(), 45, 1);
  EXPECT_NEAR(waveNumber("snell", {-0.6, -0.5}, {-0.6, -2.5}), std::sqrt(1.5 * 1.5 - 0.5), 0.02);
  // The prism's faces lean by half of its angle, and the beam climbs at 11°.
  const double half = glm::degrees(std::atan(3.3 / 8.8));
  const double inside = 2 * half - arcSine(sine(11 + half) / 1.5);
  EXPECT_NEAR(farField("prism", -60, 40).brightest(), half - arcSine(1.5 * sine(inside)), 1.5);
  const auto skin = settledAt("total-reflection", {{0.5, -0.05}, {0.5, -0.3}});
  EXPECT_NEAR(std::log(std::abs(skin[0] / skin[1])) / 0.25 / twoPi,
              std::sqrt(0.75 - 1 / (1.5 * 1.5)), 0.06);
  EXPECT_NEAR(
      arrivalOf(signal("head-wave", {6, 1}, 0, 9)) - arrivalOf(signal("head-wave", {3, 1}, 0, 6.5)),
      3 / 1.7, 0.12);
}

TEST(Textbook, GradedMediaBendRaysAsFermatSays) {
  // The ray turns where c = 1/cos 32°, and Airy's first crest lies above that.
  const double turning = 4 * (1 - std::sqrt((1 / sine(90 - 32) - 1) / 0.8));
  const double above = amplitudes("mirage", {0, 0.2}, {0, 5}).brightest() - turning;
  EXPECT_GT(above, 0.1);
  EXPECT_LT(above, 0.8);
  // With n ∝ sech αy, every ray is mirrored in the axis after π/α.
  const double x = -6.9 + std::numbers::pi / (1.7 * wavelength);
  EXPECT_NEAR(amplitudes("graded-rod", {x, -2.5}, {x, 2.5}).centroid(), -1, 0.2);
  EXPECT_NEAR(waveNumber("beach", {-1, 0.5}, {2, 0.5}), sine(45), 0.03);
}

TEST(Textbook, DuctsCarryTheirModesOrCutThemOff) {
  const auto along = [](double modeOverWidth) {
    return std::sqrt(std::abs(1 - modeOverWidth * modeOverWidth / 4));
  };
  EXPECT_NEAR(waveNumber("cut-off", {-1, 0.55}, {1.86, 0.55}), along(1 / 0.7), 0.01);
  const auto tail = settledAt("cut-off", {{-1, -0.55}, {0, -0.55}});
  EXPECT_NEAR(std::log(std::abs(tail[0] / tail[1])) / twoPi, along(1 / 0.48), 0.015);
  EXPECT_NEAR(waveNumber("duct-modes", {-2, -0.6}, {2.5, -0.6}), along(2 / 1.35), 0.01);
  // The even mode of a slab has κ·tan(κw/2) = γ.
  const double n = waveNumber("fibre", {4.2, 1.6}, {5.7, 1.6});
  const double across = std::sqrt(1.5 * 1.5 - n * n);
  EXPECT_NEAR(across * std::tan(across * twoPi * 0.45 / 2), std::sqrt(n * n - 1), 0.3);
}

TEST(Textbook, FiltersStopWhatTheyAreCutFor) {
  // The wave that comes in is the mean of the crests and the troughs of the one that stands.
  const auto share = [](std::string_view name, double y, double from) {
    const Curve before = amplitudes(name, {from, y}, {from + 0.5, y});
    return responseOf(name, {1.2, y}) / ((before.most() + before.least()) / 2);
  };
  EXPECT_LT(share("stub-filter", 0, -0.8), 0.06);
  EXPECT_LT(share("two-paths", -0.125, -1.22), 0.12);
  // A chamber an odd number of quarter waves long, and m times as wide, passes 2/(m + 1/m).
  EXPECT_NEAR(share("muffler", 0, -1.1), 2 / (4 + 0.25), 0.06);
  const auto standing = [](std::string_view name, double y) {
    const Curve curve = amplitudes(name, {-1.9, y}, {-1.3, y});
    return curve.most() / curve.least();
  };
  EXPECT_NEAR(standing("coating", 0.65), 2, 0.06);
  EXPECT_NEAR(standing("coating", -0.65), 1, 0.06);
  EXPECT_NEAR(standing("etalon", 0.65), 5 * 5, 3);
  EXPECT_LT(standing("etalon", -0.65), 1.3);
  // Seven quarter-wave layers pass 2/(n⁷ + n⁻⁷), and the other stack nearly all.
  const auto passed = settledAt("bragg-mirror", {{2.5, 0.65}, {2.5, -0.65}});
  EXPECT_NEAR(std::abs(passed[0] / passed[1]), 2 / (std::pow(1.5, 7) + std::pow(1.5, -7)), 0.02);
  EXPECT_NEAR(farField("bragg-reflection", 10, 100).brightest(), arcSine(1 / (2 * 0.7071)), 2);
  EXPECT_LT(responseOf("band-gap", {2.5, 0}), 0.05 * responseOf("band-gap", {2.5, 0}, 0.5));
}

TEST(Textbook, ResonatorsRingInTheirModes) {
  EXPECT_NEAR(amplitudes("room-mode", {0.3, 0}, {1, 0}).darkest(), 2.2 / 3, 0.02);
  EXPECT_NEAR(amplitudes("room-mode", {0.37, 0}, {0.37, 0.6}).darkest(), 1.3 / 4, 0.02);
  // The first zero of J₃.
  EXPECT_NEAR(amplitudes("drum", {-1.3, 0}, {-0.7, 0}).darkest(), -6.380 / twoPi, 0.02);
  // Eleven half waves, and the Gouy phase of one transverse dimension.
  const double gouy = std::acos(1 - 5.66 / 4.8) / 2 / std::numbers::pi;
  EXPECT_NEAR(frequencyOf("resonator"), (11 + gouy) / (2 * 5.66), 0.004);
  // Five quarter waves, with Levine and Schwinger's end correction at ka = 0.63.
  EXPECT_NEAR(frequencyOf("organ-pipe"), 5 / (4 * (1.192 + 0.56 * 0.1)), 0.004);
  for (const double side : {-1.0, 1.0}) {
    EXPECT_GT(responseOf("resonator", {0.5, 0}),
              3 * responseOf("resonator", {0.5, 0}, 1 + side * 0.02));
    EXPECT_GT(responseOf("organ-pipe", {0.5, 0}),
              2 * responseOf("organ-pipe", {0.5, 0}, 1 + side * 0.03));
  }
}

// The neck is 0.6 long where it is narrow. The shoulder and the open end each add about a radius.
TEST(Textbook, ABottleRingsAtHelmholtzsPitch) {
  const double area = std::numbers::pi * 0.28 * 0.28;
  const double volume = std::numbers::pi * 0.6 * 0.6 * 1.9;
  EXPECT_NEAR(frequencyOf("bottle"), std::sqrt(area / (volume * (0.6 + 2 * 0.28))) / twoPi, 0.003);
  EXPECT_GT(responseOf("bottle", {-0.5, 0}), 15);
}

TEST(Textbook, ArraysHaveTheirBeamsAndNulls) {
  EXPECT_NEAR(farField("broadside-array", 0, 17).darkest(), arcSine(1 / (10 * 0.5)), 0.2);
  EXPECT_NEAR(farField("steered-array", -90, 90).brightest(), 30, 0.8);
  EXPECT_NEAR(farField("grating-lobes", 15, 90).brightest(), arcSine(1 / 1.7), 0.4);
  EXPECT_NEAR(farField("end-fire-array", 0, 60).darkest(), 90 - arcSine(1 - 1 / (12 * 0.25)), 0.4);
  EXPECT_NEAR(farField("cardioid", 90, 250).darkest(), 180, 4);
  // Hann's first side lobe.
  EXPECT_NEAR(20 * std::log10(farField("tapered-array", 19, 90).most() /
                              farField("tapered-array", -5, 5).most()),
              -31.5, 1);
}

TEST(Textbook, MovingTonesShiftTheirPitchAndMakeCones) {
  EXPECT_NEAR(pitchOf(signal("doppler", {4, 0}, 11, 15)), 1 / (1 - 0.5), 0.03);
  EXPECT_NEAR(pitchOf(signal("doppler", {-7, 0}, 5, 15)), 1 / (1 + 0.5), 0.01);
  // A cone of half-angle μ, with its tip at speed v, takes 1/(v·tan μ) to climb by one.
  const auto halfAngle = [](std::string_view name, double x, double speed, double until) {
    const double low = arrivalOf(signal(name, {x, 0.5}, 0, until));
    return glm::degrees(
        std::atan(1.5 / (speed * (arrivalOf(signal(name, {x, 2}, 0, until)) - low))));
  };
  EXPECT_NEAR(halfAngle("mach-cone", 2, 2, 7.5), arcSine(1 / 2.0), 2);
  EXPECT_NEAR(halfAngle("cherenkov", 2, 11 / 12.2, 12.2), arcSine(0.5 / (11 / 12.2)), 2.5);
}

TEST(Textbook, ThreeDimensionsLeaveNoWakeAndLightTheAxis) {
  const auto wake = [](std::string_view name) {
    return signal(name, {2.5, 0}, 5, 6).most() / signal(name, {2.5, 0}, 0, 4).most();
  };
  EXPECT_GT(wake("pulse-in-a-plane"), 0.2);
  EXPECT_LT(std::abs(wake("pulse-in-space")), 1e-3);
  const Curve spot = amplitudes("bright-spot", {8, -0.5}, {8, 1.5});
  EXPECT_NEAR(spot.brightest(), 0, 0.05);
  EXPECT_GT(spot.most(), 1);
  EXPECT_LT(spot.least(), 0.5);
  // Rayleigh: the last null on the axis is where the rim is one wave further than the centre.
  const double radius = 2.4;
  EXPECT_NEAR(amplitudes("piston", {1.8, 0}, {6, 0}).darkest(), (radius * radius - 1) / 2, 0.05);
  EXPECT_NEAR(farField("piston", 5, 22).darkest(), arcSine(0.61 / radius), 0.5);
}

TEST(Textbook, RealUnitsGiveTheNumbersOfTheirCaptions) {
  const auto along = [](std::string_view name, Vec2 from, Vec2 to) {
    Curve curve = amplitudes(name, from / wavelength, to / wavelength);
    curve.from *= wavelength;
    curve.to *= wavelength;
    return curve;
  };
  EXPECT_NEAR(along("living-room", {2, 0.5}, {3.9, 0.5}).darkest(), 3, 0.05);
  const Curve tube = along("impedance-tube", {0.3, 0}, {0.9, 0});
  EXPECT_NEAR(tube.most() / tube.least(), 3, 0.03);
  EXPECT_NEAR(along("ultrasound", {0.018, 0}, {0.05, 0}).brightest(), 0.028, 0.002);
  // At its resonance a bubble holds Q = 1/ka times the pressure that meets it.
  EXPECT_NEAR(along("bubble", {0, 0}, {0.0005, 0}).most(), 72, 3);
  EXPECT_LT(along("garden-wall", {3, 1}, {5, 1}).most(), 0.15 * 2 / std::sqrt(6.5));
  EXPECT_GT(along("loudspeaker", {1, 0}, {1, 1}).values[0],
            4 * along("loudspeaker", {0.5, 0.9}, {0.5, 1}).most());
}

TEST(Textbook, OneChartLosesWhatTheCoreKeeps) {
  const Scene scene = galleryScene("one-chart");
  const Plan single = makePlan(scene, {.charts = 1, .grid = 405});
  ASSERT_EQ(single.method, Method::SingleChart);
  const auto errorFrom = [&](double time) {
    const Curve lossy = signal(single, {1.5, 0}, time, time + 8);
    const Curve kept = signal(quickPlan(scene), {1.5, 0}, time, time + 8);
    double error = 0;
    for (int i = 0; i < Curve::count; ++i)
      error = std::max(error, std::abs(lossy.values[i] - kept.values[i]));
    return error / magnitudes(kept).most();
  };
  EXPECT_LT(errorFrom(0), 0.05);
  EXPECT_GT(errorFrom(28), 0.5);
}

}  // namespace
}  // namespace farwave::textbook
