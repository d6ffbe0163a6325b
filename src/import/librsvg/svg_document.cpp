#include "import/librsvg/svg_document.h"

#include <librsvg/rsvg.h>

#include <algorithm>

#include "import/svg_text.h"
#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

constexpr double cssPixelsPerInch = 96;
constexpr double pageWithNoSize = 4'096;

template <typename Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

[[noreturn]] void failWith(GError* error) {
  const Owned<GError> owned(error, g_error_free);
  throw InputError("is not a sound SVG drawing: " +
                   singleLine(trimmed(error != nullptr ? error->message : "it is empty")));
}

}  // namespace

SvgDocument::SvgDocument(std::string_view bytes) : handle_(nullptr, g_object_unref) {
  GError* error = nullptr;
  if (!bytes.empty()) {
    // The parser's own limit of 10 MB also keeps entities from growing without end.
    const bool plain = !isCompressed(bytes) && bytes.find("<!ENTITY") == std::string_view::npos;
    const std::unique_ptr<GInputStream, void (*)(void*)> stream(
        g_memory_input_stream_new_from_data(bytes.data(), std::ssize(bytes), nullptr),
        g_object_unref);
    handle_.reset(rsvg_handle_new_from_stream_sync(
        stream.get(), nullptr, plain ? RSVG_HANDLE_FLAG_UNLIMITED : RSVG_HANDLE_FLAGS_NONE, nullptr,
        &error));
  }
  if (!handle_) failWith(error);
  rsvg_handle_set_dpi(static_cast<RsvgHandle*>(handle_.get()), cssPixelsPerInch);
}

Bounds SvgDocument::page() const {
  auto* handle = static_cast<RsvgHandle*>(handle_.get());
  Vec2 size{0, 0};
  const bool known = rsvg_handle_get_intrinsic_size_in_pixels(handle, &size.x, &size.y) != 0 &&
                     size.x > 0 && size.y > 0;
  if (known) return {{0, 0}, size};
  gboolean hasViewBox = 0;
  RsvgRectangle viewBox{};
  rsvg_handle_get_intrinsic_dimensions(handle, nullptr, nullptr, nullptr, nullptr, &hasViewBox,
                                       &viewBox);
  const bool hasShape = hasViewBox != 0 && viewBox.width > 0 && viewBox.height > 0;
  size = hasShape ? Vec2(viewBox.width, viewBox.height) : Vec2(1);
  return {{0, 0}, size * (pageWithNoSize / std::max(size.x, size.y))};
}

std::vector<std::uint32_t> SvgDocument::draw(const Bounds& region, int side) const {
  auto* handle = static_cast<RsvgHandle*>(handle_.get());
  std::vector<std::uint32_t> pixels(static_cast<std::size_t>(side) * side);
  const Owned<cairo_surface_t> surface(
      cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(pixels.data()),
                                          CAIRO_FORMAT_ARGB32, side, side,
                                          side * static_cast<int>(sizeof(std::uint32_t))),
      cairo_surface_destroy);
  const Owned<cairo_t> context(cairo_create(surface.get()), cairo_destroy);
  const double zoom = side / std::max(region.size().x, region.size().y);
  const cairo_matrix_t view{zoom, 0, 0, zoom, -zoom * region.min.x, -zoom * region.min.y};
  cairo_set_matrix(context.get(), &view);

  const Vec2 size = page().size();
  cairo_rectangle(context.get(), 0, 0, size.x, size.y);
  cairo_clip(context.get());
  const RsvgRectangle viewport{0, 0, size.x, size.y};
  GError* error = nullptr;
  if (rsvg_handle_render_document(handle, context.get(), &viewport, &error) == 0) failWith(error);
  cairo_surface_flush(surface.get());
  return pixels;
}

}  // namespace farwave
