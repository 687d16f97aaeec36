uniga_add_part(report COLD
  SOURCES axis.cpp convergence.cpp date_axis.cpp gantt.cpp gantt_bars.cpp headline.cpp html.cpp job_lists.cpp
          machine_groups.cpp plan_changes.cpp plan_clock.cpp plan_view.cpp rank_charts.cpp ring.cpp risk.cpp
          solve_report.cpp strip_chart.cpp study_report.cpp svg.cpp timeline.cpp variants.cpp
  USES read stats LIBRARIES fmt::fmt)
