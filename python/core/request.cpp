// An instance with its options, and the solve of it.

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "cli/solver/outputs.hpp"
#include "cli/solver/request.hpp"
#include "interrupt_watch.hpp"
#include "operators.hpp"
#include "problem/enum_names.hpp"
#include "read/order/shifts.hpp"
#include "solution.hpp"
#include "uniga/data.hpp"
#include "uniga/solve.hpp"
#include "write/export.hpp"
#if UNIGA_WITH_MPI
#include "uniga/mpi.hpp"
#endif

namespace uniga::python {
namespace {

/// Runs the solver with the functions of `calls`, a uniga._calls.Calls. Ranks other than 0 have no instance.
Result run(const LoadedInstance* loaded, Options options, nb::handle calls,
           [[maybe_unused]] std::optional<int> communicator) {
  const auto crossovers = nb::cast<nb::dict>(calls.attr("crossovers"));
  const auto allocations = nb::cast<nb::dict>(calls.attr("allocations"));
  const nb::object on_progress = calls.attr("on_progress");
  const nb::object was_interrupted = calls.attr("was_interrupted");
  set_operators(options, crossovers, allocations);
  InterruptWatch watch(was_interrupted);
  Callbacks callbacks{.cancelled = std::ref(watch)};
  if (loaded != nullptr && !on_progress.is_none()) {
    callbacks.on_progress = [&](const Progress& now) {
      const nb::gil_scoped_acquire lock;
      const Instance& instance = loaded->instance;
      const bool has_schedule = now.makespan != Time::never();
      const bool of_tardiness = options.objective.is_tardiness();
      on_progress(now.seconds, has_schedule ? instance.exact(now.makespan) : "", instance.exact(now.bound),
                  std::string(name_of(now.source)), now.island,
                  of_tardiness && has_schedule ? instance.exact_tardiness(now.tardiness) : "",
                  of_tardiness ? instance.exact_tardiness(now.tardiness_bound) : "");
    };
  }
  const nb::gil_scoped_release unlocked;
#if UNIGA_WITH_MPI
  if (communicator && loaded == nullptr)
    return solve(MPI_Comm_f2c(*communicator), nullptr, options, callbacks);
  if (communicator) return solve_loaded(MPI_Comm_f2c(*communicator), *loaded, options, callbacks);
#endif
  if (loaded == nullptr) throw InputError("only a rank of a communicator can do without an instance");
  return solve_loaded(*loaded, options, callbacks);
}

std::vector<std::string> labels(const Names& names) {
  std::vector<std::string> all;
  all.reserve(names.size());
  for (std::size_t index = 0; index < names.size(); ++index) all.push_back(names.label(index));
  return all;
}

struct Request {
  SolveCommand command;
  Keywords keywords;
  data::Loaded input;
  bool numbers_jobs = false;  ///< Their names are only their numbers from 0, which files do not use.

  static Request of_file(const std::string& path, const std::vector<Keyword>& given, bool machines_optional) {
    SolveCommand command;
    command.instance = path;
    command.read.machines_optional = machines_optional;
    command.read.keep_columns = true;  // Whether a table is saved is known only after the solve.
    Keywords keywords = Keywords::apply(given, command);
    LoadedInstance loaded = load_request(command);
    return {std::move(command), std::move(keywords), {std::move(loaded), {}, {}}};
  }

  static Request of_rows(const data::Rows& jobs, const data::Rows* machines, const data::Rows* setups,
                         const data::Rows* breaks, const std::vector<Keyword>& given) {
    SolveCommand command;
    Keywords keywords = Keywords::apply(given, command);
    std::optional<data::Loaded> input;
    LoadedInstance loaded = load_request(command, [&](const ReadOptions& options) {
      return std::move(
          input.emplace(data::load_with_order(jobs, machines, {setups, breaks}, options)).loaded);
    });
    loaded.source = "input";
    input.value().loaded = std::move(loaded);
    const bool numbers_jobs =
        jobs.names.empty() && !input.value().jobs.name_column && command.read.tests.empty();
    return {std::move(command), std::move(keywords), std::move(input).value(), numbers_jobs};
  }

