#version 330 core
// The share of the colour map that a mean square has.

flat in float asLevel;

float shareOf(float value, float gain) {
  float share = gain * sqrt(abs(value));
  // Over 50 dB, as Gain::decibelsShown has it.
  return asLevel > 0.0 ? max(1.0 + log2(max(share, 1e-9)) * (6.0206 / 50.0), 0.0) : share;
}
