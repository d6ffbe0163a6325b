// farwave._core. Arrays pass as buffers, so that one build serves every version of NumPy.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <future>
#include <glm/geometric.hpp>
#include <map>

#include "cli/solve_arguments.h"
#include "field/cross_section.h"
#include "field/resonances.h"
#include "field/response.h"
#include "field/second_plan.h"
#include "io/input_error.h"
#include "python/questions.h"
#include "render/image.h"
#include "scene/geometry.h"
#include "scene/revolution.h"
#include "scene/scene_file.h"
#include "solver/planning/in_space.h"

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
    const std::filesystem::path here;
    return parseScene(text, "scene", check, &here);
  } catch (const InputError& error) {
    constexpr std::string_view line = "scene: line ";
    const std::string message = error.what();
    if (!message.starts_with(line) || text.find('\n') != std::string::npos) throw;
    throw InputError("scene" + message.substr(message.find(':', line.size())));
  }
}

SolveOptions optionsFrom(const Flags& flags) {
  SolveArguments arguments;
  for (const Option& option : withSolveOptions(arguments, steadyOptions(arguments))) {
    try {
      if (const auto flag = flags.find(option.name); flag != flags.end()) option.read(flag->second);
    } catch (const InputError& error) {
      throw InputError(option.name.substr(2) + ": " + error.what());
    }
  }
  return arguments.options;
}

// A scene and its plan, which may be the second one of an estimate. With no source it has none.
struct Planned {
  Scene scene;
  SolveOptions options;
  std::variant<std::monostate, Plan, SecondPlan> held = {};

  [[nodiscard]] Question question(const SolveControl& control = {}) const {
    const auto* second = std::get_if<SecondPlan>(&held);
    return {scene, options, second != nullptr ? &second->plan : std::get_if<Plan>(&held),
            {},    {},      control};
  }
  [[nodiscard]] const Plan& plan() const { return question().sounding(); }
};

Planned planFor(const std::string& text, const Flags& flags) {
  return withoutInterpreter([&](const SolveControl& control) {
    Planned planned{sceneFrom(text, SceneCheck::Silent), optionsFrom(flags)};
    const Scene& scene = planned.scene;
    if (scene.sources.empty() && scatters(scene) &&
        std::ranges::all_of(scene.obstacles, &std::string::empty, &Obstacle::value))
      return planned;
    if (const std::optional<SceneFault> fault = findFault(scene))
      throw InputError("scene: " + fault->message());
    planned.held = makePlan(scene, planned.options, control.stop).value_or(Plan{});
    return planned;
  });
}

Units unitsOfScene(const Planned& planned) {
  if (planned.held.index() != 0) return planned.plan().units;
  if (planned.scene.space == Space::Full) return unitsInSpace(planned.scene);
  const Bounds box = bounds(planned.scene);
  return {box.center(), glm::length(box.size()) / 2};
}

py::tuple centerOf(const Planned& planned) {
  const Units units = unitsOfScene(planned);
  if (units.space == Space::Full)
    return py::make_tuple(units.center.x, units.center.y, units.centerZ);
  return py::make_tuple(units.center.x, units.center.y);
}

const char* spaceOf(const Planned& planned) {
  if (planned.scene.space == Space::Full) return "3d";
  return planned.scene.space == Space::Plane ? "plane" : "axisymmetric";
}

Planned secondOf(const Planned& first, double cell) {
  return withoutInterpreter([&](const SolveControl&) {
    Planned second{first.scene, first.options};
    second.options.cell = first.held.index() == 0
                              ? cell / 1.4
                              : second.held.emplace<SecondPlan>(first.plan(), cell).plan.cell;
    second.options.grid.reset();
    second.options.tolerance.reset();
    return second;
  });
}

std::span<double> numbersOf(const py::buffer_info& buffer) {
  return {static_cast<double*>(buffer.ptr), static_cast<std::size_t>(buffer.size)};
}

template <class Ask>
Report answerBy(Ask ask, const Planned& planned, const py::buffer& rows,
                const py::buffer& answers) {
  const py::buffer_info given = rows.request();
  const py::buffer_info found = answers.request(true);
  return withoutInterpreter([&](const SolveControl& control) {
    Question question = planned.question(control);
    question.rows = numbersOf(given);
    question.answers = numbersOf(found);
    return ask(question);
  });
}

template <Report (*ask)(const Question&)>
Report answer(const Planned& planned, const py::buffer& rows, const py::buffer& answers) {
  return answerBy(ask, planned, rows, answers);
}

