#include "cli/experiment/outputs.hpp"

#include <filesystem>

#include "report/study_report.hpp"
#include "stats/study_text.hpp"
#include "support/files.hpp"
#include "write/study_data.hpp"

namespace uniga {

void check_study_outputs(const StudyRequest& request) {
  for (const std::string& path : request.outputs) {
    if (output_kind(path) == OutputKind::xlsx)
      throw InputError("--output " + path + ": a study's table is written as .csv");
    check_writable(path);
  }
  if (request.export_folder.empty()) return;
  if (std::error_code ignored; std::filesystem::equivalent(request.export_folder, request.instances, ignored))
    throw InputError(
        "--export must not be the folder of --instances, where every file is taken for an instance");
  prepare_export(request.export_folder);
}

StudyOutputs::StudyOutputs(const StudyRequest& request, Study study)
    : request_(request), study_(std::move(study)), analysis_(analyse(study_)) {}

std::string StudyOutputs::summary() const { return study_text(study_, analysis_); }

std::string StudyOutputs::render(OutputKind kind) const {
  if (kind == OutputKind::csv) return study_csv(study_);
  const std::string command = study_command(request_);
  return kind == OutputKind::html ? study_report(study_, analysis_, command)
                                  : study_json(study_, analysis_, command);
}

void StudyOutputs::for_each_file(const FileWriter& write) const {
  for (const std::string& path : request_.outputs) write(path, render(output_kind(path)));
  if (!request_.export_folder.empty()) export_study(request_.export_folder, study_, analysis_, write);
}

std::optional<std::string> StudyOutputs::unproved_warning() const {
  const std::size_t unproved = study_.problems.size() - analysis_.proved;
  if (unproved == 0 || study_.objective.is_sampled()) return std::nullopt;
  return "the optimum of " + std::to_string(unproved) +
         " problems is unproved, so their gaps are to a lower bound; a larger --optimum-generations may "
         "prove it";
}

}  // namespace uniga
