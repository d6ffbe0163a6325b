#include "solver/steady/factors.h"

#include <algorithm>

#include "platform/memory.h"
#include "platform/parallel.h"
#include "platform/stopped.h"
#include "solver/tail/bessel.h"

namespace farwave {
namespace {

constexpr std::ptrdiff_t panelWidth = 8;

// Without the care for infinities that makes the standard product slow.
Factors::Complex times(Factors::Complex a, Factors::Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

// target −= L·D·Lᵀ, for some rows of columns that are done. The pivots are the 1/D of those.
void subtractSquare(Block target, ConstBlock done, ConstBlock pivots) {
  constexpr double leastWorkForThreads = 2e6;
  const std::ptrdiff_t depth = done.columns;
  if (depth == 0 || target.columns == 0) return;
  const bool isLarge = 1.0 * target.rows * target.columns * depth > leastWorkForThreads;
  const std::ptrdiff_t width = isLarge ? 96 : target.columns;
  const auto subtractStrip = [&](int strip) {
    const std::ptrdiff_t first = strip * width;
    const std::ptrdiff_t count = std::min(width, target.columns - first);
    Eigen::MatrixXcd scaled(depth, count);
    for (std::ptrdiff_t k = 0; k < depth; ++k) {
      const Factors::Complex pivot = reciprocal(pivots.at(k, k));
      for (std::ptrdiff_t j = 0; j < count; ++j) scaled(k, j) = times(done.at(first + j, k), pivot);
    }
    subtractLowerProduct(target.part(first, first, target.rows - first, count),
                         done.part(first, 0, target.rows - first, depth), blockOf(scaled));
  };
  isLarge ? parallelFor(static_cast<int>((target.columns + width - 1) / width), subtractStrip)
          : subtractStrip(0);
}

void eliminate(Block columns) {
  if (columns.columns > panelWidth) {
    const std::ptrdiff_t half = (columns.columns / 2 + panelWidth - 1) / panelWidth * panelWidth;
    const Block rest = columns.part(half, half, columns.rows - half, columns.columns - half);
    eliminate(columns.part(0, 0, columns.rows, half));
    subtractSquare(rest, columns.part(half, 0, rest.rows, half), columns);
    return eliminate(rest);
  }
  std::array<Factors::Complex, panelWidth> pivots{};
  std::array<Factors::Complex, panelWidth> scaled{};
  for (std::ptrdiff_t j = 0; j < columns.columns; ++j) {
    for (std::ptrdiff_t k = 0; k < j; ++k) scaled[k] = times(columns.at(j, k), pivots[k]);
    if (j > 0)
      subtractColumns(&columns.at(j, j), columns.part(j, 0, columns.rows - j, j), scaled.data());
    pivots[j] = std::norm(columns.at(j, j)) > 1e-200 ? columns.at(j, j) : 1e-14;
    const Factors::Complex inverse = columns.at(j, j) = reciprocal(pivots[j]);
    for (std::ptrdiff_t i = j + 1; i < columns.rows; ++i)
      columns.at(i, j) = times(columns.at(i, j), inverse);
  }
}

}  // namespace

struct Factors::Job {
  const ColumnReader& read;
  const std::stop_token& stop;
  std::vector<Eigen::MatrixXcd> updates;  // what each front leaves on its border
};

Factors::Factors(Dissection order) : order_(std::move(order)), offsets_{0} {
  for (const Dissection::Front& front : order_.fronts()) {
    const std::size_t rows = front.count + front.border.size();
    offsets_.push_back(offsets_.back() + rows * front.count);
    widest_ = std::max(widest_, rows);
    work_ += (std::pow(rows, 3) - std::pow(front.border.size(), 3)) / 6;
  }
}

Block Factors::columnsOf(int front) const {
  const Dissection::Front& own = order_.fronts()[front];
  const std::ptrdiff_t rows = own.count + std::ssize(own.border);
  return {storage_.get() + offsets_[front], rows, own.count, rows};
}

void Factors::assemble(int index, Job& job, Block update) const {
  const Dissection::Front& front = order_.fronts()[index];
  const Block columns = columnsOf(index);
  std::fill_n(columns.data, columns.rows * columns.columns, Complex(0));
  const auto placeOf = [&](int rank) -> std::ptrdiff_t {
    return rank < front.first + front.count
               ? rank - front.first
               : std::ranges::lower_bound(front.border, rank) - front.border.begin() + front.count;
  };
  Column entries;
  entries.reserve(16);
  for (int j = 0; j < front.count; ++j) {
    entries.clear();
    job.read(order_.rowOfRank()[front.first + j], entries);
    for (const auto& [row, value] : entries) {
      if (const int rank = order_.rankOfRow()[row]; rank >= front.first + j)
        columns.at(placeOf(rank), j) += value;
    }
  }
  std::vector<std::ptrdiff_t> places;
  for (const int child : front.children) {
    if (child < 0) continue;
    const Eigen::MatrixXcd left = std::move(job.updates[child]);
    places.resize(left.cols());
    std::ranges::transform(order_.fronts()[child].border, places.begin(), placeOf);
    for (Eigen::Index j = 0; j < left.cols(); ++j) {
      const std::ptrdiff_t shift = places[j] < front.count ? 0 : front.count;
      Complex* out = &(shift == 0 && front.count > 0 ? columns : update).at(0, places[j] - shift);
      for (Eigen::Index i = j; i < left.rows(); ++i) out[places[i] - shift] += left(i, j);
    }
  }
}

void Factors::factoriseTree(int front, Job& job) {
  constexpr int leastFrontsForThreads = 64;
  const Dissection::Front& own = order_.fronts()[front];
  const auto descend = [&](int side) {
    if (own.children[side] >= 0) factoriseTree(own.children[side], job);
  };
  if (front - own.firstDescendant > leastFrontsForThreads) {
    throwIfStopped(job.stop);
    parallelFor(2, descend);
  } else {
    for (const int side : {0, 1}) descend(side);
  }
  Eigen::MatrixXcd& update = job.updates[front];
  update.resize(std::ssize(own.border), std::ssize(own.border));
  // A tile of the product reaches a little above the diagonal.
  for (Eigen::Index j = 0; j < update.cols(); ++j)
    update.col(j).tail(update.rows() - std::max<Eigen::Index>(j - 24, 0)).setZero();
  assemble(front, job, blockOf(update));
  const Block columns = columnsOf(front);
  eliminate(columns);
  subtractSquare(blockOf(update), columns.part(own.count, 0, update.rows(), own.count), columns);
}

void Factors::factorise(const ColumnReader& read, const std::stop_token& stop) {
  if (!storage_) {
    storage_.reset(static_cast<Complex*>(::operator new(offsets_.back() * sizeof(Complex))));
    preferLargePages(storage_.get(), offsets_.back() * sizeof(Complex));
  }
  Job job{read, stop, std::vector<Eigen::MatrixXcd>(order_.fronts().size())};
  parallelFor(1, [&](int) { factoriseTree(static_cast<int>(order_.fronts().size()) - 1, job); });
}

Eigen::VectorXcd Factors::solve(const Eigen::VectorXcd& load) const {
  Eigen::VectorXcd x = load(order_.rowOfRank());
  std::vector<Complex> work(widest_ + 1);
  const int count = static_cast<int>(order_.fronts().size());
  for (int index = 0; index < count; ++index) {
    const Dissection::Front& front = order_.fronts()[index];
    const Block columns = columnsOf(index);
    std::fill_n(std::copy_n(x.data() + front.first, front.count, work.begin()), front.border.size(),
                0);
    for (std::ptrdiff_t first = 0; first < front.count; first += panelWidth) {
      const std::ptrdiff_t end = std::min<std::ptrdiff_t>(first + panelWidth, front.count);
      for (std::ptrdiff_t j = first; j < end; ++j) {
        for (std::ptrdiff_t i = j + 1; i < end; ++i) work[i] -= times(columns.at(i, j), work[j]);
        x[front.first + j] = times(work[j], columns.at(j, j));
      }
      subtractColumns(&work[end], columns.part(end, first, columns.rows - end, end - first),
                      &work[first]);
    }
    for (std::size_t i = 0; i < front.border.size(); ++i)
      x[front.border[i]] += work[front.count + i];
  }
  for (int index = count; index-- > 0;) {
    const Dissection::Front& front = order_.fronts()[index];
    const Block columns = columnsOf(index);
    std::copy_n(x.data() + front.first, front.count, work.begin());
    for (std::size_t i = 0; i < front.border.size(); ++i)
      work[front.count + i] = x[front.border[i]];
    for (std::ptrdiff_t end = front.count; end > 0; end -= panelWidth) {
      const std::ptrdiff_t first = std::max<std::ptrdiff_t>(end - panelWidth, 0);
      subtractDots(&work[first], columns.part(end, first, columns.rows - end, end - first),
                   &work[end]);
      for (std::ptrdiff_t j = end; j-- > first;) {
        for (std::ptrdiff_t i = j + 1; i < end; ++i) work[j] -= times(columns.at(i, j), work[i]);
      }
    }
    std::copy_n(work.begin(), front.count, x.data() + front.first);
  }
  return x(order_.rankOfRow());
}

}  // namespace farwave
