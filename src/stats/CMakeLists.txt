uniga_add_part(stats COLD
  SOURCES anova.cpp breeding.cpp comparison.cpp friedman.cpp rank_tests.cpp risk_text.cpp study.cpp study_text.cpp
          text.cpp variant_summary.cpp verdict.cpp
  USES problem LIBRARIES Boost::headers fmt::fmt)
