#pragma once

namespace farwave {

// Two numbers as close as doubles allow, on either side of a change.
struct Bracket {
  double before;
  double after;
};

// Where a condition that is false at `low` turns true, or `high` if it never does.
template <typename Condition>
Bracket bisect(double low, double high, const Condition& holdsAt) {
  // The bits of a double.
  constexpr int halvings = 52;
  for (int step = 0; step < halvings; ++step) {
    const double middle = (low + high) / 2;
    (holdsAt(middle) ? high : low) = middle;
  }
  return {low, high};
}

}  // namespace farwave
