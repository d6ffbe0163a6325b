#version 330 core
// Reads a volume trilinearly. walled_reading.frag has the same interface.

uniform sampler3D volume;

// The volume's value, and what an earlier draw took it to be.
vec2 readVolume(vec3 place) { return vec2(textureLod(volume, place, 0.0).r, 0.0); }
