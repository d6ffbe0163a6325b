#version 330 core
// A plane wave, as Incident in src/scene/incident.h has it. Its argument counts in cycles for
// a tone, and in widths for a pulse.

// From volume_map.frag, and from flat_map.frag or radial_map.frag.
vec2 pixelOffset();
void locate(vec2 offset, out float ring, out vec2 position, out float radius, out float lag,
            out float weight);

// From wall_side.frag or edge_wave.frag: 1 where the wave is not in a shadow, and its edge wave.
vec2 shade(vec2 position, float radius, float lag);

uniform vec2 heading;
uniform vec2 edgeGains;  // within the seam and beyond it
uniform float isRadial;
uniform float rate;      // of the argument, for each unit of offset; if radial, of length
uniform vec3 reference;  // in the middle: the argument, the cycles still to come, and the carrier's turn
uniform vec3 gains;      // within the seam and beyond it, and the seam's radius
uniform float isTone;
uniform sampler2D signal;  // one row, about the middle
uniform float signalScale;  // of that row for each cycle; 0 if there is no signal
uniform float blur;      // 1 to fade waves that are too short for the pixels
uniform float peaks;     // 1 to give a tone's amplitude in place of u

out float value;

void main() {
  float ring, radius, lag, weight;
  vec2 position;
  vec2 offset = pixelOffset();
  locate(offset, ring, position, radius, lag, weight);
  float later = -rate * dot(heading, isRadial > 0.0 ? position : offset);
  float perPixel = length(vec2(dFdx(later), dFdy(later)));
  // A pulse is drawn at least a pixel wide, except by the rim of the whole plane.
  float widths = (reference.x + later) / clamp(blur * 0.7 * perPixel, 1.0, isRadial > 0.0 ? 8.0 : 1e30);
  float ramp = sin(1.57079633 * clamp(min(reference.x + later, reference.y - later), 0.0, 1.0));
  float carrier = sin(6.28318531 * fract(reference.z + later)) *
                  (1.0 - blur * smoothstep(0.25, 0.5, perPixel));
  float tone = (peaks > 0.0 ? 1.0 : carrier) * ramp * ramp;
  float u = isTone > 0.0 ? tone : exp(-min(widths * widths / 2.0, 80.0));
  if (signalScale > 0.0) {
    u = textureLod(signal, vec2(0.5 + signalScale * later, 0.5), 0.0).r *
        (1.0 - blur * smoothstep(0.25, 0.5, perPixel));
  }
  // It does not fade with distance, so it takes no weight to make up for that.
  vec2 shown = shade(position, radius, lag) * vec2(u, 1.0);
  value = ring < 1.0 || isRadial == 0.0
              ? dot(shown, radius < gains.z ? vec2(gains.x, edgeGains.x) : vec2(gains.y, edgeGains.y))
              : 0.0;
}
