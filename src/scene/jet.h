#pragma once

// The whole library would include control of the rounding mode, which WebAssembly lacks.
#include <boost/numeric/interval/arith.hpp>
#include <boost/numeric/interval/arith2.hpp>
#include <boost/numeric/interval/arith3.hpp>
#include <boost/numeric/interval/checking.hpp>
#include <boost/numeric/interval/compare.hpp>
#include <boost/numeric/interval/constants.hpp>
#include <boost/numeric/interval/interval.hpp>
#include <boost/numeric/interval/policies.hpp>
#include <boost/numeric/interval/rounded_arith.hpp>
#include <boost/numeric/interval/rounded_transc.hpp>
#include <boost/numeric/interval/rounding.hpp>
#include <boost/numeric/interval/transc.hpp>
#include <boost/numeric/interval/utility.hpp>
#include <span>
#include <string_view>

// Automatic differentiation on intervals (Moore, Interval Analysis, 1966), to second order along
// one variable.
namespace farwave {

// Rounding is not directed. What it loses is far below anything that a solve can resolve.
using Interval =
    boost::numeric::interval<double,
                             boost::numeric::interval_lib::policies<
                                 boost::numeric::interval_lib::save_state_nothing<
                                     boost::numeric::interval_lib::rounded_transc_exact<double>>,
                                 boost::numeric::interval_lib::checking_base<double>>>;

// Encloses a function on a box. The derivatives are those of its smooth pieces.
struct Jet {
  Interval value{0};
  Interval slope{0};
  Interval curvature{0};
  double jump = 0;  // the most that it can jump at one place

  [[nodiscard]] bool varies() const;
};

using JetFunction = Jet (*)(std::span<const Jet> arguments);

// By the name of a Formula::Step. A name that it does not know may give any value.
JetFunction jetFunction(std::string_view name);

// Makes whatever is not a number, as after ∞ − ∞ or outside a function's domain, unbounded.
Jet withoutNaNs(const Jet& jet);

}  // namespace farwave
