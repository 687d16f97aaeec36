#include "cli/experiment/outputs.hpp"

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

void StudyOutputs::for_each_file(
    const std::function<void(const std::string&, const std::string&)>& write) const {
  for (const std::string& path : request_.outputs) write(path, render(output_kind(path)));
}

std::optional<std::string> StudyOutputs::unproved_warning() const {
  const std::size_t unproved = study_.problems.size() - analysis_.proved;
  if (unproved == 0 || study_.objective.is_sampled()) return std::nullopt;
  return "the optimum of " + std::to_string(unproved) +
         " problems is unproved, so their gaps are to a lower bound; a larger --optimum-generations may "
         "prove it";
}

}  // namespace uniga
