#include "math/nonnegative.h"

#include <Eigen/QR>
#include <algorithm>

namespace farwave {
namespace {

// Moves towards the best fit by the columns in use, and drops those that reach 0 on the way.
void descend(const Eigen::MatrixXd& matrix, const Eigen::VectorXd& wanted, std::vector<int>& used,
             Eigen::VectorXd& weights) {
  while (!used.empty()) {
    const Eigen::MatrixXd chosen = matrix(Eigen::all, used);
    const Eigen::VectorXd best = chosen.colPivHouseholderQr().solve(wanted);
    double share = 1;
    int blocking = -1;
    for (int i = 0; i < best.size(); ++i) {
      const double now = weights[used[i]];
      const double reach = now > 0 ? now / (now - best[i]) : 0;
      if (best[i] > 0 || reach > share) continue;
      share = reach;
      blocking = i;
    }
    weights(used) += share * (best - weights(used));
    if (blocking < 0) return;
    weights[used[blocking]] = 0;
    used.erase(used.begin() + blocking);
  }
}

}  // namespace

std::vector<double> nonNegativeLeastSquares(std::span<const double> columns,
                                            std::span<const double> wanted) {
  // A column that would take less than this share off the misfit is not worth having.
  constexpr double leastUse = 1e-4;
  constexpr double closeEnough = 1e-5;
  const Eigen::VectorXd target = Eigen::VectorXd::Map(wanted.data(), std::ssize(wanted));
  Eigen::MatrixXd matrix =
      Eigen::MatrixXd::Map(columns.data(), target.size(), std::ssize(columns) / target.size());
  const Eigen::VectorXd scales = matrix.colwise().norm().cwiseMax(1e-300).cwiseInverse();
  matrix = matrix * scales.asDiagonal();
  Eigen::VectorXd weights = Eigen::VectorXd::Zero(matrix.cols());
  std::vector<int> used;
  for (Eigen::Index round = 0; round < 4 * std::min(matrix.rows(), matrix.cols()); ++round) {
    const Eigen::VectorXd misfit = target - matrix * weights;
    int steepest = 0;
    const double use = (matrix.transpose() * misfit).maxCoeff(&steepest);
    if (use <= leastUse * misfit.norm() || misfit.norm() < closeEnough * target.norm()) break;
    used.push_back(steepest);
    descend(matrix, target, used, weights);
  }
  weights = weights.cwiseMax(0).cwiseProduct(scales);
  return {weights.begin(), weights.end()};
}

}  // namespace farwave
