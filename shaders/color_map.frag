#version 330 core

uniform sampler2D colors;  // one row, with an odd number of entries so that zero has its own

vec3 colorOf(float value) { return textureLod(colors, vec2(0.5 * value + 0.5, 0.5), 0.0).rgb; }
