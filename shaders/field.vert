#version 330 core
// Hands field.frag its constants as flat inputs. Mesa's software driver reads those seven times
// faster than uniforms, which would take a third of the frame. They go in interface blocks, because
// some drivers refuse a struct between stages. WebGL has no such blocks, and keeps to uniforms.
// The fragment shaders say what they mean.

vec2 placeCorner();
// From cut_cell.vert or no_instance.vert.
void handOnInstance();

#ifndef GL_ES
struct PassValues {
  vec2 middle, offsetPerPixel, rings, behindRange;
  vec3 volumeScale, volumeShift;
  vec4 sector;
  vec3 columns;
  float age, inverseFarLength, referenceBehind, valueScale, squared, kind, bend, fixedValue, spherical;
};

struct CameraValues {
  vec2 center;
  float centerRadius, relativeReach, reach;
};

uniform PassValues givenPass;
uniform CameraValues givenCamera;

out Pass {
  flat vec2 middle, offsetPerPixel, rings, behindRange;
  flat vec3 volumeScale, volumeShift;
  flat vec4 sector;
  flat vec3 columns;
  flat float age, inverseFarLength, referenceBehind, valueScale, squared, kind, bend, fixedValue,
      spherical;
} pass;

out Camera {
  flat vec2 center;
  flat float centerRadius, relativeReach, reach;
} camera;
#endif

void main() {
  placeCorner();
  handOnInstance();
#ifndef GL_ES
  pass.middle = givenPass.middle;
  pass.offsetPerPixel = givenPass.offsetPerPixel;
  pass.rings = givenPass.rings;
  pass.behindRange = givenPass.behindRange;
  pass.volumeScale = givenPass.volumeScale;
  pass.volumeShift = givenPass.volumeShift;
  pass.sector = givenPass.sector;
  pass.columns = givenPass.columns;
  pass.age = givenPass.age;
  pass.inverseFarLength = givenPass.inverseFarLength;
  pass.referenceBehind = givenPass.referenceBehind;
  pass.valueScale = givenPass.valueScale;
  pass.squared = givenPass.squared;
  pass.kind = givenPass.kind;
  pass.bend = givenPass.bend;
  pass.fixedValue = givenPass.fixedValue;
  pass.spherical = givenPass.spherical;
  camera.center = givenCamera.center;
  camera.centerRadius = givenCamera.centerRadius;
  camera.relativeReach = givenCamera.relativeReach;
  camera.reach = givenCamera.reach;
#endif
}
