#version 330 core
// Tells walled_reading.frag which cell a rectangle is drawn for.

layout(location = 1) in vec4 givenCell;

flat out vec4 cutCell;

void handOnInstance() { cutCell = givenCell; }
