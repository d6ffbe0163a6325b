#version 330 core

vec2 placeCorner();

out vec2 pixel;

void main() { pixel = placeCorner(); }
