#include "render/triangles.h"

#include <numbers>
#include <numeric>

#include "render/gl.h"

namespace farwave {
namespace {

// Faces that meet at less than 35° are one curve.
constexpr float creaseCosine = 0.82F;
// The hub of a wider fan is left flat, since the work grows as its square.
constexpr int mostFacesAtVertex = 256;

struct Corner {
  glm::vec3 place;
  glm::vec3 normal;
};

std::vector<Corner> cornersOf(const TriangleList& list) {
  std::vector<glm::vec3> normals;
  normals.reserve(list.triangles.size());
  std::vector<int> ends(list.vertices.size() + 1);
  for (const glm::ivec3 face : list.triangles) {
    const Vec3 area = glm::cross(list.vertices[face.y] - list.vertices[face.x],
                                 list.vertices[face.z] - list.vertices[face.x]);
    normals.emplace_back(glm::length(area) > 0 ? glm::normalize(area) : area);
    for (int i = 0; i < 3; ++i) ++ends[face[i]];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int> faces(ends.back());
  for (int corner = 0; corner < std::ssize(faces); ++corner)
    faces[--ends[list.triangles[corner / 3][corner % 3]]] = corner / 3;
  const std::vector<int>& starts = ends;

  std::vector<Corner> corners(faces.size());
  for (int corner = 0; corner < std::ssize(corners); ++corner) {
    const int vertex = list.triangles[corner / 3][corner % 3];
    const glm::vec3 own = normals[corner / 3];
    glm::vec3 sum = 1e-3F * own;
    const bool isHub = starts[vertex + 1] - starts[vertex] > mostFacesAtVertex;
    for (int i = starts[vertex]; i < starts[vertex + 1] && !isHub; ++i) {
      const float cosine = glm::dot(own, normals[faces[i]]);
      if (std::abs(cosine) > creaseCosine) sum += normals[faces[i]] * cosine;
    }
    corners[corner] = {list.vertices[vertex], glm::length(sum) > 0 ? glm::normalize(sum) : sum};
  }
  return corners;
}

}  // namespace

Triangles::Triangles(const TriangleList& list)
    : array_(newName(glGenVertexArrays), [](GLuint name) { glDeleteVertexArrays(1, &name); }),
      buffer_(newName(glGenBuffers), [](GLuint name) { glDeleteBuffers(1, &name); }),
      corners_(3 * static_cast<int>(list.triangles.size())) {
  glBindVertexArray(array_.get());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.get());
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(corners_ * sizeof(Corner)),
               cornersOf(list).data(), GL_STATIC_DRAW);
  for (const GLuint attribute : {0, 1}) {
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, 3, GL_FLOAT, GL_FALSE, sizeof(Corner),
                          reinterpret_cast<const void*>(attribute * sizeof(glm::vec3)));
  }
}

void Triangles::draw() const {
  glBindVertexArray(array_.get());
  glDrawArrays(GL_TRIANGLES, 0, corners_);
}

TriangleList surfaceOf(const Balloon& balloon) {
  const int columns = balloon.columns;
  const int rows = columns / 2;
  const double step = 2 * std::numbers::pi / columns;
  TriangleList list;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Direction direction{(column + 0.5) * step, std::numbers::pi / 2 - (row + 0.5) * step};
      list.vertices.push_back(Units{}.eventAtInfinity(direction, 0).unit() *
                              double{balloon.radii[row * columns + column]});
    }
  }
  const int north = rows * columns;
  for (const int row : {0, rows - 1}) {
    const auto first = list.vertices.begin() + row * columns;
    const Vec3 pole = std::reduce(first, first + columns, Vec3(0)) / (1.0 * columns);
    list.vertices.push_back(pole);
  }
  const auto at = [&](int row, int column) {
    return row < 0 ? north : row == rows ? north + 1 : row * columns + column % columns;
  };
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      list.triangles.emplace_back(at(row, column), at(row, column + 1), at(row - 1, column + 1));
      list.triangles.emplace_back(at(row, column), at(row + 1, column), at(row, column + 1));
    }
  }
  return list;
}

TriangleList unitSphere() {
  constexpr int columns = 96;
  return surfaceOf({columns, std::vector<float>(columns * columns / 2, 1)});
}

TriangleList unitSquare() {
  return {{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}, {{0, 1, 2}, {0, 2, 3}}};
}

}  // namespace farwave
