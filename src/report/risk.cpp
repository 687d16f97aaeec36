// Draws the distributions of the chosen and the plain schedule's makespans.

#include <fmt/format.h>

#include "report/axis.hpp"
#include "report/sections.hpp"
#include "stats/risk_text.hpp"

namespace uniga::report {
namespace {

std::string distribution_chart(const Run& run, const Risk& risk) {
  constexpr double kPlotBottom = 250;
  const Pen chosen{kBlue, 2.5};
  const Pen plain{kGrey, 2, "7 4"};
  const bool has_deadline = run.result.options.deadline.has_value();
  const double deadline = has_deadline ? run.deadline().value : 0;
  double low = std::min(risk.chosen.percentiles.front(), risk.plain.percentiles.front());
  double high = std::max(risk.chosen.percentiles.back(), risk.plain.percentiles.back());
  if (has_deadline) {
    low = std::min(low, deadline);
    high = std::max(high, deadline);
  }
  const Plot plot{{64, 12, kWidth - 30, kPlotBottom},
                  padded_axis(low, high, run.with_unit("Makespan"), 8),
                  linear_axis(0, 100, "Chance of being done (%)", 5)};
  Svg svg;
  plot.draw(svg);
  std::vector<LegendEntry> legend{{"chosen schedule", chosen}, {"plain schedule", plain}};
  for (const Outlook* outlook : {&risk.plain, &risk.chosen}) {
    std::vector<Point> points;
    points.reserve(outlook->percentiles.size());
    for (const double time : outlook->percentiles)
      points.push_back(plot.at(time, static_cast<double>(points.size() + 1)));
    svg.line(points, outlook == &risk.chosen ? chosen : plain);
  }
  if (has_deadline) {
    const Pen pen{kInk, 1.5, "2 3"};
    svg.line({plot.at(deadline, 0), plot.at(deadline, 100)}, pen);
    legend.push_back({"deadline", pen});
  }
  return svg.finish(svg.legend({plot.box.left, kPlotBottom + kAxisHeight + 14}, legend),
                    "Distribution of the makespan");
}

}  // namespace

void add_risk(Page& page, const Run& run) {
  constexpr std::size_t kLongestName = 60;
  const Risk& risk = run.result.risk.value();
  page.heading("When jobs run late");
  page.figure("risk", distribution_chart(run, risk),
              fmt::format("From {} that the search never used, with independent times. The plain schedule is "
                          "the best found for the mean times.",
                          counted(risk.scenarios, "scenario")));
  page.table(outlook_table(run.result), "The makespan of each schedule.");
  Table delays = delay_table(run.loaded, run.result, risk.chosen.delays.size());
  for (auto& row : delays) {
    for (std::string& cell : row) cell = shorten(cell, kLongestName);
  }
  if (delays.size() > 1)
    page.table(
        delays,
        "The jobs that carry the risk: the mean of each one's overrun, counted when its machine ends last.");
}

}  // namespace uniga::report
