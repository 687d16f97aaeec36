#pragma once

// The parts of the summary that only a plan with an order or dates has.

#include "report/plan_view.hpp"
#include "uniga/result.hpp"

namespace uniga {

/// A line of the summary's headline.
std::string headline_row(std::string_view label, std::string_view text);

/// A name may be long, or hold characters that would move the cursor.
std::string printable(std::string name);
Table printable_table(Table table);

/// When the work ends, what is late, and how much time goes to set-ups.
std::string plan_headline(const LoadedInstance& loaded, const report::PlanView& plan);
/// The status and the bound.
std::string plan_status(const LoadedInstance& loaded, const Result& result, const report::PlanView& plan);

/// The table of these machines.
Table plan_machines(const LoadedInstance& loaded, const report::PlanView& plan,
                    const std::vector<Machine>& machines);

/// Each machine's jobs and set-ups in order, or nothing if they would not fit a screen.
std::string plan_rows_text(const LoadedInstance& loaded, const report::PlanView& plan);
/// The jobs that are latest, or nothing if none is late.
std::string late_jobs_text(const report::PlanView& plan);

}  // namespace uniga
