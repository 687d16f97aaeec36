#pragma once

#include "stats/study.hpp"
#include "stats/text.hpp"

namespace uniga {

std::string study_design(const Study& study);  ///< Describes the design in one line.
std::string study_recommendation(const Study& study, const StudyAnalysis& analysis);

Table anova_table(const std::vector<AnovaRow>& anova);
Table effects_table(const StudyAnalysis& analysis);
std::string effects_legend();
Table ranks_table(const Study& study, const StudyAnalysis& analysis);  ///< It needs Friedman's test.
std::string ranks_legend(const FriedmanTest& test);
Table means_table(const StudyAnalysis& analysis);
std::string means_legend(const Study& study, const StudyAnalysis& analysis);
/// The mean deviation of each crossover and allocation; empty where they are not factors.
std::string level_means_text(const StudyAnalysis& analysis);

/// Joins all of these into one text for a terminal.
std::string study_text(const Study& study, const StudyAnalysis& analysis);

}  // namespace uniga
