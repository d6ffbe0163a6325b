#version 330 core
// In place of cut_cell.vert, where a rectangle has nothing but its corners.

void handOnInstance() {}
