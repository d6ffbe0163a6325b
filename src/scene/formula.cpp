#include "scene/formula.h"

#include <fmt/format.h>
#include <muParser.h>

#include <cmath>
#include <numbers>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

constexpr std::size_t maxLength = 4'000;

// In muparser's spelling: lower case, and ^ for a power.
std::string normalised(std::string_view text) {
  std::string formula = lowerCase(text);
  for (std::size_t at = formula.find("**"); at != std::string::npos; at = formula.find("**", at)) {
    formula.replace(at, 2, "^");
  }
  return formula;
}

bool assigns(std::string_view text) {
  for (std::size_t at = text.find_first_of("<>!="); at != std::string_view::npos;
       at = text.find_first_of("<>!=", at + 1)) {
    if (text.substr(at + 1).starts_with('=')) {
      ++at;
    } else if (text[at] == '=') {
      return true;
    }
  }
  return false;
}

void defineLibrary(mu::Parser& parser) {
  parser.ClearConst();
  for (const char* name : {"pi", "_pi"}) parser.DefineConst(name, std::numbers::pi);
  for (const char* name : {"e", "_e"}) parser.DefineConst(name, std::numbers::e);
  parser.DefineFun(
      "floor", +[](double a) { return std::floor(a); });
  parser.DefineFun(
      "ceil", +[](double a) { return std::ceil(a); });
  // muparser's own round halves up, and lose their digits for small or negative arguments.
  parser.DefineFun(
      "rint", +[](double a) { return std::nearbyint(a); });
  parser.DefineFun(
      "asinh", +[](double a) { return std::asinh(a); });
  parser.DefineFun(
      "acosh", +[](double a) { return std::acosh(a); });
  parser.DefineFun(
      "atanh", +[](double a) { return std::atanh(a); });
  parser.DefineFun(
      "log2", +[](double a) { return std::log2(a); });
  parser.DefineFun(
      "erf", +[](double a) { return std::erf(a); });
  parser.DefineFun(
      "pow", +[](double a, double b) { return std::pow(a, b); });
  parser.DefineFun(
      "hypot", +[](double a, double b) { return std::hypot(a, b); });
  parser.DefineFun(
      "mod", +[](double a, double b) { return a - b * std::floor(a / b); });
}

std::string describe(const mu::ParserError& error) {
  if (error.GetCode() == mu::ecUNASSIGNABLE_TOKEN) {
    return fmt::format("{} is not a known variable, function or operator",
                       excerpt(trimmed(error.GetToken())));
  }
  std::string cause = lowerCase(singleLine(error.GetMsg()));
  if (cause.ends_with('.')) cause.pop_back();
  return cause;
}

// The bytecode knows a function only by its address. The two signs have no names.
void addCall(const mu::Parser& parser, const mu::SToken& token, std::vector<Formula::Step>& steps) {
  for (const auto& [name, function] : parser.GetFunDef()) {
    if (function.GetAddr() == reinterpret_cast<void*>(token.Fun.cb._pRawFun)) {
      steps.push_back({name, std::abs(token.Fun.argc)});
      return;
    }
  }
  if (token.Fun.cb.call_fun<1>(1.0) < 0) steps.push_back({"negate", 1});
}

}  // namespace

// The parser holds the addresses of the variables, so this never moves.
struct Formula::Compiled {
  std::string text;
  double x = 0;
  double y = 0;
  double z = 0;
  double t = 0;
  Space space = Space::Plane;
  bool usesTime = false;
  bool usesPosition = false;
  mu::Parser parser;
};

Formula::Formula(const std::string& text, Space space) : compiled_(std::make_unique<Compiled>()) {
  const auto refusal = [&text](std::string_view cause) {
    return InputError(fmt::format("the formula {} does not parse: {}", excerpt(text), cause));
  };
  if (text.size() > maxLength) {
    throw refusal(fmt::format("it is longer than the limit of {} characters", maxLength));
  }
  if (trimmed(text).empty()) throw refusal("it is empty");
  if (assigns(text)) throw refusal("= would assign; write only the right-hand side, or use ==");
  if (text.find('"') != std::string::npos) throw refusal("it holds a quotation mark");

  compiled_->text = text;
  compiled_->space = space;
  mu::Parser& parser = compiled_->parser;
  try {
    defineLibrary(parser);
    // The optimiser truncates the constant operands of these to whole numbers.
    parser.EnableOptimizer(text.find_first_of("&|") == std::string::npos);
    parser.DefineVar("x", &compiled_->x);
    parser.DefineVar("y", &compiled_->y);
    if (space == Space::Full) parser.DefineVar("z", &compiled_->z);
    parser.DefineVar("t", &compiled_->t);
    parser.SetExpr(normalised(text));
    // The first evaluation compiles, and names an unknown word better than the listing would.
    parser.Eval();
    const mu::varmap_type& used = parser.GetUsedVar();
    compiled_->usesTime = used.contains("t");
    compiled_->usesPosition = used.contains("x") || used.contains("y") || used.contains("z");
  } catch (const mu::ParserError& error) {
    throw refusal(describe(error));
  }
  if (parser.GetNumResults() != 1) throw refusal("it is a list; write decimals with a point");
}

Formula::Formula(const Formula& other) : Formula(other.compiled_->text, other.compiled_->space) {}
Formula::Formula(Formula&& other) noexcept = default;
Formula& Formula::operator=(const Formula& other) { return *this = Formula(other); }
Formula& Formula::operator=(Formula&& other) noexcept = default;
Formula::~Formula() = default;

double Formula::operator()(Vec2 x, double t) {
  compiled_->x = x.x;
  compiled_->y = x.y;
  compiled_->t = t;
  return compiled_->parser.Eval();
}

double Formula::at(Vec3 place) {
  compiled_->z = place.z;
  return (*this)(Vec2(place));
}

bool Formula::usesTime() const { return compiled_->usesTime; }
bool Formula::usesPosition() const { return compiled_->usesPosition; }

std::vector<Formula::Step> Formula::steps() const {
  const mu::Parser& parser = compiled_->parser;
  parser.Eval();  // listing the variables has discarded the bytecode
  const auto variable = [this](const mu::SToken& token) {
    return Step{token.Val.ptr == &compiled_->x ? "x" : token.Val.ptr == &compiled_->y ? "y" : "t"};
  };
  const auto number = [](double value) { return Step{"", 0, value}; };
  std::vector<Step> steps;
  for (const mu::SToken* token = parser.GetByteCode().GetBase(); token->Cmd != mu::cmEND; ++token) {
    if (token->Cmd <= mu::cmLOR) {
      steps.push_back({parser.GetOprtDef()[token->Cmd], 2});
    } else if (token->Cmd == mu::cmENDIF) {
      steps.push_back({"?", 3});
    } else if (token->Cmd == mu::cmVAL) {
      steps.push_back(number(token->Val.data2));
    } else if (token->Cmd == mu::cmVAR) {
      steps.push_back(variable(*token));
    } else if (token->Cmd >= mu::cmVARPOW2 && token->Cmd <= mu::cmVARPOW4) {
      steps.insert(steps.end(),
                   {variable(*token), number(token->Cmd - mu::cmVARPOW2 + 2), {"^", 2}});
    } else if (token->Cmd == mu::cmVARMUL) {
      steps.insert(steps.end(), {variable(*token),
                                 number(token->Val.data),
                                 {"*", 2},
                                 number(token->Val.data2),
                                 {"+", 2}});
    } else if (token->Cmd == mu::cmFUNC) {
      addCall(parser, *token, steps);
    }
  }
  return steps;
}

}  // namespace farwave
