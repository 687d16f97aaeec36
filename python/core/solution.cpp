// What Python may ask of a result. Nothing is computed before it is asked for.

#include "solution.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings.hpp"
#include "cli/solver/outputs.hpp"
#include "comm/archive.hpp"
#include "comm/records.hpp"
#include "problem/enum_names.hpp"
#include "uniga/timetable.hpp"

namespace uniga {

template <class Archive>
void serialize(Archive& archive, Names& names, unsigned /*version*/) {
  std::vector<std::string> all;
  all.reserve(names.size());
  for (std::size_t index = 0; index < names.size(); ++index) all.emplace_back(names[index]);
  archive& all;
  for (std::size_t index = names.size(); index < all.size(); ++index) names.push_back(all[index]);
}

template <class Archive>
void serialize(Archive& archive, InputColumn& column, unsigned /*version*/) {
  archive& column.header& column.cells& column.kinds;
}

template <class Archive>
void serialize(Archive& archive, PlanOrigins& origins, unsigned /*version*/) {
  archive& origins.home& origins.machine_names& origins.were_late& origins.cancelled;
}

namespace python {
namespace {

/// Calls `use` with all that a pickle holds besides the instance. The rest of `loaded` serves only to solve.
template <class AnySolution, class Use>
auto with_pickled_fields(AnySolution& solution, const Use& use) {
  auto& loaded = solution.loaded;
  return use(loaded.job_names, loaded.machine_names, loaded.source, loaded.format, loaded.time_unit,
             loaded.notes, loaded.warnings, loaded.machines_invented, loaded.family_names, loaded.families,
             loaded.start, loaded.job_columns, loaded.origins, solution.result, solution.keywords);
}

template <class Sequence>
nb::bytes bytes_of(const Sequence& all) {
  return nb::bytes(all.data(), all.size() * sizeof(all[0]));
}

nb::tuple pickled(const Solution& solution) {
  return nb::make_tuple(
      bytes_of(pack(InstanceRecord::of(solution.loaded.instance))),
      bytes_of(with_pickled_fields(solution, [](const auto&... all) { return pack(all...); })));
}

void unpickle(Solution& place, const nb::tuple& state) {
  const auto part = [&](std::size_t index) {
    const auto bytes = nb::cast<nb::bytes>(state[index]);
    return std::string_view(bytes.c_str(), bytes.size());
  };
  InstanceRecord record;
  unpack(part(0), record);
  Solution solution{{std::move(record).to_instance()}, {}, {}};
  with_pickled_fields(solution, [&](auto&... all) { unpack(part(1), all...); });
  new (&place) Solution(std::move(solution));
}

/// In Python, jobs and machines without names count from 0.
LoadedInstance counted_from_zero(LoadedInstance loaded) {
  const auto number = [](Names& names, std::size_t count) {
    for (std::size_t index = names.size(); index < count; ++index) names.push_back(std::to_string(index));
  };
  number(loaded.job_names, loaded.instance.job_count());
  number(loaded.machine_names, loaded.instance.machine_count());
  if (loaded.origins) number(loaded.origins->machine_names, loaded.instance.machine_count());
  return loaded;
}

/// Without the warnings, which Python prints after the notes.
std::string summary(const Solution& solution) {
  LoadedInstance loaded = counted_from_zero(solution.loaded);
  Result result = solution.result;
  loaded.warnings = result.warnings = {};
  return summary_text(loaded, result);
}

/// A buffer for each column of the schedule, by its name. Set-ups and lateness need their rules.
nb::dict columns(const Solution& solution) {
  std::vector<std::int64_t> jobs;
  std::vector<std::int64_t> machines;
  std::vector<double> starts;
  std::vector<double> finishes;
  std::vector<double> setups;
  std::vector<double> lateness;
  const bool has_setups = solution.loaded.instance.rules().has_setups();
  const bool has_dues = !solution.loaded.instance.rules().due.empty();
  const std::size_t count = solution.loaded.instance.job_count();
  [count](auto&... column) { (column.reserve(count), ...); }(jobs, machines, starts, finishes);
  for_each_row(solution.loaded, solution.result.schedule, [&](const ScheduleRow& row) {
    jobs.push_back(row.job);
    machines.push_back(row.machine);
    starts.push_back(row.start);
    finishes.push_back(row.finish);
    if (has_setups) setups.push_back(row.setup);
    if (has_dues) lateness.push_back(row.lateness);
  });
  nb::dict all;
  all["job"] = bytes_of(jobs);
  all["machine"] = bytes_of(machines);
  all["start"] = bytes_of(starts);
  all["finish"] = bytes_of(finishes);
  if (has_setups) all["setup"] = bytes_of(setups);
  if (has_dues) all["lateness"] = bytes_of(lateness);
  return all;
}

std::optional<std::string> exact_tardiness(const Solution& solution) {
  const Instance& instance = solution.loaded.instance;
  if (instance.rules().due.empty() && !solution.result.options.objective.is_tardiness()) return std::nullopt;
  return timetable(instance, solution.result.schedule).exact_tardiness();
}

std::optional<std::string> tardiness_bound(const Solution& solution) {
  if (!solution.result.options.objective.is_tardiness()) return std::nullopt;
  return solution.loaded.instance.exact_tardiness(solution.result.bound.score().tardiness());
}

std::optional<std::size_t> moved_jobs(const Solution& solution) {
  if (!solution.loaded.origins) return std::nullopt;
  return solution.loaded.origins->moved_jobs(solution.result.schedule.assignment);
}

/// Enters each of the `jobs` in the dict, with its machine among `machines`. A loop in Python is slower.
void fill_assignment(const Solution& solution, const nb::dict& dict, const nb::iterable& jobs,
                     const std::vector<nb::object>& machines) {
  std::size_t job = 0;
  for (const nb::handle key : jobs) {
    const nb::handle machine = machines.at(solution.result.schedule.assignment.at(job++));
    if (PyDict_SetItem(dict.ptr(), key.ptr(), machine.ptr()) != 0) throw nb::python_error();
  }
}

}  // namespace

void Solution::save(const std::string& path) const {
  const RunInputs inputs = keywords.inputs(result);
  output_kind(path);
  check_output_path("--output", path, keywords.path, inputs.read);
  save_result(path, loaded, result, inputs);
}

void bind_solution(nb::module_& module) {
  using Self = const Solution&;
  nb::class_<Solution>(module, "Solution")
      .def_prop_ro("makespan", [](Self s) { return s.loaded.instance.exact(s.result.schedule.makespan); })
      .def_prop_ro("lower_bound", [](Self s) { return s.loaded.instance.exact(s.result.bound.time); })
      .def_prop_ro("tardiness", exact_tardiness)
      .def_prop_ro("tardiness_lower_bound", tardiness_bound)
      .def_prop_ro("has_order", [](Self s) { return s.loaded.instance.rules().has_order(); })
      .def_prop_ro("start", [](Self s) { return s.loaded.start; })
      .def_prop_ro("time_unit", [](Self s) { return s.loaded.time_unit; })
      .def_prop_ro("gap", [](Self s) { return s.result.gap(); })
      .def_prop_ro("optimal", [](Self s) { return s.result.optimal(); })
      .def_prop_ro("stop_reason", [](Self s) { return std::string(name_of(s.result.stop_reason)); })
      .def_prop_ro(
          "machines_used",
          [](Self s) { return s.result.machines ? std::optional(s.result.machines->used) : std::nullopt; })
      .def_prop_ro("moved_jobs", moved_jobs)
      .def_prop_ro("machine_count", [](Self s) { return s.loaded.instance.machine_count(); })
      .def_prop_ro("notes", [](Self s) { return s.loaded.notes; })
      .def_prop_ro("warnings", [](Self s) { return all_warnings(s.loaded, s.result); })
      .def("assignment", [](Self s) { return bytes_of(s.result.schedule.assignment); })
      .def("fill_assignment", fill_assignment)
      .def("columns", columns)
      .def("summary", summary)
      .def("json", [](Self s) { return result_json(s.loaded, s.result, s.keywords.inputs(s.result)); })
      .def("report",
           [](Self s) {
             return report_html(counted_from_zero(s.loaded), s.result, s.keywords.inputs(s.result));
           })
      .def("save", &Solution::save, Unlocked())
      // Unlike __getstate__, this serves every protocol of pickle.
      .def("__reduce__",
           [](Self s) {
             return nb::make_tuple(nb::module_::import_("copyreg").attr("__newobj__"),
                                   nb::make_tuple(nb::type<Solution>()), pickled(s));
           })
      .def("__setstate__", unpickle);
}

}  // namespace python
}  // namespace uniga
