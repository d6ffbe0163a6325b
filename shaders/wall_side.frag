#version 330 core
// Keeps a plane wave to one side of an infinite sheet. edge_wave.frag has the same interface.

uniform vec2 litSide;  // zero where it has both

vec2 shade(vec2 position, float radius, float lag) {
  return vec2(step(0.0, dot(litSide, position)), 0.0);
}
