#pragma once

#include <functional>

#include "solvers/order/bounds/heaviest_sequences.hpp"
#include "support/effort.hpp"
#include "uniga/bound.hpp"

namespace uniga {

/// Looks for weights of the jobs that refute `bound` and later targets, before the model's horizon, in about
/// so many rounds. It starts from `weights`, unless they are empty, and leaves its last ones there. `raise`
/// gets each better bound, by Proof::sequences.
void weigh_sequences(const SequenceModel& model, Time bound, Weights& weights, int rounds, Effort effort,
                     const std::function<void(LowerBound)>& raise);

/// Whether they are one weight for each job, and in range.
bool are_job_weights(const Instance& instance, const Weights& weights);

/// The weights and then the model's steps, as LowerBound::weights stores them.
Weights with_steps(Weights weights, const SequenceModel& model);

/// What with_steps() has stored in a bound. The model's horizon is the last target before that bound.
struct StoredWeighing {
  Weights weights;
  SequenceModel model;
};
/// Nothing if the numbers are out of range, if the model is too large, or if the meter stops.
std::optional<StoredWeighing> stored_weighing(const Instance& instance, const LowerBound& bound,
                                              Meter& meter);

/// Whether the bound's certificate of Proof::sequences refutes every earlier finish.
bool sequences_certify(const Instance& instance, const LowerBound& bound);

}  // namespace uniga