std::vector<FrequencyBand> bandsOf(double first, double last, bool octaves) {
  return bandsBetween({first, last}, octaves ? BandWidth::Octave : BandWidth::Third);
}

Report errorsOf(const Planned& planned, const py::buffer& rows, const py::buffer& answers) {
  const std::span<const double> given = numbersOf(rows.request());
  const std::span<double> errors = numbersOf(answers.request(true));
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors[i] = planned.held.index() == 0
                    ? given[2 * i]
                    : std::get<SecondPlan>(planned.held).errorOf(given[2 * i], given[2 * i + 1]);
  return {};
}

std::pair<std::vector<std::array<double, 2>>, Report> modesOf(const Planned& planned, double first,
                                                              double last) {
  const Resonances found = withoutInterpreter([&](const SolveControl& control) {
    return findResonances(planned.scene, planned.options, {first, last}, control)
        .value_or(Resonances{});
  });
  std::vector<std::array<double, 2>> rows;
  for (const auto& [frequency, q] : found.list) rows.push_back({frequency, q});
  return {rows, {found.warnings, found.accuracy}};
}

py::tuple decodePng(const std::string& png) {
  const Image image = imageFromPng({reinterpret_cast<const std::uint8_t*>(png.data()), png.size()});
  return py::make_tuple(
      py::bytes(reinterpret_cast<const char*>(image.bytes.data()), image.bytes.size()),
      image.size.x, image.size.y);
}

void definePlan(py::module_& module) {
  module.def("band_names", [](double first, double last, bool octaves) {
    std::vector<double> names;
    std::ranges::transform(bandsOf(first, last, octaves), std::back_inserter(names),
                           &FrequencyBand::nominal);
    return names;
  });
  py::class_<Planned>(module, "Plan")
      .def(py::init(&planFor))
      .def_property_readonly("cell",
                             [](const Planned& self) {
                               return self.held.index() == 0 ? self.options.cell.value_or(INFINITY)
                                                             : self.plan().cell;
                             })
      .def_property_readonly("center", centerOf)
      .def_property_readonly("space", spaceOf)
      .def_property_readonly("radius",
                             [](const Planned& self) { return unitsOfScene(self).radius; })
      .def_property_readonly("apex", [](const Planned& self) { return apexOf(self.plan()); })
      .def_property_readonly("warnings",
                             [](const Planned& self) {
                               return self.held.index() == 0 ? Diagnostics{} : self.plan().warnings;
                             })
      .def_property_readonly("frequencies",
                             [](const Planned& self) { return endlessFrequencies(self.scene); })
      .def_property_readonly(
          "reference", [](const Planned& self) { return self.scene.measures.referencePressure; })
      .def("text", [](const Planned& self) { return formatScene(self.scene); })
      .def("second", secondOf)
      .def("picking",
           [](const Planned& self, double frequency) {
             return withoutInterpreter([&](const SolveControl&) {
               return Planned{withOnlyEndless(self.scene, frequency), self.options};
             });
           })
      .def("errors", errorsOf)
      .def("events", answer<askEvents>)
      .def("kelvin", answer<askKelvin>)
      .def("far_spectrum", answer<askFarSpectrum>)
      .def("response", answer<askResponse>)
      .def("velocity", answer<askVelocity>)
      .def("radiation", answer<askRadiation>)
      .def("cross_sections", answer<askCrossSections>)
      .def("bands",
           [](const Planned& self, double first, double last, bool octaves, const py::buffer& rows,
              const py::buffer& answers) {
             return answerBy(
                 [&](const Question& question) {
                   return askBands(question, bandsOf(first, last, octaves));
                 },
                 self, rows, answers);
           })
      .def("modes", modesOf);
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
  module.def("in_three_dimensions", [](const std::string& text) {
    const Scene scene = sceneFrom(text, SceneCheck::Parts);
    try {
      return formatScene(inThreeDimensions(scene));
    } catch (const InputError& error) {
      throw InputError(std::string("scene: ") + error.what());
    }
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
      .def_readwrite("warnings", &Report::warnings)
      .def_readonly("errors", &Report::errors)
      .def_property_readonly("cell", [](const Report& self) { return self.accuracy.cell; })
      .def_property_readonly("error", [](const Report& self) { return self.accuracy.error; })
      .def_property_readonly("shortfall",
                             [](const Report& self) { return self.accuracy.shortfall; });
  definePlan(module);
}

}  // namespace
}  // namespace farwave::python

PYBIND11_MODULE(_core, module) { farwave::python::define(module); }
