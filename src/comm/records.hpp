#pragma once

// How the public types go into messages and checkpoints. A new field needs a line here and, as checkpoints
// hold these types, a BOOST_CLASS_VERSION under which older files load without it.

#include <boost/serialization/version.hpp>

#include "problem/incumbent.hpp"
#include "problem/instance_record.hpp"

BOOST_CLASS_VERSION(uniga::Options, 4)
BOOST_CLASS_VERSION(uniga::Incumbent, 1)
BOOST_CLASS_VERSION(uniga::LowerBound, 3)
BOOST_CLASS_VERSION(uniga::Schedule, 1)
BOOST_CLASS_VERSION(uniga::Score, 1)
BOOST_CLASS_VERSION(uniga::Improvement, 1)
BOOST_CLASS_VERSION(uniga::IslandReport, 1)
BOOST_CLASS_VERSION(uniga::Progress, 1)

namespace uniga {

template <class Archive, class... Fields>
void fields(Archive& archive, Fields&... all) {
  (archive & ... & all);
}

template <class Archive>
void serialize(Archive& archive, Options& o, unsigned version) {
  fields(archive, o.time_limit, o.generations, o.stall, o.gap, o.seed, o.variants, o.algorithm, o.population,
         o.mutation, o.mutation_rate, o.islands, o.migration_interval, o.migrants, o.reproducible, o.compare,
         o.prove, o.memory_limit, o.checkpoint, o.checkpoint_interval, o.start_from);
  if (version >= 1) fields(archive, o.threads, o.topology, o.broadcast);
  if (version >= 2)
    fields(archive, o.deadline, o.objective.kind, o.objective.percent, o.uncertainty.cv,
           o.uncertainty.observed, o.distribution, o.keep_proof);
  if (version >= 3) fields(archive, o.deadline_exact);
  if (version >= 4) fields(archive, o.start_sequence);
}

template <class Archive>
void serialize(Archive& archive, Incumbent& i, unsigned version) {
  fields(archive, i.schedule, i.source, i.island, i.bound, i.bound_island);
  if (version >= 1) {
    fields(archive, i.certified, i.certified_island);
  } else if (i.bound.proof != Proof::exhaustive) {
    i.certified = i.bound;
    i.certified_island = i.bound_island;
  }
}

template <class Archive>
void serialize(Archive& archive, Improvement& i, unsigned version) {
  fields(archive, i.seconds, i.generation, i.makespan, i.evaluations, i.work);
  if (version >= 1) fields(archive, i.tardiness);
}

template <class Archive>
void serialize(Archive& archive, IslandReport& r, unsigned version) {
  fields(archive, r.variant, r.rank, r.makespan, r.makespan_before_immigrants, r.generations, r.evaluations,
         r.work, r.global_improvements, r.seconds_to_best, r.evaluations_to_best, r.work_to_best,
         r.migrants_sent, r.migrants_received, r.migrants_accepted, r.improvements);
  if (version >= 1) fields(archive, r.tardiness, r.tardiness_before_immigrants);
}

template <class Archive>
void serialize(Archive& archive, Progress& p, unsigned version) {
  fields(archive, p.seconds, p.makespan, p.bound, p.source, p.island);
  if (version >= 1) fields(archive, p.tardiness, p.tardiness_bound);
}

template <class Archive>
void serialize(Archive& archive, MachineCount& c, unsigned /*version*/) {
  fields(archive, c.used, c.lower_bound);
}

template <class Archive>
void serialize(Archive& archive, Outlook::Delay& d, unsigned /*version*/) {
  fields(archive, d.job, d.mean);
}

template <class Archive>
void serialize(Archive& archive, Outlook& o, unsigned /*version*/) {
  fields(archive, o.at_means, o.estimate, o.low, o.high, o.on_time, o.percentiles, o.delays);
}

template <class Archive>
void serialize(Archive& archive, Risk& r, unsigned /*version*/) {
  fields(archive, r.chosen, r.plain, r.scenarios, r.lower_bound, r.bound_kind);
}

template <class Archive>
void serialize(Archive& archive, Result& r, unsigned /*version*/) {
  fields(archive, r.schedule, r.bound, r.source, r.island, r.stop_reason, r.seconds, r.earlier_seconds,
         r.communication_seconds, r.ranks, r.options, r.islands, r.history, r.certified_bound, r.machines,
         r.risk, r.warnings);
}

}  // namespace uniga
