#version 330 core
// For a core's volume. A software renderer would pay for every kind of map at every pixel, unless
// the compiler knew which it is.

float kindOfMap(float given) { return 0.0; }
