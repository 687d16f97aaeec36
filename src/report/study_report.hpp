#pragma once

#include "report/exhibits.hpp"
#include "stats/study.hpp"

namespace uniga {

/// One HTML page that opens offline. `command` repeats the study, and may be empty.
std::string study_report(const Study& study, const StudyAnalysis& analysis, const std::string& command);
Exhibits study_exhibits(const Study& study, const StudyAnalysis& analysis);

}  // namespace uniga
