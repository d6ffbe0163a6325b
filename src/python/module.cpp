// farwave._core. Arrays pass as buffers, so that one build serves every version of NumPy.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <future>
#include <map>

#include "cli/solve_arguments.h"
#include "field/cross_section.h"
#include "field/second_plan.h"
#include "io/input_error.h"
#include "python/questions.h"
#include "render/image.h"
#include "scene/scene_file.h"

namespace farwave::python {
namespace {

namespace py = pybind11;
using Flags = std::map<std::string, std::string>;

// Options are keyword arguments here.
class PythonVocabulary : public Vocabulary {
  [[nodiscard]] std::string_view flag() const override { return ""; }
};

const char* categoryOf(const Diagnostic& diagnostic) {
  if (diagnostic.code < Code::FrontBlurred) return "scene";
  if (diagnostic.code < Code::SingleChartDeclined) return "resolution";
  return diagnostic.code < Code::ToleranceMissed ? "method" : "shortfall";
}

using ItemTuple = std::tuple<int, std::size_t, std::string>;

// From the data that the program prints.
Diagnostic diagnosticFrom(int code, const std::vector<ItemTuple>& items,
                          const std::vector<double>& values, int advice) {
  Diagnostic diagnostic{static_cast<Code>(code), {}, values, static_cast<Advice>(advice)};
  for (const auto& [list, index, key] : items)
    diagnostic.items.push_back({static_cast<ItemRef::List>(list), index, key});
  return diagnostic;
}

std::vector<ItemTuple> itemsOf(const Diagnostic& diagnostic) {
  std::vector<ItemTuple> items;
  for (const auto& [list, index, key] : diagnostic.items)
    items.emplace_back(static_cast<int>(list), index, key);
  return items;
}

// The work has a thread of its own, so that this one can hear Ctrl-C.
template <class Work>
auto withoutInterpreter(Work work) {
  std::stop_source stop;
  const py::gil_scoped_release released;
  ProgressLine line("Solving");
  auto result = std::async(std::launch::async, [&] {
    return work(SolveControl{stop.get_token(), [&](double fraction) { line.update(fraction); }});
  });
  while (result.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    const py::gil_scoped_acquire acquired;
    if (PyErr_CheckSignals() == 0) continue;
    stop.request_stop();
    throw py::error_already_set();
  }
  try {
    return result.get();
  } catch (const Refusal& refusal) {
    throw InputError(PythonVocabulary().describe(refusal.diagnostic()));
  }
}

// The lines of a text that the user never saw are no help.
Scene sceneFrom(const std::string& text, SceneCheck check) {
  try {
    return parseScene(text, "scene", check);
  } catch (const InputError& error) {
    constexpr std::string_view onlyLine = "scene: line 1: ";
    const std::string message = error.what();
    if (!message.starts_with(onlyLine)) throw;
    throw InputError("scene: " + message.substr(onlyLine.size()));
  }
}

SolveOptions optionsFrom(const Flags& flags) {
  SolveArguments arguments;
  for (const Option& option : withSolveOptions(arguments, steadyOptions(arguments))) {
    try {
      if (const auto flag = flags.find(option.name); flag != flags.end()) option.read(flag->second);
    } catch (const InputError& error) {
      throw InputError(option.name + ": " + error.what());
    }
  }
  return arguments.options;
}

// A plan, which may be the second one of an estimate.
struct Planned {
  std::variant<Plan, SecondPlan> held;

