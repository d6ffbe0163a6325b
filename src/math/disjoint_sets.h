#pragma once

#include <boost/pending/disjoint_sets.hpp>

namespace farwave {

// Of the integers below a count, each alone at first.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : sets_(count) {}

  void join(int a, int b) { sets_.union_set(a, b); }
  int find(int member) { return static_cast<int>(sets_.find_set(member)); }

 private:
  boost::disjoint_sets_with_storage<> sets_;
};

}  // namespace farwave
