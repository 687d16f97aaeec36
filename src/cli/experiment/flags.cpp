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

FlagGroup ga_flags(StudyRequest& request) {
  return {"The paper's GA",
          {list_flag("variants", "A,B", "Two or more of CROSSOVER/ALLOCATION.", request.variants),
           number_flag("population", "N", "Chromosomes, the paper's N.", request.population, 2),
           number_flag("generations", "Q", "Generations, the paper's Q.", request.generations, 1),
           mutation_flag(request.options), mutation_rate_flag(request.options),
           memory_limit_flag(request.options)}};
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
          "variants "
          "of their GA. It prints the ANOVA of the percent deviation, each variant's gap to the proved "
          "optimum "
          "beside LPT's, and a recommendation.\n"
          "It runs alone or under an MPI launcher, with the same results on any number of ranks.",
      .operands = {},
      .groups = {problem_flags(request),
                 ga_flags(request),
                 {"Output",
                  output_flags("Also write .csv (a row for each run), .json (the tables) or .html (a report)",
                               request.outputs, request.quiet)},
                 reading_flags(request)},
      .examples = {
          {"The paper's study", "mpirun -n 2 uniga-experiment -o runs.csv -o anova.json -o study.html"},
          {"A longer search on fewer sizes",
           "uniga-experiment --machines 5,10 --jobs 20..25 --population 100 --generations 1000"},
          {"Your own instances", "uniga-experiment --instances my-folder --replications 10"}}};
}

std::string study_command(StudyRequest request) {
  std::string command = "uniga-experiment";
  for (const FlagGroup& group : {problem_flags(request), ga_flags(request), reading_flags(request)}) {
    for (const Flag& flag : group.flags) {
      const std::string value = flag.name == "variants" ? join(request.variants, ",") : flag.default_text;
      if (!value.empty()) command += " --" + flag.name + " " + shell_word(value);
    }
  }
  return command;
}

}  // namespace uniga
