#include "app/widgets/icons.h"

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>
#include <initializer_list>

namespace farwave::ui {
namespace {

constexpr float strokeWidth = 1.5F;
constexpr int curveSegments = 24;

// Draws on a square from −10 to 10, y downward. Angles are in degrees, clockwise from +x.
class Pen {
 public:
  Pen(Point center, ImU32 color) : center_(glm::round(center)), color_(ImGui::GetColorU32(color)) {}

  const Pen& line(std::initializer_list<Point> points, float weight = 1) const {
    trace(points);
    return stroke(0, weight);
  }
  const Pen& outline(std::initializer_list<Point> points) const {
    trace(points);
    return stroke(ImDrawFlags_Closed);
  }
  // The points run clockwise.
  const Pen& fill(std::initializer_list<Point> points) const {
    trace(points);
    list_->PathFillConvex(color_);
    return *this;
  }
  const Pen& box(Point min, Point max) const {
    list_->PathRect(at(min), at(max), 1.5F * scale_);
    return stroke(ImDrawFlags_Closed);
  }
  const Pen& arc(Point center, Point radii, float from = 0, float to = 360) const {
    for (int step = 0; step <= curveSegments; ++step) {
      const float angle =
          glm::radians(glm::mix(from, to, static_cast<float>(step) / curveSegments));
      list_->PathLineTo(at(center + radii * Point{std::cos(angle), std::sin(angle)}));
    }
    return stroke(0);
  }
  const Pen& curve(Point from, Point pull, Point push, Point to) const {
    list_->PathLineTo(at(from));
    list_->PathBezierCubicCurveTo(at(pull), at(push), at(to), curveSegments);
    return stroke(0);
  }
  const Pen& dot(Point center, float radius) const {
    list_->AddCircleFilled(at(center), radius * scale_, color_, curveSegments);
    return *this;
  }

 private:
  [[nodiscard]] ImVec2 at(Point point) const { return im(center_ + point * scale_); }
  void trace(std::initializer_list<Point> points) const {
    for (const Point point : points) list_->PathLineTo(at(point));
  }
  const Pen& stroke(ImDrawFlags flags, float weight = 1) const {
    list_->PathStroke(color_, flags, weight * strokeWidth * scale_);
    return *this;
  }

