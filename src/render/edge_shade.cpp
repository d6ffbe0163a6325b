#include "render/edge_shade.h"

#include <cmath>

#include "scene/edge_wave.h"

namespace farwave {

const Texture& EdgeShade::textureOf(const std::shared_ptr<const EdgeWave>& edge) {
  std::erase_if(textures_, [](const auto& entry) { return entry.first.expired(); });
  const auto [entry, isNew] = textures_.try_emplace(edge, Texels::Float, Filter::Linear);
  if (!isNew) return entry->second;
  const EdgeWave::Table& table = edge->table();
  std::vector<float> texels;
  for (int row = 0; row < EdgeWave::Table::rows; ++row) {
    const auto first = table.transients.begin() + std::ptrdiff_t{row} * table.columns;
    texels.insert(texels.end(), first, first + table.columns);
    texels.insert(texels.end(), {narrowed(table.settled[row][0]), narrowed(table.settled[row][1])});
  }
  entry->second.upload({table.columns + 2, EdgeWave::Table::rows}, texels.data());
  return entry->second;
}

void EdgeShade::setUp(const Program& program, int textureUnit, const Incident& wave,
                      const Frame& frame) {
  if (!wave.edge) {
    // With a solid behind the wall, the wave goes on under its drawing and leaves no seam.
    const bool isSided = wave.sectors.size() > 1;
    program.set("litSide",
                isSided ? leftOf(wave.sectors[wave.source.sector].directionAt(0)) : Vec2(0));
    return;
  }
  const EdgeWave::Table& table = wave.edge->table();
  const Burst& burst = wave.burst;
  const double lag = wave.front + (frame.isRadial ? -frame.delay : frame.reference.retardedTime);
  const double cycles = burst.frequency * (lag - burst.delay);
  const double turn = burst.frequency * (frame.reference.retardedTime + wave.front - burst.delay);
  program.set("edgeTable", textureUnit, textureOf(wave.edge));
  program.set("ray", glm::dvec3{wave.sectors.front().directionAt(0), wave.source.angle});
  program.set("rowMap", glm::dvec3{std::sqrt(2 * frame.farLength / table.detourUnit),
                                   1 / EdgeWave::Table::rowStep, wave.rise == 0 ? 0 : 1});
  program.set("changes", glm::dvec3{lag - table.changes, 1} / table.changeLength);
  program.set("columnMap", Vec2{EdgeWave::Table::columnsPerUnit, table.firstColumn});
  program.set("envelope", wave.rise == 0
                              ? glm::dvec3{1, 1, 0}
                              : glm::dvec3{cycles, burst.cycles - cycles, burst.frequency});
  program.set("carrier",
              glm::dvec3{std::fmod(turn + burst.phase / 360, 1),
                         frame.isRadial ? Vec2{0, -burst.frequency} : Vec2{burst.frequency, 0}});
  program.set("fades", frame.fades);
}

}  // namespace farwave
