// This is the module minlat._core, which python/minlat wraps and _core.pyi describes.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "io/result/version.hpp"
#include "io/text/strings.hpp"
#include "jobs/flags/keywords.hpp"
#include "python/background.hpp"
#include "python/tables.hpp"

namespace minlat::python {
namespace {

namespace py = pybind11;

// A call is a command's words, with the data in memory that some of them name.
struct Call {
  Words words;
  std::shared_ptr<std::map<std::string, Source>> given = std::make_shared<std::map<std::string, Source>>();
  std::shared_ptr<MatrixMetric> matrix = nullptr;

  void supply(ProblemOptions& options) const {
    options.given = given;
    options.given_matrix = matrix;
  }
};

template <class CommandOptions>
BackgroundRun::Command silently(int (*command)(const Process&, const CommandOptions&),
                                CommandOptions options) {
  options.run.quiet = true;
  options.run.outputs.prints = false;
  return [=](const Process& process, const Warn& warn) {
    CommandOptions own = options;
    own.run.outputs.warn = warn;
    command(process, own);
  };
}

std::unique_ptr<BackgroundRun> start(const Call& call, const std::string& command, bool reports_steps) {
  if (command == "resume")
    return std::make_unique<BackgroundRun>(silently(resume, parse_resume(call.words)), reports_steps);
  SolveOptions options = command == "solve" ? parse_solve(call.words) : parse_schedule(call.words);
  call.supply(options.problem);
  return std::make_unique<BackgroundRun>(silently(command == "solve" ? find_routes : schedule, options),
                                         reports_steps);
}

// The checks, and the warnings about the input.
auto check(const Call& call) {
  VerifyOptions options = parse_verify(call.words);
  call.supply(options.problem);
  std::vector<std::string> warnings;
  std::vector<std::pair<bool, std::string>> checks;
  for (const Check& one :
       checks_of(options, [&](const std::string& sentence) { warnings.push_back(for_terminal(sentence)); }))
    checks.emplace_back(one.passed, for_terminal(one.sentence));
  return std::pair(checks, warnings);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 wants this signature
void translate(std::exception_ptr thrown) {
  const auto raise = [](const char* kind, const std::exception& error) {
    PyErr_SetObject(py::module_::import("minlat._errors").attr(kind).ptr(),
                    py::str(for_terminal(with_flag_names(error.what()))).ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const UsageError& error) {
    raise("UsageError", error);
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const FileError& error) {
    raise("FileError", error);
  }
}

void define(py::module_& module) {
  using WithoutGil = py::call_guard<py::gil_scoped_release>;
  py::register_local_exception_translator(translate);
  module.attr("version") = std::string(version());
  module.def("flags_of", flags_of);
  py::class_<Answer, std::shared_ptr<Answer>>(module, "Answer")
      .def("text", &Answer::text, WithoutGil())
      .def("write", &Answer::write, WithoutGil())
      .def("visits", &Answer::visits);
  py::class_<BackgroundRun>(module, "Run")
      .def("await_news",
           [](BackgroundRun& run, double seconds) {
             const BackgroundRun::News news = [&] {
               const py::gil_scoped_release released;
               return run.await_news(seconds);
             }();
             py::list warnings;
             for (const std::string& warning : news.warnings) warnings.append(for_terminal(warning));
             return py::make_tuple(news.steps, warnings, news.is_over);
           })
      .def("stop", &BackgroundRun::stop)
      .def("answer", &BackgroundRun::answer, WithoutGil())
      .def("raise_error", &BackgroundRun::raise_error, WithoutGil());
  py::class_<Call>(module, "Call")
      .def(py::init())
      .def("add_word", [](Call& call, const std::string& word) { call.words.push_back(word); })
      .def("add_text", [](Call& call, const std::string& name,
                          const std::string& text) { call.given->emplace(name, Source(name, text)); })
      .def("add_table", [](Call& call, const std::string& name,
                           const py::dict& columns) { call.given->emplace(name, table_of(name, columns)); })
      .def("add_matrix",
           [](Call& call, const py::object& rows) {
             call.matrix = std::make_shared<MatrixMetric>(matrix_of(rows));
           })
      .def("start", start)
      .def("check", check, WithoutGil());
}

}  // namespace
}  // namespace minlat::python

PYBIND11_MODULE(_core, module) { minlat::python::define(module); }