  [[nodiscard]] const Plan& plan() const {
    return held.index() == 0 ? std::get<Plan>(held) : std::get<SecondPlan>(held).plan;
  }
};

Planned planFor(const std::string& text, const Flags& flags) {
  return withoutInterpreter([&](const SolveControl& control) {
    return Planned{makePlan(sceneFrom(text, SceneCheck::Solvable), optionsFrom(flags), control.stop)
                       .value_or(Plan{})};
  });
}

std::span<double> numbersOf(const py::buffer_info& buffer) {
  return {static_cast<double*>(buffer.ptr), static_cast<std::size_t>(buffer.size)};
}

template <Report (*ask)(const Question&)>
Report answer(const Planned& planned, const py::buffer& rows, const py::buffer& answers) {
  const py::buffer_info given = rows.request();
  const py::buffer_info found = answers.request(true);
  return withoutInterpreter([&](const SolveControl& control) {
    return ask({planned.plan(), numbersOf(given), numbersOf(found), control});
  });
}

Report errorsOf(const Planned& planned, const py::buffer& rows, const py::buffer& answers) {
  const std::span<const double> given = numbersOf(rows.request());
  const std::span<double> errors = numbersOf(answers.request(true));
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors[i] = std::get<SecondPlan>(planned.held).errorOf(given[2 * i], given[2 * i + 1]);
  return {};
}

std::pair<std::array<double, 4>, Report> crossSectionsOf(const Planned& planned,
                                                         std::optional<double> frequency) {
  if (frequency && !(*frequency > 0 && std::isfinite(*frequency)))
    throw InputError("frequency: expected a positive number");
  const CrossSections sections = withoutInterpreter([&](const SolveControl& control) {
    return crossSections(planned.plan(), frequency, control).value_or(CrossSections{});
  });
  return {{sections.frequency, sections.scattering, sections.extinction, sections.backscattering},
          {sections.warnings, sections.accuracy}};
}

py::tuple decodePng(const std::string& png) {
  const Image image = imageFromPng({reinterpret_cast<const std::uint8_t*>(png.data()), png.size()});
  return py::make_tuple(
      py::bytes(reinterpret_cast<const char*>(image.bytes.data()), image.bytes.size()),
      image.size.x, image.size.y);
}

void define(py::module_& module) {
  module.attr("__version__") = FARWAVE_VERSION;
  module.attr("format_version") = sceneFormatVersion;
  py::register_exception<InputError>(module, "InputError", PyExc_ValueError).attr("__module__") =
      "farwave";
  // A scene with no source yet may be kept, as in the window.
  module.def("read", [](const std::string& path) {
    return formatScene(readScene(path, SceneCheck::Parts));
  });
  module.def("write", [](const std::string& path, const std::string& text) {
    writeScene(path, sceneFrom(text, SceneCheck::Parts));
  });
  module.def("reformat", [](const std::string& text) {
    return formatScene(sceneFrom(text, SceneCheck::Parts));
  });
  module.def("decode_png", decodePng);
  py::class_<Diagnostic>(module, "Diagnostic")
      .def(py::init(&diagnosticFrom))
      .def("__eq__", [](const Diagnostic& self, const Diagnostic& other) { return self == other; })
      .def("__str__", [](const Diagnostic& self) { return PythonVocabulary().describe(self); })
      .def_property_readonly("category", categoryOf)
      .def_property_readonly("items", itemsOf)
      .def_readonly("values", &Diagnostic::values);
  py::class_<Report>(module, "Report")
      .def_readonly("warnings", &Report::warnings)
      .def_readonly("errors", &Report::errors)
      .def_property_readonly("cell", [](const Report& self) { return self.accuracy.cell; })
      .def_property_readonly("error", [](const Report& self) { return self.accuracy.error; })
      .def_property_readonly("shortfall",
                             [](const Report& self) { return self.accuracy.shortfall; });
  py::class_<Planned>(module, "Plan")
      .def(py::init(&planFor))
      .def_property_readonly("cell", [](const Planned& self) { return self.plan().cell; })
      .def_property_readonly("center",
                             [](const Planned& self) {
                               return std::pair(self.plan().units.center.x,
                                                self.plan().units.center.y);
                             })
      .def_property_readonly("apex", [](const Planned& self) { return apexOf(self.plan()); })
      .def_property_readonly("radius", [](const Planned& self) { return self.plan().units.radius; })
      .def_property_readonly("warnings", [](const Planned& self) { return self.plan().warnings; })
      .def("second",
           [](const Planned& self, double cell) {
             return withoutInterpreter(
                 [&](const SolveControl&) { return Planned{SecondPlan(self.plan(), cell)}; });
           })
      .def("errors", errorsOf)
      .def("probe", answer<askProbe>)
      .def("kelvin", answer<askKelvin>)
      .def("far_field", answer<askFarField>)
      .def("far_spectrum", answer<askFarSpectrum>)
      .def("steady", answer<askSteady>)
      .def("steady_far_field", answer<askSteadyFarField>)
      .def("cross_sections", crossSectionsOf);
}

}  // namespace
}  // namespace farwave::python

PYBIND11_MODULE(_core, module) { farwave::python::define(module); }
