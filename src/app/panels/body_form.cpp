#include "app/panels/body_form.h"

#include <fmt/format.h>

#include "app/widgets/fields.h"
#include "app/widgets/text.h"
#include "scene/body_geometry.h"

namespace farwave {
namespace {

using ui::any;
using ui::placeRow;
using ui::Sign;
using ui::vectorRow;

constexpr ui::Label rotationLabel{"Rotation",
                                  "A vector along the axis, whose length is the angle in degrees."};

bool editBodyOf(Sphere& ball) {
  return any({placeRow({"Centre", "Where it is."}, ball.center),
              ui::numberRow(ui::measured(Dimension::Length, "Radius", "From the centre outward."),
                            ball.radius, Sign::Positive)});
}

bool editBodyOf(Cuboid& box) {
  return any({placeRow({"Centre", "Where it is."}, box.center),
              vectorRow(ui::measured(Dimension::Length, "Size", "Its three sides."), box.size, 0,
                        Sign::Positive),
              vectorRow(rotationLabel, box.rotation, 1)});
}

bool editBodyOf(MeshBody& body) {
  const auto [low, high] = body.mesh->box();
  ui::factRow("Triangles", fmt::format("{}{}", body.mesh->list().triangles.size(),
                                       body.mesh->hasSheet() ? ", with a sheet" : ""));
  ui::factRow("Longest side",
              ui::quantity(body.scale * std::max({high.x - low.x, high.y - low.y, high.z - low.z}),
                           Dimension::Length));
  return any(
      {ui::numberRow({"Scale", "0.001 turns millimetres into metres."}, body.scale, Sign::Positive),
       vectorRow(rotationLabel, body.rotation, 1),
       placeRow({"Offset", "Where the origin of its file stands."}, body.offset)});
}

bool editBodyOf(HalfSpace& ground) {
  return any({placeRow({"Through", "Any point of its face."}, ground.through),
              ui::directionRow({"Normal", "Out of the ground, of any length."}, ground.direction)});
}

}  // namespace

bool editBody(Body& body) {
  return std::visit([](auto& kind) { return editBodyOf(kind); }, body);
}

}  // namespace farwave
