#version 330 core
// Reads a core's volume again in a cell that a thin wall cuts, from only those texels that the pixel
// can see. The cells and edges are those of VolumeWalls in src/field/volume_walls.h.

uniform sampler3D volume;
uniform sampler2D edges;  // two texels each: its ends, and then its half width and 1 if it is soft

flat in vec4 cutCell;  // its lowest corner, its first edge and their number

const vec4 cornersX = vec4(0.0, 1.0, 0.0, 1.0);
const vec4 cornersY = vec4(0.0, 0.0, 1.0, 1.0);

struct Edge {
  vec2 from, along;  // from the cell's lowest corner
  float halfWidth;
  bool soft;
};

Edge edgeOfCell(int number) {
  int texel = 2 * (int(cutCell.z) + number);
  int width = textureSize(edges, 0).x;
  ivec2 first = ivec2(texel % width, texel / width);
  vec4 ends = texelFetch(edges, first, 0);
  vec2 rest = texelFetch(edges, first + ivec2(1, 0), 0).xy;
  return Edge(ends.xy, ends.zw - ends.xy, rest.x, rest.y > 0.0);
}

// Each of these takes four points, as their x and their y.

// Positive on the edge's left, and in multiples of its length.
vec4 sidesOf(Edge edge, vec4 x, vec4 y) {
  return edge.along.x * (y - edge.from.y) - edge.along.y * (x - edge.from.x);
}

vec4 distancesTo(Edge edge, vec4 x, vec4 y) {
  x -= edge.from.x;
  y -= edge.from.y;
  vec4 share = clamp((x * edge.along.x + y * edge.along.y) / max(dot(edge.along, edge.along), 1e-12),
                     0.0, 1.0);
  x -= share * edge.along.x;
  y -= share * edge.along.y;
  return sqrt(x * x + y * y);
}

// 1 for each corner that lies behind the edge or in its wall.
vec4 hiddenBy(Edge edge, vec2 pixel) {
  vec4 own = sidesOf(edge, pixel.xxxx, pixel.yyyy);
  vec2 from = edge.from - pixel;
  vec2 to = from + edge.along;
  vec4 x = cornersX - pixel.x;
  vec4 y = cornersY - pixel.y;
  vec4 behind = step(own * sidesOf(edge, cornersX, cornersY), vec4(0.0)) *
                step((x * from.y - y * from.x) * (x * to.y - y * to.x), vec4(1e-9));
  return max(behind, step(distancesTo(edge, cornersX, cornersY), vec4(edge.halfWidth)));
}

vec2 readVolume(vec3 place) {
  vec2 size = vec2(textureSize(volume, 0).xy);
  vec2 pixel = place.xy * size - 0.5 - cutCell.xy;
  if (floor(pixel) != vec2(0.0)) discard;

  // No weight is quite 0, so that the last corner in sight always counts.
  vec4 weights = abs(1.0 - cornersX - pixel.x) * abs(1.0 - cornersY - pixel.y) + 1e-6;
  vec4 clearances = vec4(2.0);  // from the nearest soft wall
  float clearance = 2.0;
  for (int number = 0; number < int(cutCell.w); ++number) {
    Edge edge = edgeOfCell(number);
    weights *= 1.0 - hiddenBy(edge, pixel);
    if (!edge.soft) continue;
    clearances = min(clearances, distancesTo(edge, cornersX, cornersY) - edge.halfWidth);
    clearance = min(clearance, distancesTo(edge, pixel.xxxx, pixel.yyyy).x - edge.halfWidth);
  }
  weights /= max(dot(weights, vec4(1.0)), 1e-30);

  vec4 texels;
  for (int corner = 0; corner < 4; ++corner) {
    vec2 texel = cutCell.xy + vec2(cornersX[corner], cornersY[corner]);
    texels[corner] = textureLod(volume, vec3((texel + 0.5) / size, place.z), 0.0).r;
  }
  // Towards a soft wall the wave falls in a straight line to 0.
  float fall = clamp(clearance / max(dot(weights, clearances), 1e-6), 0.0, 1.0);
  return vec2(fall * dot(weights, texels), textureLod(volume, place, 0.0).r);
}
