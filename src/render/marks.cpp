#include "render/marks.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "playback/readings.h"
#include "render/shape_raster.h"
#include "render/sheet_lines.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// Lengths are in the pixels of an ordinary screen.
constexpr double lineWidth = 1.5;
constexpr double arrowWidth = 2.5;
constexpr double edging = 2.5;
constexpr double labelSize = 15;
constexpr double readingSize = 13;
constexpr double leastRulerTickGap = 5;
constexpr double angleRadius = 34;
constexpr double mostTicks = 500;
// With more rulers, the angles between them would hide the wave.
constexpr std::size_t mostRulersWithAngles = 24;

class MarkPainter {
 public:
  MarkPainter(Painter& painter, const Projection& projection, const Look& look)
      : painter_(painter), projection_(projection), inks_(inksOf(look)), scale_(painter.scale()) {}

  void screen(const Gauge& screen) const {
    line(screen, lineWidth);
    for (const Vec2 end : {screen.from, screen.to}) tick(screen, end, -4, 4);
  }

  void probe(Vec2 place, std::size_t number) const {
    const Vec2 middle = projection_.pixelOf(place);
    if (!isInView(middle)) return;
    painter_.circle(middle, 5.5 * scale_, lineWidth + edging, edge());
    for (const Vec2 arm : {Vec2(1, 0), Vec2(0, 1), Vec2(-1, 0), Vec2(0, -1)})
      stroke({middle + arm * (3 * scale_), middle + arm * (9 * scale_)}, lineWidth);
    painter_.circle(middle, 5.5 * scale_, lineWidth, inks_.text);
    painter_.text(std::to_string(number), middle + Vec2(9, -6) * scale_,
                  {inks_.text, {0, 1}, readingSize, inks_.background});
  }

  void ruler(const Gauge& ruler, const Scene& scene) const {
    const double wavelength = firstWavelength(scene).value_or(0);
    const bool ticked = wavelength > leastRulerTickGap * scale_ * projection_.pixelSize();
    for (int count = 1; ticked && count <= std::min(ruler.length() / wavelength, mostTicks);
         ++count)
      tick(ruler, ruler.at(count * wavelength / ruler.length()), count % 5 == 0 ? -10 : -6, 0);
    screen(ruler);
  }

  // Its plate keeps clear of the other rulers, on the side of it that faces away from them.
  void reading(const Gauge& ruler, const Scene& scene) const {
    double crowding = 0;
    for (const Gauge& other : scene.rulers) {
      if (cornerOf(ruler, other)) crowding += turn(ruler.from, ruler.to, other.at(0.5));
    }
    plate(readingOf(ruler, scene), projection_.pixelOf(ruler.at(0.5)),
          leftInPicture(ruler) * (crowding > 0 ? -1.0 : 1.0), readingSize, 10);
  }

  void angle(const RulerAngle& angle) const {
    constexpr int pieces = 16;
    const Vec2 vertex = projection_.pixelOf(angle.vertex);
    if (!isInView(vertex)) return;
    const auto towards = [&](double share) {
      return Vec2(std::cos(angle.from + share * angle.sweep),
                  -std::sin(angle.from + share * angle.sweep));
    };
    Path arc;
    for (int i = 0; i <= pieces; ++i)
      arc.push_back(vertex + towards(1.0 * i / pieces) * (angleRadius * scale_));
    stroke(arc, lineWidth);
    plate(angle.label(), arc[pieces / 2], towards(0.5), readingSize, 6);
  }

  void arrow(const Gauge& arrow) const {
    const Path shaft = pixelsAlong({arrow.from, arrow.to}, projection_);
    const Vec2 tip = shaft.back();
    const Vec2 back = glm::normalize(shaft[shaft.size() - 2] - tip) * (13 * scale_);
    line(arrow, arrowWidth);
    if (isInView(tip) && !std::isnan(back.x))
      stroke({tip + back + leftOf(back) / 2.0, tip, tip + back - leftOf(back) / 2.0}, arrowWidth);
  }

  void label(const TextLabel& label) const {
    plate(label.text, projection_.pixelOf(label.at), {0, 0}, labelSize, 0);
  }

 private:
  [[nodiscard]] Color edge() const { return faded(inks_.background, 0.7); }

  [[nodiscard]] bool isInView(Vec2 pixel) const {
    const double margin = 200 * scale_;
    return glm::clamp(pixel, Vec2(-margin), Vec2(projection_.shot().size) + margin) == pixel;
  }

  static Vec2 leftInPicture(const Gauge& gauge) {
    return leftOf(glm::normalize(gauge.to - gauge.from)) * Vec2(1, -1);
  }

  // A dark edge lets it show on any wave.
  void stroke(const Path& pixels, double width) const {
    painter_.polyline(pixels, width + edging, edge());
    painter_.polyline(pixels, width, inks_.text);
  }

  void line(const Gauge& gauge, double width) const {
    paintPath(painter_, projection_, {gauge.from, gauge.to}, width + edging, edge());
    paintPath(painter_, projection_, {gauge.from, gauge.to}, width, inks_.text);
  }

  void tick(const Gauge& gauge, Vec2 place, double from, double to) const {
    const Vec2 foot = projection_.pixelOf(place);
    const Vec2 side = leftInPicture(gauge) * scale_;
    if (isInView(foot)) stroke({foot + side * from, foot + side * to}, lineWidth);
  }

  // It lies `gap` beyond the foot, on that side. If the foot is in the picture, so is all of it.
  void plate(const std::string& words, Vec2 foot, Vec2 side, double size, double gap) const {
    if (!isInView(foot) || words.empty()) return;
    const Vec2 half{painter_.widthOf(words, size) / 2 + 7 * scale_, (size / 2 + 5) * scale_};
    const Vec2 picture = projection_.shot().size;
    Vec2 middle = foot + side * (glm::dot(glm::abs(side), half) + gap * scale_);
    if (glm::clamp(foot, Vec2(0), picture) == foot)
      middle = glm::min(glm::max(middle, half), picture - half);
    painter_.roundedRectangle(middle - half, middle + half, 5, faded(inks_.surround, 0.9));
    painter_.text(words, middle, {inks_.text, {0.5, 0.5}, size});
  }

  Painter& painter_;
  const Projection& projection_;
  Inks inks_;
  double scale_;
};

}  // namespace

void paintMarks(Painter& painter, const Projection& projection, const Look& look,
                const Scene& scene) {
  if (!look.marks) return;
  const MarkPainter paint(painter, projection, look);
  const std::vector<Gauge>& rulers = scene.rulers;
  if (scene.screen) paint.screen(*scene.screen);
  for (const Gauge& ruler : rulers) paint.ruler(ruler, scene);
  for (const Gauge& arrow : scene.arrows) paint.arrow(arrow);
  const Section section = projection.shot().stage.value_or(Stage{}).section;
  const std::vector<Vec3> probes = probesOf(scene);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    if (std::abs(section.heightOf(probes[i])) <= 4 * projection.pixelSize())
      paint.probe(section.flat(probes[i]), i + 1);
  }
  for (std::size_t i = 0; i < rulers.size(); ++i) {
    for (std::size_t j = 0; j < i && rulers.size() <= mostRulersWithAngles; ++j) {
      if (const std::optional<RulerAngle> corner = cornerOf(rulers[j], rulers[i]))
        paint.angle(*corner);
    }
    paint.reading(rulers[i], scene);
  }
  for (const TextLabel& label : scene.labels) paint.label(label);
}

}  // namespace farwave
