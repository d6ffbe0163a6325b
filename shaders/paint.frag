#version 330 core

in vec2 glyphTexel;
in vec4 vertexInk;
in vec2 vertexEdge;

uniform sampler2D glyphs;  // its first texel is solid, for everything that is not text

out vec4 color;

void main() {
  float glyph = texelFetch(glyphs, ivec2(glyphTexel), 0).r;
  float line = clamp(vertexEdge.y - abs(vertexEdge.x), 0.0, 1.0);
  color = vec4(vertexInk.rgb, vertexInk.a * glyph * line);
}
