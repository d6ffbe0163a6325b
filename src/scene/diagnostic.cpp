#include "scene/diagnostic.h"

#include <fmt/args.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace farwave {
namespace {

// NOLINTNEXTLINE(readability-function-size): it is one table.
std::string_view sentenceOf(Code code) {
  static const std::map<Code, std::string_view> sentences{
      {Code::SourceCut, "{items}: overlaps an obstacle, and is cut by it"},
      {Code::PulseSmothered,
       "{items}: its centre is inside an obstacle or on a soft one, so it makes no wave"},
      {Code::BelowAxis,
       "{items}: has nothing at y > 0, so it plays no part in three dimensions; move it above the "
       "axis"},
      {Code::HolesClosed, "{items}: its mesh has {0} small holes, which are closed"},
      {Code::DriveNotFinite, "{items}: is not finite at x = {0:g}, y = {1:g}, z = {2:g}"},
      {Code::PointsInSolid,
       "{0} of the points lie inside an obstacle, more than {1:.3g} from its surface, and are "
       "given as 0"},
      {Code::NeverSettles,
       "an endless tone sounds in a closed room with no loss, where the wave never settles; open "
       "the room, or give one of its walls an impedance"},
      {Code::PictureUnsettled,
       "the picture shows the wave as it is at that time, in place of a settled one"},
      {Code::SoundSilent, "the sound is silent: no wave gets there in that time"},
      {Code::FrontBlurred,
       "{items}: at {0:.2g} times the speed of its waves it piles them into a front as thin as its "
       "sigma, which the cell blurs; use a sigma of {1:.2g} or more"},
      {Code::FieldJumps,
       "{items}: jumps by {0:.2g}, inside its circle or at the edge; no cell resolves a jump, so "
       "expect ripples behind its front"},
      {Code::ValueStartsWithJump,
       "{items}: starts with a jump at t = 0; no cell resolves a jump, so expect ripples behind "
       "its front"},
      {Code::ValueJumps,
       "{items}: jumps at t = {0:.6g}; no cell resolves a jump, so expect ripples behind its "
       "front"},
      {Code::ValueGrows,
       "{items}: grows without limit; the cell suits it until t = {0:.6g}, and may not later"},
      {Code::ValueUnexamined,
       "{items}: could not be examined in full from t = {0:.6g} on, so the cell may be too large "
       "for a short push"},
      {Code::MoreValues,
       "obstacles: {0} more of their values jump, grow without limit or could not be examined in "
       "full"},
      {Code::TextureFilled,
       "{items}: its outline is much finer than the cell of {0:.3g}, and the gaps in it are "
       "filled"},
      {Code::CellTooCoarse,
       "{items}: its wave is {0:.3g} long, too short for a cell of {1:.3g}, so errors may be above "
       "10%; a draft would use {2:.3g}"},
      {Code::ImpedanceUnfit,
       "{items}: no causal wall has this table, and the nearest one reflects {1:.2g}% of a wave "
       "differently at the frequency {0:.6g}; settled waves follow the table itself. Check that "
       "the "
       "imaginary part is for exp(+iwt)"},
      {Code::LossTooStrong,
       "{items}: takes {0:.3g} nepers in a wavelength, and the limit is {1:.3g}; it is in nepers "
       "for "
       "each unit of length, and a neper is 8.686 dB"},
      {Code::NothingToRing, "the scene has no obstacle or medium, so nothing in it can ring"},
      {Code::NoResonanceNear, "{flag}mode: the scene has no resonance between {0:.6g} and {1:.6g}"},
      {Code::SingleChartDeclined,
       "{items}: the paper's method cannot take this, so the standard one is used"},
      {Code::SingleChartLosesScene,
       "the paper's one chart does not resolve the scene after t = {0:.6g}, and {1} values depend "
       "on later times"},
      {Code::ToleranceMissed,
       "the error is about {0:.2g}% at the cell {1:.3g}, and the tolerance is {2:.2g}%"},
      {Code::StillSettling,
       "the settled wave of frequency {0:.6g} was still changing by {1:.2g}% when the work allowed "
       "ran out, and may be further off than that"},
      {Code::WavesTrapped,
       "waves were still among the obstacles at t = {0:.6g}, when the work allowed ran out; {1} "
       "values depend on later times, and are given as nan"},
      {Code::FarFieldCutOff,
       "waves were still leaving the scene at the retarded time {0:.6g}, where the far field ends; "
       "it can be longer with fewer angles"},
      {Code::PictureHatched,
       "waves among the obstacles are followed only until t = {0:.4g}, so the parts of the picture "
       "that depend on later times are hatched"},
      {Code::SoundCutOff, "the sound ends after {0:.2g} s, while a wave was still trapped"},
      {Code::WaveOffAxis, "in three dimensions a plane wave travels along the axis"},
      {Code::PathOffAxis, "in three dimensions a tone moves along the axis"},
      {Code::NothingAboveAxis,
       "sources: none lies at y > 0, which is all that counts in three dimensions; move one onto "
       "the axis or above it"},
      {Code::EdgesParallel,
       "its infinite edge runs beside that of {items}, and never meets it; the lines of all "
       "infinite edges must be one line, or meet in one point"},
      {Code::EdgeMissesCorner,
       "its infinite edge misses ({0:.6g}, {1:.6g}), where the lines of {items} meet; the lines of "
       "all infinite edges must be one line, or meet in one point"},
      {Code::EdgeOffSquare, "in three dimensions an infinite edge stands square to the axis"},
      {Code::TooManyEdges, "infinite edges leave the scene in more than {0} directions"},
      {Code::SectorTooNarrow,
       "its infinite edge is {0:.2g} degrees from that of {items}, and the least is {1}"},
      {Code::NoWayOut, "the half-planes leave no way out to infinity; make one of them finite"},
      {Code::CrossSectionInfinite,
       "the edge of a wall that goes on for ever in one direction scatters infinite power, so it "
       "has no cross-section"},
      {Code::FieldNotFinite, "{items}: is not finite at x = {0:g}, y = {1:g}"},
      {Code::ValueNotFinite, "{items}: is not finite at x = {0:g}, y = {1:g}, t = {2:g}"},
      {Code::SpeedNotPositive, "{items}: is not a positive number at x = {0:g}, y = {1:g}"},
      {Code::SpeedTooHigh,
       "{items}: reaches {0:.3g}, and the limit is {1:g} times the wave speed, as the time step "
       "follows it"},
      {Code::TooManyCells,
       "the scene is {1:.3g} wide, which is {2:.3g} cells, and the limit is {3:g}"},
      {Code::TooMuchMemory, "the solve needs {1:.0f} MB of memory, and the limit is {2:.0f} MB"},
      {Code::GridTooSmall, "{flag}grid: must be at least {0}, not {1}"},
      {Code::BadTolerance,
       "{flag}tolerance: expected a fraction between 0 and 1, such as 0.01 for 1%, found {0}"},
      {Code::NoEndlessTone,
       "sources: only an endless tone settles, and there is none; leave out a tone's \"cycles\""},
      {Code::NoSuchFrequency,
       "{flag}frequency: no endless tone has the frequency {0}; the nearest has {1}"},
      {Code::SeveralFrequencies,
       "sources: the endless tones have the frequencies {values}; pick one with {flag}frequency"},
      {Code::FrequencyNeeded,
       "the plane wave is not an endless tone, so its cross-section needs a {flag}frequency"},
      {Code::FrequencyNotHeld,
       "{flag}frequency: the sources hold almost nothing at {0}, and little above {1:.3g}; shorten "
       "them, or use an endless tone"},
      {Code::FrequencyAboveTimes,
       "{flag}frequency: {0} is above {1:.3g}, the highest that the times resolve; use closer "
       "times, or shorter sources"}};
  return sentences.at(code);
}

}  // namespace

