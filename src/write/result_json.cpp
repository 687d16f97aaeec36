#include <fmt/format.h>

#include "problem/deadline.hpp"
#include "problem/enum_names.hpp"
#include "problem/fingerprint.hpp"
#include "problem/machines_in_use.hpp"
#include "problem/rules.hpp"
#include "read/rule_columns.hpp"
#include "read/stored/stored_result.hpp"
#include "uniga/timetable.hpp"
#include "uniga/write.hpp"
#include "write/search_json.hpp"

namespace uniga {
namespace {

/// Writes the options under their flags' names. What is unset is left out, so that each entry can be given
/// again.
void write_options(JsonWriter& json, const Options& options, const RunInputs& inputs) {
  const auto optional = [&](std::string_view flag, const auto& value) {
    if (value) json.field(flag, *value);
  };
  const auto text = [&](std::string_view flag, const std::string& value) {
    if (!value.empty()) json.field(flag, value);
  };
  json.key("options").begin_object();
  optional("time-limit", options.time_limit);
  optional("generations", options.generations);
  optional("stall", options.stall);
  optional("gap", options.gap);
  json.field("seed", options.seed)
      .field("variants", options.variants)
      .field("algorithm", name_of(options.algorithm));
  optional("population", options.population);
  json.field("mutation", name_of(options.mutation)).field("mutation-rate", options.mutation_rate);
  optional("islands", options.islands);
  optional("threads", options.threads);
  json.field("topology", name_of(options.topology)).field("broadcast", options.broadcast);
  json.field("migration-interval", options.migration_interval).field("migrants", options.migrants);
  json.field("reproducible", options.reproducible).field("compare", options.compare);
  json.field("prove", options.prove).field("memory-limit", options.memory_limit);
  text("checkpoint", options.checkpoint);
  if (!options.checkpoint.empty()) json.field("checkpoint-interval", options.checkpoint_interval);
  if (options.objective != Objective{}) json.field("objective", options.objective.name());
  if (options.objective.is_sampled()) json.field("distribution", name_of(options.distribution));
  text("sheet", inputs.read.sheet);
  text("machine-sheet", inputs.read.machine_sheet);
  text("tests", inputs.read.tests);
  text("together-by", inputs.read.together_by);
  text("cv", inputs.read.cv);
  text("missing", inputs.read.missing);
  text("deadline", inputs.deadline);
  text("shard", inputs.shard);
  text("start-from", inputs.start_from);
  text("now", inputs.now);
  optional("max-moves", inputs.max_moves);
  text("speeds", inputs.read.speeds);
  text("machines", inputs.read.machines);
  text("format", inputs.read.format);
  text("time-column", inputs.read.time_column);
  text("name-column", inputs.read.name_column);
  text("speed-column", inputs.read.speed_column);
  text("encoding", inputs.read.encoding);
  text("delimiter", inputs.read.delimiter);
  text("decimal-mark", inputs.read.decimal_mark);
  text("clock", inputs.read.clock);
  text("totals", inputs.read.totals);
  text("setups", inputs.read.setups);
  text("breaks", inputs.read.breaks);
  text("start", inputs.read.start);
  text("date-order", inputs.read.date_order);
  for (const reading::RuleName& name : reading::kRuleNames) text(name.flag, inputs.read.*name.column);
  json.end();
}

void write_instance(JsonWriter& json, const LoadedInstance& loaded) {
  const Instance& instance = loaded.instance;
  json.key("instance").begin_object().field("file", loaded.source).field("format", loaded.format);
  json.field("jobs", instance.job_count()).field("machines", instance.machine_count());
  json.field("total_work", instance.work_value(instance.total_work()));
  json.field("time_unit", loaded.time_unit.empty() ? std::nullopt : std::optional(loaded.time_unit));
  if (!instance.rules().empty()) json.field("rules", rule_names(instance.rules()));
  json.field("fingerprint", fingerprint_text(instance)).end();
}

void write_sentences(JsonWriter& json, std::string_view key, const std::vector<std::string>& sentences) {
  json.key(key).begin_array();
  for (const std::string& sentence : sentences) json.value(sentence);
  json.end();
}

void write_outlook(JsonWriter& json, const Outlook& outlook) {
  json.field("estimate", outlook.estimate)
      .field("low", outlook.low)
      .field("high", outlook.high)
      .field("at_means", outlook.at_means);
  if (outlook.on_time) json.field("on_time", *outlook.on_time);
  json.field("percentiles", outlook.percentiles).key("delays").begin_array(kOneLine);
  for (const auto [job, mean] : outlook.delays)
    json.begin_object().field("job", job + 1).field("mean", mean).end();
  json.end();
}

void write_risk(JsonWriter& json, Objective objective, const Risk& risk) {
  json.key("risk").begin_object().field("objective", objective.name()).field("scenarios", risk.scenarios);
  json.field("lower_bound", risk.lower_bound).field("lower_bound_kind", name_of(risk.bound_kind));
  write_outlook(json, risk.chosen);
  write_outlook(json.key("plain").begin_object(), risk.plain);
  json.end().end();
}

void write_tardiness_bound(JsonWriter& json, const Instance& instance, const LowerBound& bound) {
  const Tardiness least = bound.score().tardiness();
  json.field("tardiness_lower_bound", instance.tardiness_value(least));
  json.field("tardiness_lower_bound_exact", instance.exact_tardiness(least));
}

void write_proof(JsonWriter& json, const LowerBound& bound, Objective objective) {
  json.field("proof", name_of(bound.proof));
  const bool has_weights = bound.proof == Proof::exhaustive
                               ? !bound.weights.empty()
                               : bound.proof != Proof::counting && bound.proof != Proof::subset_sum;
  if (has_weights) json.field("weights", bound.weights);
  if (!objective.is_tardiness()) return;
  json.field("tardiness_proof", name_of(bound.tardiness_proof));
  if (!bound.tardiness_weights.empty()) json.field("tardiness_weights", bound.tardiness_weights);
}

void write_certificate(JsonWriter& json, const Instance& instance, const Result& result) {
  const Objective objective = result.options.objective;
  write_proof(json.key("certificate").begin_object(), result.bound, objective);
  if (result.bound.is_exhaustive()) {
    json.field("note", "The proof is an exhaustive search, which this file cannot certify.");
    const LowerBound& certified = result.certified_bound;
    json.key("certified").begin_object().field("lower_bound", instance.value(certified.time));
    json.field("lower_bound_exact", instance.exact(certified.time));
    if (objective.is_tardiness()) write_tardiness_bound(json, instance, certified);
    write_proof(json, certified, objective);
    json.end();
  }
  json.end();
}

void write_names(JsonWriter& json, std::string_view key, const Names& names) {
  if (names.empty()) return;
  json.key(key).begin_array(kOneLine);
  for (std::size_t index = 0; index < names.size(); ++index) json.value(names[index]);
  json.end();
}

void write_sequence(JsonWriter& json, const Sequence& sequence) {
  json.key("sequence").begin_array();
  for (const std::vector<Job>& jobs : sequence) json.numbers_from_one(jobs);
  json.end();
}

/// The sequence is taken from the timetable, so it is there even if the schedule leaves it to input order.
void write_order(JsonWriter& json, const Instance& instance, const Timetable& times) {
  Sequence sequence(instance.machine_count());
  std::vector<double> starts(instance.job_count());
  std::vector<double> finishes(instance.job_count());
  times.for_each_slot([&](const Slot& slot) {
    sequence[slot.machine].push_back(slot.job);
    starts[slot.job] = instance.value(slot.start);
    finishes[slot.job] = instance.value(slot.finish);
  });
  write_sequence(json, sequence);
  json.field("starts", starts).field("finishes", finishes);
}

/// A later --now needs them, as jobs with names may have come and gone by then. A huge result is spared them.
void write_job_starts(JsonWriter& json, const LoadedInstance& loaded, const Timetable& times) {
  constexpr std::size_t kMostJobs = 100'000;
  if (loaded.job_names.empty() || loaded.instance.job_count() > kMostJobs) return;
  std::vector<double> starts(loaded.instance.job_count());
  times.for_each_slot([&](const Slot& slot) { starts[slot.job] = loaded.instance.value(slot.start); });
  json.field("job_starts", starts);
}

void write_schedule(JsonWriter& json, const LoadedInstance& loaded, const Schedule& schedule,
                    const Timetable& times) {
  const Instance& instance = loaded.instance;
  const std::size_t machines = instance.machine_count();
  write_names(json, "machine_names", loaded.machine_names);
  json.key("machine_speeds").begin_array(kOneLine);
  for (Machine machine = 0; machine < machines; ++machine) json.value(instance.speed_value(machine));
  if (!instance.rules().ready.empty()) {
    json.end().key("machine_ready").begin_array(kOneLine);
    for (Machine machine = 0; machine < machines; ++machine)
      json.value(instance.value(instance.ready(machine)));
  }
  json.end().key("machine_finishes").begin_array(kOneLine);
  for (Machine machine = 0; machine < machines; ++machine) json.value(instance.value(times.finish(machine)));
  json.end();
  write_names(json, "job_names", loaded.job_names);
  json.key("assignment").numbers_from_one(schedule.assignment);
  if (instance.rules().has_order()) {
    write_order(json, instance, times);
  } else {
    if (!schedule.sequence.empty()) write_sequence(json, schedule.sequence);
    write_job_starts(json, loaded, times);
  }
}

}  // namespace

std::string result_json(const LoadedInstance& loaded, const Result& result, const RunInputs& inputs) {
  const MachinesInUse in_use(loaded, result);
  const Instance& instance = in_use.loaded().instance;
  const Time makespan = result.schedule.makespan;
  const Timetable times = timetable(instance, result.schedule, loaded.job_names, loaded.machine_names);
  JsonWriter json;
  json.begin_object().field("format_version", kResultFormatVersion);
  json.field("status", result.optimal() ? "optimal" : "feasible").field("makespan", instance.value(makespan));
  json.field("lower_bound", instance.value(result.bound.time)).field("gap", result.gap());
  json.field("makespan_exact", instance.exact(makespan));
  json.field("lower_bound_exact", instance.exact(result.bound.time));
  const bool minimises_tardiness = result.options.objective.is_tardiness();
  if (minimises_tardiness || !instance.rules().due.empty()) {
    json.field("tardiness", times.tardiness_value()).field("tardiness_exact", times.exact_tardiness());
    json.field("late_jobs", times.late_jobs());
  }
  if (minimises_tardiness) write_tardiness_bound(json, instance, result.bound);
  if (loaded.origins) json.field("moved_jobs", loaded.origins->moved_jobs(result.schedule.assignment));
  if (result.machines) {
    const Deadline deadline = deadline_of(instance, result.options);
    json.field("deadline", deadline.value).field("deadline_exact", deadline.exact);
    json.field("machines_used", result.machines->used)
        .field("machines_lower_bound", result.machines->lower_bound);
  }
  json.field("stop_reason", name_of(result.stop_reason)).field("source", name_of(result.source));
  json.field("island", result.island).field("seconds", result.seconds);
  json.field("earlier_seconds", result.earlier_seconds)
      .field("communication_seconds", result.communication_seconds);
  json.field("ranks", result.ranks).field("seed", result.options.seed);
  if (result.risk) write_risk(json, result.options.objective, *result.risk);
  write_instance(json, in_use.loaded());
  write_sentences(json, "notes", loaded.notes);
  write_sentences(json, "warnings", all_warnings(loaded, result));
  write_options(json, result.options, inputs);
  write_certificate(json, instance, result);
  write_search(json, instance, result);
  write_schedule(json, in_use.loaded(), result.schedule, times);
  return json.end().finish();
}

}  // namespace uniga