  /// So that no result is lost to a mistyped path.
  void check_outputs() const { Outputs({}, command, {}).check_fit(input.loaded); }

  /// Goes on from a result in memory. The keywords could not carry that, so `limits` has those of its limits.
  void start_from(const Solution& earlier, const std::vector<Keyword>& limits) {
    const Keywords added = Keywords::apply(limits, command);
    keywords.names.insert(keywords.names.end(), added.names.begin(), added.names.end());
    keywords.values.insert(keywords.values.end(), added.values.begin(), added.values.end());
    LoadedInstance& loaded = input.loaded;
    // A list's positions are no names by which a job could be found in a longer or shorter list.
    const bool is_alike = earlier.loaded.instance.job_count() == loaded.instance.job_count();
    EarlierPlan plan = plan_of(earlier.loaded, earlier.result.schedule);
    for (Job job = 0; is_alike && earlier.loaded.job_names.empty() && !loaded.job_names.empty() &&
                      job < loaded.instance.job_count();
         ++job)
      plan.job_names.push_back(std::to_string(job));
    replan(loaded, command.options, plan, command.limits, command.read);
  }

  /// This uses the request up.
  Solution solve(nb::handle calls, std::optional<int> communicator) {
    Result result = run(&input.loaded, command.options, calls, communicator);
    if (ignores_operators(result.options)) result.warnings.emplace_back(kOperatorsIgnored);
    // These refer to Python's functions, which the result may outlive.
    result.options.crossovers = {};
    result.options.allocations = {};
    if (auto warning = proof_warning(result); warning && !command.proof.empty())
      result.warnings.push_back(std::move(*warning));
    if (numbers_jobs) input.loaded.job_names = {};
    return {on_used_machines(std::move(input.loaded), result), std::move(result), keywords};
  }

  void save_outputs(const Solution& solution) const {
    for (const std::string& path : command.outputs) solution.save(path);
    if (!command.proof.empty()) save_proof(command.proof, solution.loaded, solution.result);
    if (!command.export_folder.empty())
      export_comparison(command.export_folder, solution.loaded, solution.result);
  }
};

}  // namespace

void bind_request(nb::module_& module) {
  using Self = const Request&;
  nb::class_<Request>(module, "Request")
      .def_static("of_file", Request::of_file, Unlocked())
      .def_static("of_rows", Request::of_rows, nb::arg(), nb::arg().none(), nb::arg().none(),
                  nb::arg().none(), nb::arg(), Unlocked())
      .def_prop_ro("description", [](Self r) { return describe(r.input.loaded); })
      .def_prop_ro("notes", [](Self r) { return r.input.loaded.notes; })
      .def_prop_ro("warnings", [](Self r) { return r.input.loaded.warnings; })
      .def_prop_ro("job_count", [](Self r) { return r.input.loaded.instance.job_count(); })
      .def_prop_ro("machine_count", [](Self r) { return r.input.loaded.instance.machine_count(); })
      .def("job_origin", [](Self r) { return r.input.jobs; })
      .def("machine_origin", [](Self r) { return r.input.machines; })
      .def("job_names", [](Self r) { return labels(r.input.loaded.job_names); })
      .def("machine_names", [](Self r) { return labels(r.input.loaded.machine_names); })
      .def("warn",
           [](Request& r, const std::string& text) {
             r.input.loaded.notes.push_back(text);
             r.input.loaded.warnings.push_back(text);
           })
      .def("check_outputs", &Request::check_outputs)
      .def("start_from", &Request::start_from)
      .def("solve", &Request::solve, nb::arg(), nb::arg().none())
      .def("save_outputs", &Request::save_outputs, Unlocked());
  module.def("are_shifts", [](const std::string& text) { return reading::Shifts::parse(text).has_value(); });
  module.def("follow", [](nb::handle calls, int communicator) { run(nullptr, {}, calls, communicator); });
}

}  // namespace uniga::python
