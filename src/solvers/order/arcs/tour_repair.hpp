#pragma once

#include "solvers/order/arcs/arc_costs.hpp"
#include "support/effort.hpp"

namespace uniga {

/// For a chromosome that has whole machines of two parents, so that its sequence may list a job twice. Each
/// such job stays on the machine that would gain less by losing it.
void settle_doubled_jobs(const ArcCosts& costs, Schedule& chromosome, const Effort& effort);

/// Opens the gene of each job that an operator has moved to a machine that is none of its homes. An anneal
/// would bring such a job back, but only after its load had upset that machine's tour.
void release_strays(const ArcCosts& costs, Schedule& chromosome);

/// Tours that keep each gene that the rules allow, and the order of the jobs that the chromosome's sequence
/// has on those machines. That sequence may be stale or empty. Every other job goes where it costs least, and
/// a machine is the dearer the longer it is beside `target`.
Sequence repair_tours(const ArcCosts& costs, const Schedule& chromosome, Ticks target, const Effort& effort);

}  // namespace uniga
