#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/input_error.h"

// What the solver has to say, as data. Each front end puts it in its own words.
namespace farwave {

// An item of a scene, or one of its keys.
struct ItemRef {
  enum class List { Sources, Obstacles, Media };

  List list = List::Sources;
  std::size_t index = 0;
  std::string key = {};
  bool operator==(const ItemRef&) const = default;
};

// diagnostic.cpp has the sentence of each, which shows what its values are.
enum class Code {
  // Warnings about the scene.
  SourceCut,
  PulseSmothered,
  BelowAxis,
  HolesClosed,
  PointsInSolid,
  NeverSettles,
  PictureUnsettled,
  SoundSilent,
  // Warnings that the cell does not resolve something.
  FrontBlurred,
  FieldJumps,
  ValueStartsWithJump,
  ValueJumps,
  ValueGrows,
  ValueUnexamined,
  MoreValues,
  TextureFilled,
  CellTooCoarse,
  ImpedanceUnfit,
  // Warnings about the method.
  SingleChartDeclined,
  SingleChartLosesScene,
  // Results that fall short.
  ToleranceMissed,
  StillSettling,
  WavesTrapped,
  FarFieldCutOff,
  PictureHatched,
  SoundCutOff,
  // Refusals.
  WaveOffAxis,
  PathOffAxis,
  NothingAboveAxis,
  EdgesParallel,
  EdgeMissesCorner,
  EdgeOffSquare,
  TooManyEdges,
  SectorTooNarrow,
  NoWayOut,
  CrossSectionInfinite,
  FieldNotFinite,
  ValueNotFinite,
  SpeedNotPositive,
  SpeedTooHigh,
  TooManyCells,
  TooMuchMemory,
  GridTooSmall,
  BadTolerance,
  NoEndlessTone,
  NoSuchFrequency,
  SeveralFrequencies,
  FrequencyNeeded,
  FrequencyNotHeld,
  FrequencyAboveTimes,
  LossTooStrong,
  NothingToRing,
  NoResonanceNear,
  DriveNotFinite,
};

// What would help, or for SingleChartDeclined why.
enum class Advice {
  None,
  SmallerGrid,
  LargerCell,
  LongerWave,
  FilterSignal,
  ScaleMesh,
  EnlargeBody,
  SmallerCell,
  MoreEffort,
  MoreMemory,
  WaitLonger,
  FollowFurther,
  StandardMethod,
  TurnAlongAxis,
  MoveOntoAxis,
  OnlyPlane,
  OnlyShortSources,
  OnlyClearPulses,
  OnlyOneMedium,
  OnlyFiniteWalls,
  OnlySoftWalls,
  OnlyThickWalls,
  OnlyWideGaps,
};

struct Diagnostic {
  Code code = Code::SourceCut;
  std::vector<ItemRef> items = {};
  std::vector<double> values = {};
  Advice advice = Advice::None;
  bool operator==(const Diagnostic&) const = default;
};

using Diagnostics = std::vector<Diagnostic>;

// The words of the commands: "obstacles[2].value" and "--cell". Other front ends override them.
class Vocabulary {
 public:
  virtual ~Vocabulary() = default;

  // One line.
  [[nodiscard]] std::string describe(const Diagnostic& diagnostic) const;

 protected:
  [[nodiscard]] virtual std::string nameOf(const ItemRef& item) const;
  // What stands before the name of an option.
  [[nodiscard]] virtual std::string_view flag() const { return "--"; }
  // A format with the diagnostic's values, {items} and {flag} as arguments. It may be empty.
  [[nodiscard]] virtual std::string_view wordsFor(Advice advice) const;
};

inline std::string describe(const Diagnostic& diagnostic) {
  return Vocabulary().describe(diagnostic);
}

// Input that the solver cannot take. what() has the words of the commands.
class Refusal : public InputError {
 public:
  explicit Refusal(Diagnostic diagnostic)
      : InputError(describe(diagnostic)), diagnostic_(std::move(diagnostic)) {}

  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

}  // namespace farwave
