// The study of uniga-experiment, with operators that are written in Python.

#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "cli/experiment/outputs.hpp"
#include "comm/collectives.hpp"
#include "interrupt_watch.hpp"
#include "keywords.hpp"
#include "operators.hpp"
#include "support/files.hpp"
#if UNIGA_WITH_MPI
#include "comm/mpi/mpi_transport.hpp"
#endif

namespace uniga::python {
namespace {

/// A study's outputs by their names, and its warnings.
using StudyTexts = std::pair<std::map<std::string, std::string>, std::vector<std::string>>;

/// Only rank 0 gets the texts.
StudyTexts study_on(Transport& transport, StudyRequest& request, const std::function<bool()>& cancelled) {
  StudyPlan plan{request.options};
  std::vector<std::string> warnings;
  on_root(transport, [&] {
    check_study_outputs(request);
    plan = make_plan(
        request, [](const std::string& /*note*/) {}, warnings);
  });
  Study study = run_study(std::move(plan), transport, {.cancelled = cancelled});
  if (transport.rank() != 0) return {};
  const StudyOutputs outputs(request, std::move(study));
  outputs.for_each_file(write_file);
  if (const auto warning = outputs.unproved_warning()) warnings.push_back(*warning);
  if (ignores_operators(request.options)) warnings.emplace_back(kOperatorsIgnored);
  return {{{"summary", outputs.summary()},
           {".json", outputs.render(OutputKind::json)},
           {".csv", outputs.render(OutputKind::csv)},
           {".html", outputs.render(OutputKind::html)}},
          warnings};
}

StudyTexts study_on_ranks([[maybe_unused]] std::optional<int> communicator, StudyRequest& request,
                          const std::function<bool()>& cancelled) {
  const nb::gil_scoped_release unlocked;
#if UNIGA_WITH_MPI
  if (communicator) {
    MpiTransport transport(MPI_Comm_f2c(*communicator));
    try {
      StudyTexts texts = study_on(transport, request, cancelled);
      transport.drain();
      return texts;
    } catch (const std::exception&) {
      transport.drain();
      throw;
    }
  }
#endif
  SoloTransport transport;
  return study_on(transport, request, cancelled);
}

}  // namespace

void bind_study(nb::module_& module) {
  nb::class_<StudyRequest>(module, "StudyRequest")
      .def("__init__",
           [](StudyRequest* place, const std::vector<Keyword>& given) {
             StudyRequest request;
             const Program program = study_program(request);
             apply_settings(program, settings_of(given, program));
             new (place) StudyRequest(std::move(request));
           })
      // It works on a copy, which the functions of `calls`, a uniga._calls.Calls, then outlive.
      .def(
          "run",
          [](StudyRequest request, nb::handle calls, std::optional<int> communicator) {
            set_operators(request.options, nb::cast<nb::dict>(calls.attr("crossovers")),
                          nb::cast<nb::dict>(calls.attr("allocations")));
            const nb::object was_interrupted = calls.attr("was_interrupted");
            InterruptWatch watch(was_interrupted);
            try {
              return study_on_ranks(communicator, request, std::ref(watch));
            } catch (const std::exception&) {
              if (!watch()) throw;
              PyErr_SetNone(PyExc_KeyboardInterrupt);
              throw nb::python_error();
            }
          },
          nb::arg(), nb::arg().none());
}

}  // namespace uniga::python
