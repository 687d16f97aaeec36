#pragma once

#include "cli/experiment/request.hpp"
#include "uniga/write.hpp"
#include "write/export.hpp"

namespace uniga {

/// Throws InputError for a path that cannot be written. Call it before the study, so that no result is lost.
void check_study_outputs(const StudyRequest& request);

/// A finished study, in the forms in which it is written.
class StudyOutputs {
 public:
  /// The request must outlive this.
  StudyOutputs(const StudyRequest& request, Study study);

  std::string summary() const;
  std::string render(OutputKind kind) const;
  /// Passes the path and the text of each file that the request names to `write`.
  void for_each_file(const FileWriter& write) const;
  /// Set if some gaps are to a bound that more search might raise.
  std::optional<std::string> unproved_warning() const;

 private:
  const StudyRequest& request_;
  Study study_;
  StudyAnalysis analysis_;
};

}  // namespace uniga
