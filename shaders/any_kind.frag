#version 330 core
// As core_kind.frag, for the maps that few pictures need.

float kindOfMap(float given) { return given; }
