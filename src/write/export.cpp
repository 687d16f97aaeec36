#include "write/export.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "report/solve_report.hpp"
#include "report/study_report.hpp"
#include "support/files.hpp"
#include "uniga/compare.hpp"
#include "write/latex.hpp"
#include "write/schedule_csv.hpp"
#include "write/study_data.hpp"

namespace uniga {
namespace {

std::string path_in(const std::string& folder, const std::string& name) {
  return std::filesystem::path(folder) / name;
}
std::string tables_path(const std::string& folder) { return path_in(folder, "tables.tex"); }

/// A replicate that had no chromosome yet has empty cells for all but its work.
std::string replicates_csv(const Instance& instance, const Result& result) {
  const bool has_tardiness = result.options.objective.is_tardiness();
  std::string csv = "variant,replicate,island,work,makespan,work_to_best,evaluations_to_best";
  csv += has_tardiness ? ",tardiness\n" : "\n";
  for (const VariantSummary& variant : summarize_variants(result)) {
    std::size_t replicate = 0;
    for (const std::uint32_t index : variant.islands) {
      const IslandReport& island = result.islands[index];
      append_csv_text(csv, variant.variant);
      csv += fmt::format(",{},{},{}", ++replicate, index, island.work);
      if (island.makespan == Time::never()) {
        csv += has_tardiness ? ",,,," : ",,,";
      } else {
        csv += fmt::format(",{},{},{}", instance.value(island.makespan), island.work_to_best,
                           island.evaluations_to_best);
        if (has_tardiness) csv += fmt::format(",{}", instance.tardiness_value(island.tardiness));
      }
      csv += '\n';
    }
  }
  return csv;
}

void write_exhibits(const std::string& folder, const Exhibits& exhibits, const FileWriter& write) {
  write(tables_path(folder), latex_document(exhibits.tables));
  for (const Exhibits::Chart& chart : exhibits.charts) write(path_in(folder, chart.name + ".svg"), chart.svg);
}

}  // namespace

void prepare_export(const std::string& folder) {
  if (folder == "-")
    throw InputError("--export writes several files, so it needs a folder and not standard output");
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError("--export cannot make the folder " + folder + ": " + error.message());
  check_writable(tables_path(folder));
}

std::string replicates_path(const std::string& folder) { return path_in(folder, "replicates.csv"); }

void export_comparison(const std::string& folder, const LoadedInstance& loaded, const Result& result) {
  write_file(replicates_path(folder), replicates_csv(loaded.instance, result));
  write_exhibits(folder, solve_exhibits(loaded, result), write_file);
}

void export_study(const std::string& folder, const Study& study, const StudyAnalysis& analysis,
                  const FileWriter& write) {
  write(path_in(folder, "runs.csv"), study_csv(study));
  write_exhibits(folder, study_exhibits(study, analysis), write);
}

}  // namespace uniga
