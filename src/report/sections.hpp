#pragma once

// Each function here adds one section to the report of a solve.

#include <algorithm>

#include "problem/deadline.hpp"
#include "report/html.hpp"
#include "report/plan_view.hpp"

namespace uniga::report {

struct Run {
  const LoadedInstance& loaded;
  const Result& result;
  PlanView plan;
  std::vector<VariantSummary> variants;  ///< A variant's place here picks its pen in every chart.

  const Timetable& times() const { return plan.times(); }
  const PlanClock& clock() const { return plan.clock(); }
  double value(Time time) const { return loaded.instance.value(time); }
  std::string text(Time time) const { return time_text(loaded.instance, time); }
  /// A moment of the schedule, as a date where there are dates.
  std::string moment(Time time) const { return clock().moment(value(time)); }
  /// These two are only for a run that has one.
  Deadline deadline() const { return deadline_of(loaded.instance, result.options); }
  std::string deadline_text() const {
    return clock().has_dates() ? clock().due(deadline().value) : time_text(deadline().value);
  }
  /// False if the run ended before any island had a chromosome.
  bool searched() const {
    return std::any_of(variants.begin(), variants.end(),
                       [](const VariantSummary& variant) { return variant.makespan != Time::never(); });
  }
  /// "Time" becomes "Time (seconds)" where the input names its unit.
  std::string with_unit(const std::string& title) const {
    return loaded.time_unit.empty() ? title : title + " (" + loaded.time_unit + ")";
  }
};

/// A longer name of a job, a machine or a family is cut short.
inline constexpr std::size_t kMaxName = 60;

void add_headline(Page& page, const Run& run);
void add_changes(Page& page, const Run& run);
void add_late_jobs(Page& page, const Run& run);
void add_risk(Page& page, const Run& run);
void add_gantt(Page& page, const Run& run);
void add_machine_lists(Page& page, const Run& run);
void add_comparison(Page& page, const Run& run);

// These are the parts of the section on the search.

void add_search_headline(Page& page, const Run& run);
/// Whether the best schedule or any island's improved after the first.
bool shows_progress(const Run& run);
void add_convergence(Page& page, const Run& run);
void add_ring(Page& page, const Run& run);
void add_variants(Page& page, const Run& run);
void add_island_table(Page& page, const Run& run);

}  // namespace uniga::report
