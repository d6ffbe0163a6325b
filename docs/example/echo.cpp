// Sends a pulse at a hard disc, and prints when its echo peaks back at the source.
#include <field/probe.h>
#include <io/input_error.h>
#include <scene/validate.h>
#include <solver/plan.h>

#include <algorithm>
#include <iostream>
#include <vector>

int main() {
  using namespace farwave;
  const Vec2 source{-0.75, 0};
  Scene scene;
  scene.sources.emplace_back(Pulse{.center = source, .sigma = 0.04});
  scene.obstacles.push_back({Circle{.center = {0, 0}, .radius = 0.25}, Boundary::Hard});

  std::vector<ProbePoint> points;
  for (int step = 50; step <= 200; ++step) points.push_back({source, step / 100.0});

  try {
    validateScene(scene);
    const Plan plan = makePlan(scene, {.quality = Quality::Normal});
    const std::vector<double> u = probe(plan, points).values;
    const auto peak = std::max_element(u.begin(), u.end());
    std::cout << "The echo peaks at t = " << points[peak - u.begin()].t << '\n';
  } catch (const InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
