// The report of a solve. It is for the planner first, so the plan leads and the search comes last.

#include "report/solve_report.hpp"

#include "problem/warnings.hpp"
#include "report/sections.hpp"

namespace uniga {
namespace report {
namespace {

void add_command(Page& page, const Result& result, const std::string& command) {
  page.heading("Repeat this run");
  page.code(command);
  if ((result.options.reproducible || result.options.compare) && result.options.generations) return;
  page.paragraph(
      "Timing can change the outcome. With --reproducible and --generations, every run gives the same "
      "schedule.");
}

std::string subtitle(const Run& run) {
  const Instance& instance = run.loaded.instance;
  return counted(instance.job_count(), "job") + " on " + counted(instance.machine_count(), "machine") +
         (run.clock().has_dates() ? ", from " + run.clock().moment_with_year(0) : "");
}

/// Adds nothing for a run that ended with its first schedule.
void add_search(Page& page, const Run& run) {
  const Result& result = run.result;
  const bool has_progress = !result.machines && !result.risk && shows_progress(run);
  if (!has_progress && !run.searched()) return;
  page.heading("How the search went");
  add_search_headline(page, run);
  if (has_progress) add_convergence(page, run);
  if (!run.searched()) return;
  add_ring(page, run);
  if (!result.options.compare) add_variants(page, run);
  add_island_table(page, run);
}

Page solve_page(const LoadedInstance& loaded, const Result& result, const std::string& command) {
  constexpr std::size_t kLongestNote = 1000;
  const Run run{loaded, result, PlanView(loaded, result.schedule), summarize_variants(result)};
  const std::string file = shorten(loaded.source.substr(loaded.source.rfind('/') + 1), 80);
  Page page(file.empty() ? "Schedule" : "Schedule for " + file, subtitle(run));
  for (const std::string& warning : all_warnings(loaded, result))
    page.warning("Warning: " + shorten(warning, kLongestNote));
  add_headline(page, run);
  // Whoever asks for a comparison or for the risk reads the page for that.
  if (result.options.compare) add_comparison(page, run);
  if (result.risk) add_risk(page, run);
  if (loaded.origins) add_changes(page, run);
  add_late_jobs(page, run);
  add_gantt(page, run);
  add_machine_lists(page, run);

  page.heading("The input");
  page.paragraph("Read " + describe(loaded) + ".");
  for (const std::string& note : routine_notes(loaded))
    page.paragraph("Note: " + shorten(note, kLongestNote));
  if (!command.empty()) add_command(page, result, command);
  add_search(page, run);
  return page;
}

}  // namespace
}  // namespace report

std::string solve_report(const LoadedInstance& loaded, const Result& result, const std::string& command) {
  return report::solve_page(loaded, result, command).finish();
}

Exhibits solve_exhibits(const LoadedInstance& loaded, const Result& result) {
  return report::solve_page(loaded, result, "").exhibits();
}

}  // namespace uniga