std::string_view Vocabulary::wordsFor(Advice advice) const {
  static const std::map<Advice, std::string_view> words{
      {Advice::None, ""},
      {Advice::SmallerGrid, "use a smaller {flag}grid"},
      {Advice::LargerCell, "use a larger {flag}cell"},
      {Advice::LongerWave,
       "the shortest wave, of {items}, is {0:.3g} long where it is slowest: lengthen it, make the "
       "scene smaller, or use a lower {flag}quality or a {flag}cell"},
      {Advice::FilterSignal,
       "the signal of {items} has waves as short as {0:.3g}: give it a lower highest_frequency"},
      {Advice::ScaleMesh,
       "the mesh of {items} is {4:.3g} across, and the shortest wave {0:.3g} long: if they are in "
       "different units, give the mesh a \"scale\", such as 0.001 from millimetres to metres"},
      {Advice::EnlargeBody,
       "the cell must resolve {items}: make that larger, or the scene smaller"},
      {Advice::SmallerCell, "simplify the formula, or check with a smaller {flag}cell"},
      {Advice::MoreEffort, "allow more {flag}effort, or a larger {flag}tolerance"},
      {Advice::MoreMemory, "allow more {flag}memory, or a larger {flag}tolerance"},
      {Advice::WaitLonger, "a larger {flag}effort waits longer"},
      {Advice::FollowFurther, "a larger {flag}effort follows the waves further"},
      {Advice::StandardMethod, "leave out {flag}charts to follow the waves further"},
      {Advice::TurnAlongAxis, "use 0 or 180"},
      {Advice::MoveOntoAxis, "give every event y = 0"},
      {Advice::OnlyPlane, "it works only in the plane"},
      {Advice::OnlyShortSources,
       "it takes no plane wave, beam or point, and no tone that moves or never ends"},
      {Advice::OnlyClearPulses, "it takes no pulse within 3 sigma of an obstacle"},
      {Advice::OnlyOneMedium, "it takes no media"},
      {Advice::OnlyFiniteWalls, "it takes no wall that reaches infinity"},
      {Advice::OnlySoftWalls, "it takes only soft obstacles with no value"},
      {Advice::OnlyThickWalls, "it takes nothing thinner than three cells"},
      {Advice::OnlyWideGaps, "it takes no gap narrower than a cell"}};
  return words.at(advice);
}

