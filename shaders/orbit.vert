#version 330 core
// A surface of a scene in full three dimensions. Places are in pixels from the pivot.

layout(location = 0) in vec3 givenPlace;
layout(location = 1) in vec3 givenNormal;

uniform vec3 modelX;
uniform vec3 modelY;
uniform vec3 modelZ;
uniform vec3 modelOffset;
uniform vec3 viewX;
uniform vec3 viewY;
uniform vec3 viewZ;

out vec3 own;  // as it was given
out vec3 place;
out vec3 normal;

void main() {
  mat3 model = mat3(modelX, modelY, modelZ);
  own = givenPlace;
  place = model * givenPlace + modelOffset;
  // A box is stretched only along its normals.
  normal = mat3(normalize(modelX), normalize(modelY), normalize(modelZ)) * givenNormal;
  gl_Position = vec4(mat3(viewX, viewY, viewZ) * place, 1.0);
}
