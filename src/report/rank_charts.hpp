#pragma once

// The charts that compare a study's variants over instances with no common scale.

#include "stats/study.hpp"

namespace uniga::report {

/// The variants on an axis of mean ranks. Bars join those that the test cannot tell apart.
std::string critical_difference_chart(const Study& study, const FriedmanTest& test);

/// For each variant, the share of the instances on which it lies within some percent of the best.
std::string performance_profile_chart(const Study& study, const StudyAnalysis& analysis);

}  // namespace uniga::report
