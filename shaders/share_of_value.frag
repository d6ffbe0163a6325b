#version 330 core
// The share of the colour map that u has.

float shareOf(float value, float gain) { return gain * value; }
