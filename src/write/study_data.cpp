#include "write/study_data.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problem/enum_names.hpp"
#include "problem/variant_settings.hpp"
#include "support/text.hpp"
#include "write/json_writer.hpp"
#include "write/schedule_csv.hpp"

namespace uniga {
namespace {

constexpr int kStudyFormatVersion = 1;

void write_estimate(JsonWriter& json, std::string_view name, const MeanEstimate& estimate) {
  json.key(name)
      .begin_object(kOneLine)
      .field("mean", estimate.mean)
      .field("low", estimate.low)
      .field("high", estimate.high)
      .end();
}

void write_means(JsonWriter& json, const VariantMeans& means) {
  write_estimate(json, "deviation", means.deviation);
  write_estimate(json, "gap", means.gap);
  json.field("at_optimum", means.at_optimum);
}

void write_levels(JsonWriter& json, std::string_view name, const std::vector<LevelMean>& levels) {
  json.key(name).begin_object(kOneLine);
  for (const LevelMean& level : levels) json.field(level.name, level.deviation);
  json.end();
}

void write_effect(JsonWriter& json, const Effect& effect) {
  json.begin_object(kOneLine).field("source", effect.factor).field("eta_squared", effect.eta_squared);
  json.field("best", effect.best).field("worst", effect.worst);
  write_estimate(json, "difference", effect.difference);
  json.field("p_adjusted", effect.p_adjusted).end();
}

void write_across_instances(JsonWriter& json, const StudyAnalysis& analysis, const FriedmanTest& test) {
  json.key("friedman").begin_object().field("statistic", test.statistic).field("p", test.p);
  json.field("critical_difference", test.critical_difference).key("mean_ranks").begin_object(kOneLine);
  for (std::size_t variant = 0; variant < analysis.variants.size(); ++variant)
    json.field(analysis.variants[variant].name, test.mean_ranks[variant]);
  json.end().end().key("performance_profile").begin_object();
  for (const VariantMeans& variant : analysis.variants) json.field(variant.name, variant.profile);
  json.end();
}

void write_problem(JsonWriter& json, const StudyProblem& problem, const std::string& baseline) {
  json.begin_object(kOneLine);
  if (!problem.instance.empty()) json.field("instance", problem.instance);
  json.field("machines", problem.machines)
      .field("jobs", problem.jobs)
      .field("replication", problem.replication);
  json.field("lower_bound", problem.lower_bound)
      .field("proved", problem.proved)
      .field(baseline, problem.baseline.value)
      .end();
}

}  // namespace

std::string study_csv(const Study& study) {
  const bool has_own_settings = std::any_of(study.variants.begin(), study.variants.end(), has_settings);
  const bool has_objective = study.objective != Objective{};
  std::string csv = "machines,jobs,replication,crossover,allocation,makespan,deviation,optimum";
  if (study.is_of_files()) csv += ",instance";
  if (has_own_settings) csv += ",variant";
  if (has_objective) csv += "," + study.objective.name();
  csv += '\n';
  for (const StudyProblem& problem : study.problems) {
    for (std::size_t variant = 0; variant < study.variants.size(); ++variant) {
      const StudyRun& run = problem.runs[variant];
      const std::string& name = study.variants[variant];
      csv += fmt::format("{},{},{}", problem.machines, problem.jobs, problem.replication);
      append_csv_text(csv += ',', crossover_of(name));
      append_csv_text(csv += ',', allocation_of(name));
      csv += fmt::format(",{},{},{}", run.makespan, run.deviation,
                         problem.proved ? fmt::format("{}", problem.lower_bound) : "");
      if (study.is_of_files()) append_csv_text(csv += ',', problem.instance);
      if (has_own_settings) append_csv_text(csv += ',', name);
      if (has_objective) csv += fmt::format(",{}", run.value);
      csv += '\n';
    }
  }
  return csv;
}

std::string study_json(const Study& study, const StudyAnalysis& analysis, const std::string& command) {
  JsonWriter json;
  json.begin_object().field("format_version", kStudyFormatVersion).field("command", command);
  json.field("seed", study.seed)
      .field("population", study.population)
      .field("generations", study.generations)
      .field("work", study.work);
  json.field("algorithm", study.algorithm ? std::optional(name_of(*study.algorithm)) : std::nullopt)
      .field("objective", study.objective.name());
  json.field("replications", study.replications).key("anova").begin_array();
  for (const AnovaRow& row : analysis.anova) {
    json.begin_object(kOneLine).field("source", row.source).field("ss", row.ss).field("df", row.df);
    json.field("ms", row.ms).field("f", row.f).field("p", row.p).end();
  }
  json.end().key("effects").begin_array();
  for (const Effect& effect : analysis.effects) write_effect(json, effect);
  json.end().key("variants").begin_array();
  for (const VariantMeans& means : analysis.variants) {
    write_means(json.begin_object().field("variant", means.name), means);
    json.field("p_adjusted", means.p_adjusted).end();
  }
  write_means(json.end().key(lower(study.baseline)).begin_object(), analysis.baseline);
  write_levels(json.end(), "crossovers", analysis.crossovers);
  write_levels(json, "allocations", analysis.allocations);
  if (analysis.friedman) write_across_instances(json, analysis, *analysis.friedman);
  json.field("recommended", study.variants[analysis.recommended])
      .field("recommendation", analysis.recommendation);
  json.field("proved", analysis.proved).key("problems").begin_array();
  for (const StudyProblem& problem : study.problems) write_problem(json, problem, lower(study.baseline));
  return json.end().end().finish();
}

}  // namespace uniga
