#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <optional>

#include "io/mesh_file.h"
#include "math/event.h"

namespace farwave {

// Where the line through a point along z meets a triangle. No line slips between two that share an
// edge.
std::optional<double> pierce(const Vec3& a, const Vec3& b, const Vec3& c, Vec2 line);

// A surface as people have it, mended: repeated vertices are joined, faces with no area or that
// repeat are dropped, and a shell whose holes are all small is closed. Which way a face is wound
// matters only in telling a cavity from a part that lies within another.
class TriangleMesh {
 public:
  // Faces that hang together. An open one is a sheet.
  enum class Shell { Solid, Cavity, Open };

  explicit TriangleMesh(TriangleList list);
  ~TriangleMesh();

  [[nodiscard]] const TriangleList& list() const { return list_; }
  [[nodiscard]] const std::vector<Shell>& shells() const { return shells_; }
  [[nodiscard]] bool hasSheet() const { return std::ranges::count(shells_, Shell::Open) > 0; }
  [[nodiscard]] int shellOf(std::size_t triangle) const { return shellOf_[triangle]; }
  // Its low corner and its high one.
  [[nodiscard]] std::pair<Vec3, Vec3> box() const { return {low_, high_}; }
  [[nodiscard]] int holesClosed() const { return holesClosed_; }

  // Negative inside. Beyond the reach it is only known to be no less than that.
  [[nodiscard]] double signedDistance(Vec3 point, double reach) const;
  // Whether one that is earlier in the list comes within reach of the point.
  [[nodiscard]] bool hasFaceBefore(std::size_t triangle, Vec3 point, double reach) const;

  bool operator==(const TriangleMesh& other) const { return list_ == other.list_; }

 private:
  struct Tree;

  void findShells();
  void closeHoles();
  void findCavities();
  [[nodiscard]] const Tree& tree() const;
  [[nodiscard]] bool contains(Vec3 point) const;

  TriangleList list_;
  std::vector<Shell> shells_;
  std::vector<int> shellOf_;
  int holesClosed_ = 0;
  Vec3 low_{0};
  Vec3 high_{0};
  mutable std::once_flag planted_;
  mutable std::unique_ptr<const Tree> tree_;
};

}  // namespace farwave
