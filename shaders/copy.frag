#version 330 core

in vec2 pixel;

uniform sampler2D picture;  // top row first

out vec4 color;

void main() { color = vec4(texelFetch(picture, ivec2(pixel), 0).rgb, 1.0); }