  Point center_;
  ImU32 color_;
  float scale_ = context().scale;
  ImDrawList* list_ = ImGui::GetWindowDrawList();
};

struct Drawing {
  Icon icon;
  void (*draw)(const Pen&);
};

// clang-format off
constexpr Drawing drawings[] = {
  {Icon::Select, [](const Pen& p) {
     p.outline({{-5, -8}, {7, 2}, {1, 2.5F}, {-5, 7.5F}}); }},
  {Icon::Pulse, [](const Pen& p) {
     p.curve({-9, 6}, {-2, 6}, {-3.5F, -7}, {0, -7}).curve({0, -7}, {3.5F, -7}, {2, 6}, {9, 6}); }},
  {Icon::Tone, [](const Pen& p) {
     p.dot({0, 0}, 1.8F).arc({0, 0}, {4.8F, 4.8F}, -50, 50).arc({0, 0}, {4.8F, 4.8F}, 130, 230)
      .arc({0, 0}, {8.5F, 8.5F}, -50, 50).arc({0, 0}, {8.5F, 8.5F}, 130, 230); }},
  {Icon::Line, [](const Pen& p) {
     p.line({{-6, -8}, {-6, 8}}, 2).line({{-0.5F, -7}, {-0.5F, 7}}, 0.7F)
      .line({{3.5F, -6}, {3.5F, 6}}, 0.7F).line({{7.5F, -5}, {7.5F, 5}}, 0.7F); }},
  {Icon::Moving, [](const Pen& p) {
     p.dot({4, 0}, 1.6F).arc({2.5F, 0}, {4.5F, 4.5F}).arc({0, 0}, {8.5F, 8.5F}); }},
  {Icon::Plane, [](const Pen& p) {
     p.line({{-8, -9}, {-8, 9}}, 0.8F).line({{-4, -9}, {-4, 9}}, 0.8F).line({{0, -9}, {0, 9}}, 0.8F)
      .line({{0, 0}, {8, 0}}).line({{5, -3.5F}, {8.5F, 0}, {5, 3.5F}}); }},
  {Icon::Beam, [](const Pen& p) {
       p.curve({-9, -2.5F}, {-2, -2.5F}, {2, -4}, {8, -7.5F}).curve({-9, 2.5F}, {-2, 2.5F}, {2, 4}, {8, 7.5F})
        .line({{-1, 0}, {8, 0}}).line({{5.5F, -2.5F}, {8.5F, 0}, {5.5F, 2.5F}}); }},
    {Icon::Ground, [](const Pen& p) {
       p.line({{-9, 0}, {9, 0}}, 1.4F);
       for (const float x : {-4.5F, -0.5F, 3.5F, 7.5F}) p.line({{x, 1}, {x - 4, 6.5F}}, 0.8F); }},
    {Icon::Label, [](const Pen& p) {
       p.line({{-6, -4}, {-6, -7}, {6, -7}, {6, -4}}).line({{0, -7}, {0, 7}}).line({{-3, 7}, {3, 7}}); }},
    {Icon::Arrow, [](const Pen& p) { p.line({{-7, 7}, {6, -6}}).line({{-1, -6.5F}, {6.5F, -6.5F}, {6.5F, 1}}); }},
    {Icon::Picture, [](const Pen& p) {
       p.box({-7, -6}, {7, 6}).line({{-7, 4}, {-2, -1}, {3, 4}, {5, 2}, {7, 4}}).dot({3, -2.5F}, 1.3F); }},
    {Icon::Formula, [](const Pen& p) {
     p.curve({-8, 7}, {-1, 10}, {-5, -10}, {2, -7}).line({{-6.5F, -1.5F}, {0.5F, -1.5F}})
      .line({{2, 1}, {8, 7}}).line({{8, 1}, {2, 7}}); }},
  {Icon::Circle, [](const Pen& p) { p.arc({0, 0}, {7.5F, 7.5F}); }},
  {Icon::Box, [](const Pen& p) { p.box({-7.5F, -6.5F}, {7.5F, 6.5F}); }},
  {Icon::Ellipse, [](const Pen& p) { p.arc({0, 0}, {8.5F, 5.5F}); }},
  {Icon::Polygon, [](const Pen& p) {
     p.outline({{-1, -8}, {8, -3}, {5, 7}, {-5, 7}, {-8, -1}}); }},
  {Icon::Freehand, [](const Pen& p) {
     p.curve({-8, 3}, {-1, -13}, {3, -7}, {-0.5F, 0}).curve({-0.5F, 0}, {-4, 8}, {3, 10}, {8, 1}); }},
  {Icon::Wall, [](const Pen& p) {
     p.line({{-6, 6}, {6, -6}}, 2).dot({-6, 6}, 1.6F).dot({6, -6}, 1.6F); }},
  {Icon::Slit, [](const Pen& p) {
     p.line({{-3, -9}, {-3, -2}}, 2).line({{-3, 2}, {-3, 9}}, 2)
      .arc({-3, 0}, {5.5F, 5.5F}, -45, 45).arc({-3, 0}, {10, 10}, -42, 42); }},
  {Icon::Mirror, [](const Pen& p) { p.curve({3, -8}, {-10, -4}, {-10, 4}, {3, 8}).dot({2, 0}, 1.8F); }},
  {Icon::Lens, [](const Pen& p) {
     p.curve({0, -9}, {5.5F, -4}, {5.5F, 4}, {0, 9}).curve({0, -9}, {-5.5F, -4}, {-5.5F, 4}, {0, 9}); }},
  {Icon::Array, [](const Pen& p) {
     for (const float y : {-7.5F, -2.5F, 2.5F, 7.5F}) p.dot({-6.5F, y}, 1.6F);
     p.line({{-2.5F, -6}, {2, 8}}, 0.8F).line({{3, -8}, {7.5F, 6}}, 0.8F); }},
  {Icon::Break, [](const Pen& p) {
     p.outline({{-7, -6}, {-1, -6}, {-4, -1}, {-1, 1}, {-4, 6}, {-7, 6}})
      .outline({{7, -6}, {3.5F, -6}, {0.5F, -1}, {3.5F, 1}, {0.5F, 6}, {7, 6}}); }},
  {Icon::Speaker, [](const Pen& p) {
     p.outline({{-7, -2.5F}, {-4, -2.5F}, {0, -6}, {0, 6}, {-4, 2.5F}, {-7, 2.5F}})
      .arc({0, 0}, {4, 4}, -40, 40).arc({0, 0}, {7.5F, 7.5F}, -45, 45); }},
  {Icon::Probe, [](const Pen& p) {
     p.arc({0, 0}, {5.5F, 5.5F}).line({{0, -9}, {0, -3}}).line({{0, 3}, {0, 9}})
      .line({{-9, 0}, {-3, 0}}).line({{3, 0}, {9, 0}}); }},
  {Icon::Ruler, [](const Pen& p) {
     p.outline({{-9, 4}, {4, -9}, {9, -4}, {-4, 9}}).line({{-5.5F, 0.5F}, {-3.5F, 2.5F}}, 0.8F)
      .line({{-2.5F, -2.5F}, {0, 0}}, 0.8F).line({{0.5F, -5.5F}, {2.5F, -3.5F}}, 0.8F); }},
  {Icon::Screen, [](const Pen& p) {
     p.line({{-6, -9}, {-6, 9}}, 1.3F).curve({-3, -9}, {3, -8}, {3, -5}, {-3, -3.5F})
      .curve({-3, -3.5F}, {12, -1}, {12, 1}, {-3, 3.5F}).curve({-3, 3.5F}, {3, 5}, {3, 8}, {-3, 9}); }},
  {Icon::Menu, [](const Pen& p) {
     p.line({{-7, -5}, {7, -5}}).line({{-7, 0}, {7, 0}}).line({{-7, 5}, {7, 5}}); }},
  {Icon::Undo, [](const Pen& p) {
     p.line({{-3, -7}, {-7, -3}, {-3, 1}}).line({{-7, -3}, {2, -3}})
      .arc({2, 1.5F}, {4.5F, 4.5F}, -90, 90).line({{2, 6}, {-2, 6}}); }},
  {Icon::Redo, [](const Pen& p) {
     p.line({{3, -7}, {7, -3}, {3, 1}}).line({{7, -3}, {-2, -3}})
      .arc({-2, 1.5F}, {4.5F, 4.5F}, 90, 270).line({{-2, 6}, {2, 6}}); }},
  {Icon::Gallery, [](const Pen& p) {
     p.box({-6.5F, -6.5F}, {-1.5F, -1.5F}).box({1.5F, -6.5F}, {6.5F, -1.5F})
      .box({-6.5F, 1.5F}, {-1.5F, 6.5F}).box({1.5F, 1.5F}, {6.5F, 6.5F}); }},
  {Icon::Export, [](const Pen& p) {
     p.line({{-6, 1}, {-6, 6}, {6, 6}, {6, 1}}).line({{0, 2}, {0, -6}})
      .line({{-3.5F, -3}, {0, -6.5F}, {3.5F, -3}}); }},
  {Icon::Help, [](const Pen& p) {
     p.arc({0, 0}, {8, 8}).arc({0, -2}, {2.5F, 2.5F}, 180, 450).line({{0, 0}, {0, 2}}).dot({0, 4.3F}, 1); }},
  {Icon::Magnet, [](const Pen& p) {
     p.arc({0, 0}, {7, 7}, 0, 180).arc({0, 0}, {2.5F, 2.5F}, 0, 180)
      .line({{-7, 0}, {-7, -7}, {-2.5F, -7}, {-2.5F, 0}}).line({{7, 0}, {7, -7}, {2.5F, -7}, {2.5F, 0}})
      .line({{-7, -3}, {-2.5F, -3}}).line({{7, -3}, {2.5F, -3}}); }},
  {Icon::Fit, [](const Pen& p) {
     for (const Point s : {Point{1, 1}, Point{1, -1}, Point{-1, 1}, Point{-1, -1}}) {
       p.line({s * Point{2.5F, 6.5F}, s * 6.5F, s * Point{6.5F, 2.5F}});
     } }},
  {Icon::Enlarge, [](const Pen& p) {
     p.line({{1, -6}, {6, -6}, {6, -1}}).line({{-6, 1}, {-6, 6}, {-1, 6}})
      .line({{6, -6}, {1.5F, -1.5F}}).line({{-6, 6}, {-1.5F, 1.5F}}); }},
  {Icon::Play, [](const Pen& p) { p.fill({{-4, -7}, {7, 0}, {-4, 7}}); }},
  {Icon::Pause, [](const Pen& p) {
     p.line({{-3.5F, -6}, {-3.5F, 6}}, 2).line({{3.5F, -6}, {3.5F, 6}}, 2); }},
  {Icon::Reverse, [](const Pen& p) { p.outline({{4, -5.5F}, {4, 5.5F}, {-5, 0}}); }},
  {Icon::Start, [](const Pen& p) {
     p.line({{-5, -6}, {-5, 6}}).fill({{6, -6}, {6, 6}, {-3, 0}}); }},
  {Icon::Loop, [](const Pen& p) {
     p.arc({0, 0}, {6.5F, 6.5F}, 15, 325).line({{6.5F, -7.5F}, {6.5F, -2.5F}, {1.5F, -2.5F}}); }},
  {Icon::Close, [](const Pen& p) { p.line({{-5, -5}, {5, 5}}).line({{5, -5}, {-5, 5}}); }},
  {Icon::Trash, [](const Pen& p) {
     p.line({{-7, -4}, {7, -4}}).line({{-5, -4}, {-4, 7}, {4, 7}, {5, -4}})
      .line({{-2.5F, -4}, {-2.5F, -7}, {2.5F, -7}, {2.5F, -4}}); }},
  {Icon::Duplicate, [](const Pen& p) {
     p.box({-2.5F, -2.5F}, {6.5F, 6.5F}).line({{-6.5F, 3}, {-6.5F, -6.5F}, {3, -6.5F}}); }},
  {Icon::Folder, [](const Pen& p) {
     p.outline({{-7, -6}, {-2, -6}, {0, -3}, {7, -3}, {7, 6}, {-7, 6}}); }},
  {Icon::File, [](const Pen& p) { p.outline({{-5, -7}, {1, -7}, {5, -3}, {5, 7}, {-5, 7}}); }},
  {Icon::Up, [](const Pen& p) { p.line({{0, 7}, {0, -6}}).line({{-5, -1}, {0, -6}, {5, -1}}); }},
  {Icon::Down, [](const Pen& p) { p.line({{-4, -2}, {0, 2}, {4, -2}}); }},
  {Icon::Right, [](const Pen& p) { p.line({{-2, -4}, {2, 0}, {-2, 4}}); }},
  {Icon::Home, [](const Pen& p) {
     p.outline({{0, -7}, {7, -1}, {7, 7}, {2, 7}, {2, 2}, {-2, 2}, {-2, 7}, {-7, 7}, {-7, -1}}); }},
  {Icon::Warning, [](const Pen& p) {
     p.outline({{0, -7}, {8, 7}, {-8, 7}}).line({{0, -2}, {0, 2}}).dot({0, 4.3F}, 1); }},
  {Icon::Check, [](const Pen& p) { p.line({{-6, 0}, {-2, 4}, {6, -5}}); }},
};
// clang-format on

}  // namespace

void drawIcon(Icon icon, Point center, ImU32 color) {
  for (const Drawing& drawing : drawings) {
    if (drawing.icon == icon) drawing.draw(Pen(center, color));
  }
}

}  // namespace farwave::ui
