#include "write/search_json.hpp"

#include "problem/enum_names.hpp"
#include "uniga/compare.hpp"

namespace uniga {
namespace {

/// The search's scores in the user's units. Where an island had no chromosome yet, there is no value.
struct UserValues {
  const Instance& instance;
  bool with_tardiness;

  std::optional<double> time(Time time) const {
    return time == Time::never() ? std::nullopt : std::optional(instance.value(time));
  }

  /// Writes nothing unless the tardiness is the objective.
  void write_tardiness(JsonWriter& json, std::string_view key, Score score) const {
    if (!with_tardiness) return;
    json.field(key, score == Score::worst() ? std::nullopt
                                            : std::optional(instance.tardiness_value(score.tardiness())));
  }
};

void write_island(JsonWriter& json, const UserValues& values, const IslandReport& island) {
  json.begin_object(kOneLine).field("variant", island.variant).field("rank", island.rank);
  json.field("makespan", values.time(island.makespan));
  json.field("makespan_before_immigrants", values.time(island.makespan_before_immigrants));
  values.write_tardiness(json, "tardiness", island.score());
  values.write_tardiness(json, "tardiness_before_immigrants", island.score_before_immigrants());
  json.field("generations", island.generations).field("evaluations", island.evaluations);
  json.field("work", island.work).field("global_improvements", island.global_improvements);
  json.field("seconds_to_best", island.seconds_to_best)
      .field("evaluations_to_best", island.evaluations_to_best);
  json.field("work_to_best", island.work_to_best).field("migrants_sent", island.migrants_sent);
  json.field("migrants_received", island.migrants_received)
      .field("migrants_accepted", island.migrants_accepted);
  json.key("improvements").begin_array();
  for (const Improvement& step : island.improvements) {
    json.begin_object().field("seconds", step.seconds).field("generation", step.generation);
    json.field("evaluations", step.evaluations).field("work", step.work);
    json.field("makespan", values.time(step.makespan));
    values.write_tardiness(json, "tardiness", step.score());
    json.end();
  }
  json.end().end();
}

void write_variant(JsonWriter& json, const UserValues& values, const VariantSummary& summary) {
  json.begin_object(kOneLine).field("variant", summary.variant).field("islands", summary.islands);
  json.field("makespan", values.time(summary.makespan));
  json.field("makespan_before_immigrants", values.time(summary.makespan_before_immigrants));
  values.write_tardiness(json, "tardiness", summary.score());
  values.write_tardiness(json, "tardiness_before_immigrants", summary.score_before_immigrants());
  json.field("seconds_to_best", summary.seconds_to_best)
      .field("global_improvements", summary.global_improvements);
  json.field("generations", summary.generations).field("evaluations", summary.evaluations);
  json.field("migrants_sent", summary.migrants_sent).field("migrants_received", summary.migrants_received);
  json.field("migrants_accepted", summary.migrants_accepted).end();
}

void write_score(JsonWriter& json, const UserValues& values, const VariantScore& score) {
  json.begin_object(kOneLine).field("variant", score.variant).field("islands", score.islands);
  json.field("mean_rank", score.mean_rank).field("best", values.time(score.best));
  json.field("replicates_at_best", score.replicates_at_best);
  json.key("makespan").begin_object().field("low", values.time(score.makespan.low));
  json.field("median", values.time(score.makespan.median));
  json.field("high", values.time(score.makespan.high)).end();
  values.write_tardiness(json, "best_tardiness", {score.best_tardiness, score.best});
  if (values.with_tardiness) {
    json.key("tardiness").begin_object();
    values.write_tardiness(json, "low", {score.tardiness.low, score.makespan.low});
    values.write_tardiness(json, "median", {score.tardiness.median, score.makespan.median});
    values.write_tardiness(json, "high", {score.tardiness.high, score.makespan.high});
    json.end();
  }
  json.key("effort").begin_object().field("low", score.effort.low).field("median", score.effort.median);
  json.field("high", score.effort.high).end();
  json.field("confidence", score.confidence).end();
}

void write_comparison(JsonWriter& json, const UserValues& values, const Comparison& comparison) {
  json.key("comparison").begin_object().field("verdict", comparison.verdict);
  json.field("significant", comparison.significant)
      .field("alpha", comparison.alpha)
      .field("hardly_bred", comparison.hardly_bred);
  json.key("ranking").begin_array();
  for (const VariantScore& score : comparison.ranking) write_score(json, values, score);
  json.end().key("pairs").begin_array();
  for (const PairTest& pair : comparison.pairs) {
    json.begin_object(kOneLine).field("first", comparison.ranking[pair.first].variant);
    json.field("second", comparison.ranking[pair.second].variant).field("superiority", pair.superiority);
    json.field("p", pair.p).field("p_adjusted", pair.p_adjusted).field("significant", pair.significant).end();
  }
  json.end().end();
}

}  // namespace

void write_search(JsonWriter& json, const Instance& instance, const Result& result) {
  const UserValues values{instance, result.options.objective.is_tardiness()};
  json.key("variants").begin_array();
  for (const VariantSummary& summary : summarize_variants(result)) write_variant(json, values, summary);
  json.end();
  if (result.options.compare && !result.islands.empty())
    write_comparison(json, values, compare_variants(result));
  json.key("islands").begin_array();
  for (const IslandReport& island : result.islands) write_island(json, values, island);
  json.end().key("history").begin_array();
  for (const Progress& step : result.history) {
    json.begin_object(kOneLine).field("seconds", step.seconds).field("makespan", values.time(step.makespan));
    json.field("lower_bound", instance.value(step.bound));
    values.write_tardiness(json, "tardiness", step.score());
    values.write_tardiness(json, "tardiness_lower_bound", step.bound_score());
    json.field("source", name_of(step.source)).field("island", step.island).end();
  }
  json.end();
}

}  // namespace uniga