std::string Vocabulary::nameOf(const ItemRef& item) const {
  constexpr std::string_view lists[] = {"sources", "obstacles", "media"};
  return fmt::format("{}[{}]{}{}", lists[static_cast<int>(item.list)], item.index,
                     item.key.empty() ? "" : ".", item.key);
}

std::string Vocabulary::describe(const Diagnostic& diagnostic) const {
  // More would bury the cause.
  constexpr std::size_t mostNamed = 4;
  std::vector<std::string> names;
  for (const ItemRef& item : diagnostic.items) names.push_back(nameOf(item));
  // The pieces of one part, and a shape and its mirror image, have one name.
  names.erase(std::unique(names.begin(), names.end()), names.end());
  const std::size_t named = std::min(names.size(), mostNamed);
  std::string items = fmt::to_string(fmt::join(names.data(), names.data() + named, ", "));
  if (named < names.size()) items += fmt::format(" and {} more", names.size() - named);

  fmt::dynamic_format_arg_store<fmt::format_context> arguments;
  for (const double value : diagnostic.values) arguments.push_back(value);
  arguments.push_back(fmt::arg("items", items.empty() ? std::string("the scene") : items));
  arguments.push_back(fmt::arg("values", fmt::to_string(fmt::join(diagnostic.values, ", "))));
  arguments.push_back(fmt::arg("flag", flag()));
  const std::string_view advice = wordsFor(diagnostic.advice);
  return fmt::vformat(
      fmt::format("{}{}{}", sentenceOf(diagnostic.code), advice.empty() ? "" : "; ", advice),
      arguments);
}

}  // namespace farwave
