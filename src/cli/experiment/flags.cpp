#include <map>

#include "cli/experiment/request.hpp"
#include "cli/shared_flags.hpp"
#include "cli/words.hpp"

namespace uniga {
namespace {

FlagGroup problem_flags(StudyRequest& request) {
  return {
      "Problems",
      {text_flag("machines", "LIST",
                 "Counts of machines, as 2..5,8; unless given, 2..10. With --instances whose files hold only "
                 "jobs: a count of identical machines, or a table of machines and speeds.",
                 request.read.machines),
       text_flag("jobs", "LIST", "Counts of jobs; unless given, 11..25.", request.jobs),
       number_flag("replications", "R", "Problems of each size, or runs on each of your instances.",
                   request.replications, 2),
       text_flag("instances", "DIR", "Study the instances in this folder in place of generated ones.",
                 request.instances),
       number_flag("seed", "N", "The random seed of the problems and the runs.", request.options.seed),
       number_flag("optimum-generations", "G", "The full solver's budget for proving each problem's optimum.",
                   request.optimum_generations, 1)}};
}

FlagGroup run_flags(StudyRequest& request) {
  Options& options = request.options;
  const auto refuse_migration = [](const std::string& text) {
    if (text != "0") throw InputError("must be 0, as the runs of a study are independent");
  };
  return {
      "Runs",
      {list_flag("variants", "A,B",
                 "Two or more of CROSSOVER/ALLOCATION. A:KEY=VALUE:... gives a variant its own algorithm, "
                 "population, mutation or mutation-rate.",
                 options.variants),
       algorithm_flag(options),
       objective_flag(options),
       number_flag("population", "N",
                   "Chromosomes, the paper's N. Default: " + std::to_string(kStudyPopulation) +
                       " if all variants run the paper's GA, or else to suit each algorithm.",
                   options.population, 2),
       number_flag("generations", "Q",
                   "Generations, the paper's Q. Default: " + std::to_string(kStudyGenerations) +
                       " if all variants run the paper's GA, or else " +
                       std::to_string(kOtherStudyGenerations) +
                       ". Among unlike algorithms each stands for --work 1e6.",
                   options.generations, 1),
       number_flag("work", "W", "A run's budget in counted work, in place of generations. 1e6 is about 2 ms.",
                   request.work, 1),
       mutation_flag(options),
       mutation_rate_flag(options),
       memory_limit_flag(options),
       {"migration-interval", "G", "Only 0, which --config paper sets.", refuse_migration}}};
}

FlagGroup study_output_flags(StudyRequest& request) {
  FlagGroup group{"Output",
                  output_flags("Also write .csv (a row for each run), .json (the tables) or .html (a report)",
                               request.outputs, request.quiet)};
  group.flags.push_back(text_flag(
      "export", "DIR", "Write the runs as CSV, each chart as SVG and the tables as LaTeX into this folder.",
      request.export_folder));
  return group;
}

FlagGroup reading_flags(StudyRequest& request) {
  FlagGroup group = input_flags(request.read);
  group.title = "Reading --instances (found from the content unless given)";
  std::erase_if(group.flags, [](const Flag& flag) { return flag.name == "machines"; });
  return group;
}

}  // namespace

Program study_program(StudyRequest& request) {
  return {
      .name = "uniga-experiment",
      .summary = "compare variants of the genetic algorithm in a factorial study",
      .description =
          "Repeats the study of Senthilkumar and Narayanan (2011): 135 problem sizes x 2 replications x 4 "
          "variants of their GA. It prints the ANOVA of the percent deviation with effect sizes, each "
          "variant's gap to the proved optimum beside LPT's, and a recommendation. On a folder of your own "
          "instances, which may have rules and order, it adds Friedman's test and a performance profile.\n"
          "It runs alone or under an MPI launcher, with the same results on any number of ranks.",
      .operands = {},
      .groups = {problem_flags(request), run_flags(request), study_output_flags(request),
                 reading_flags(request)},
      .examples = {
          {"The paper's study", "mpirun -n 2 uniga-experiment -o runs.csv -o anova.json -o study.html"},
          {"A longer search on fewer sizes",
           "uniga-experiment --machines 5,10 --jobs 20..25 --population 100 --generations 1000"},
          {"Your own instances", "uniga-experiment --instances my-folder --replications 10"},
          {"Two algorithms at equal work",
           "uniga-experiment --instances my-folder --work 1e8 --variants "
           "machine/greedy:algorithm=memetic,machine/greedy:algorithm=local-search"}}};
}

std::string study_command(StudyRequest request) {
  const Options& options = request.options;
  if (!options.crossovers.empty() || !options.allocations.empty()) return "";
  const auto text_of = [](const auto& number) { return number ? std::to_string(*number) : ""; };
  // The help shows these in another form, or not at all.
  const std::map<std::string, std::string> values = {{"variants", join(options.variants, ",")},
                                                     {"population", text_of(options.population)},
                                                     {"generations", text_of(options.generations)},
                                                     {"work", text_of(request.work)}};
  std::string command = "uniga-experiment";
  for (const FlagGroup& group : {problem_flags(request), run_flags(request), reading_flags(request)}) {
    for (const Flag& flag : group.flags) {
      const std::string& value = values.contains(flag.name) ? values.at(flag.name) : flag.default_text;
      if (!value.empty()) command += " --" + flag.name + " " + shell_word(value);
    }
  }
  return command;
}

}  // namespace uniga
