#version 330 core
// As core_kind.frag, for a polar chart.

float kindOfMap(float given) { return 1.0; }
