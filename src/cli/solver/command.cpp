#include "cli/solver/command.hpp"

#include <algorithm>

#include "cli/shared_flags.hpp"
#include "cli/words.hpp"
#include "ga/variant.hpp"
#include "islands/complete_options.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

FlagGroup solver_output_flags(SolveCommand& command) {
  FlagGroup group{
      "Output and configuration",
      output_flags("Write the result as .json, the schedule as .csv or .xlsx, or a report as .html",
                   command.outputs, command.quiet)};
  group.flags.push_back(text_flag(
      "proof", "FILE", "Write the certificate of a proof by search, for uniga-verify.", command.proof));
  group.flags.push_back(text_flag("export", "DIR",
                                  "With --compare: write the replicates as CSV, each chart as SVG and the "
                                  "tables as LaTeX into this folder.",
                                  command.export_folder));
  return group;
}

FlagGroup goal_flags(SolveCommand& command) {
  Options& options = command.options;
  return {"Goal (by default, the earliest finish)",
          {objective_flag(options),
           choice_flag("distribution",
                       "Of an uncertain time: lognormal, normal, or one of the job's observed times.",
                       options.distribution),
           text_flag("deadline", "T",
                     "Find the fewest machines that finish by T: of those given, or else identical ones. "
                     "T is in the unit of the times, or a duration such as 2h.",
                     command.deadline),
           {"shard", "K/N",
            "On N identical machines, print the names of machine K's jobs. They are the same on every run.",
            [&command](const std::string& text) { command.shard = Shard::parse(text); }}}};
}

FlagGroup stopping_flags(Options& options) {
  return {"Stopping (a proof of optimality always stops the run)",
          {with_letter('t', number_flag("time-limit", "S",
                                        "Seconds from the start of the process. Default: " +
                                            number_text(kDefaultTimeLimit) + ", or none with --generations.",
                                        options.time_limit)),
           number_flag("generations", "G", "Stop when every island has run G generations.",
                       options.generations, 1),
           number_flag("stall", "G", "Stop after G generations of every island without a better schedule.",
                       options.stall, 1),
           number_flag("gap", "X",
                       "Stop when (makespan - bound) / bound is at most X; 0.01 is 1%. With --objective "
                       "tardiness it is the gap of the tardiness until that is proved.",
                       options.gap)}};
}

Flag variants_flag(Options& options) {
  Flag flag =
      list_flag("variants", "A,B",
                "CROSSOVER/ALLOCATION; island k runs variant k mod count. Crossovers: " +
                    join(crossover_names(), ", ") + ". Allocations: " + join(allocation_names(), ", ") +
                    ". With --algorithm paper the default is the paper's four. A:KEY=VALUE:... gives a "
                    "variant its own algorithm, population, mutation or mutation-rate.",
                options.variants);
  flag.choices = all_variants();
  return flag;
}

FlagGroup search_flags(Options& options) {
  return {"Search",
          {number_flag("seed", "N", "Of all random choices.", options.seed), variants_flag(options),
           algorithm_flag(options),
           number_flag("population", "N",
                       "Chromosomes on each island. Default: to suit the algorithm and the memory.",
                       options.population, 2),
           mutation_flag(options), mutation_rate_flag(options),
           toggle_flag("prove", "Run no LP and no exact search beside the GA.", options.prove),
           memory_limit_flag(options)}};
}

FlagGroup island_flags(Options& options) {
  return {"Islands",
          {number_flag("threads", "N",
                       "In each process. Default: one for each core that it may use, or 1 under a launcher.",
                       options.threads, 1, kMaxThreads),
           number_flag("islands", "N", "Default: one for each rank and thread. More are spread over them.",
                       options.islands, 1, kMaxIslands),
           choice_flag("topology",
                       "Where migrants go. ring: to the next island. torus: to four neighbours. hypercube: "
                       "to about log2 of the islands.",
                       options.topology),
           toggle_flag("broadcast", "Let chromosomes spread only as migrants, never to all islands at once.",
                       options.broadcast),
           number_flag("migration-interval", "G", "Generations between migrations; 0 turns migration off.",
                       options.migration_interval),
           number_flag("migrants", "K", "Chromosomes that an island sends to each neighbour each time.",
                       options.migrants),
           toggle_flag(
               "reproducible",
               "Run in lockstep. With --generations the result then depends on the seed, the options and the "
               "number of islands alone.",
               options.reproducible),
           toggle_flag("compare",
                       "Compare the variants fairly: independent islands with equal budgets, " +
                           std::to_string(kReplicates) + " or more for each variant, and a rank test.",
                       options.compare)}};
}

FlagGroup checkpoint_flags(SolveCommand& command) {
  Options& options = command.options;
  return {
      "Going on from earlier work",
      {text_flag(
           "checkpoint", "PATH",
           "Save the search in this directory, periodically and when it stops; resume from it if it exists.",
           options.checkpoint),
       number_flag("checkpoint-interval", "S", "Seconds between checkpoints.", options.checkpoint_interval),
       text_flag("start-from", "FILE",
                 "Go on from an earlier plan: its JSON result or its workbook. Jobs and machines are matched "
                 "by name, and may have changed.",
                 command.start_from),
       text_flag("now", "T",
                 "With --start-from: jobs that began before T keep their machine and start, and no other "
                 "begins before T.",
                 command.limits.now),
       number_flag("max-moves", "K",
                   "With --start-from: at most K of its jobs change machine. Unset: any number.",
                   command.limits.max_moves)}};
}

}  // namespace

Program solve_program(SolveCommand& command) {
  return {
      .name = "uniga-islands",
      .summary = "schedule jobs on machines of different speeds to finish earliest",
      .description =
          "Solves Q||Cmax with a ring of genetic-algorithm islands, alone or under mpirun or srun, and "
          "reports the best schedule with a lower bound. The status is optimal only when the two meet.\n"
          "INSTANCE is a file, or - for standard input: a line 'speeds 1 2 3.5' and a line 'jobs 12 18 6 24 "
          "9', a table of jobs, a list of times, a workbook, JSON, JUnit XML (several files too) or a "
          "benchmark layout. The summary goes to standard output and the progress to standard error. TERM, "
          "INT and USR1 end the search and deliver the best schedule.",
      .operands = {{"INSTANCE", &command.instance, true, &command.read.more_files}},
      .groups = {solver_output_flags(command), goal_flags(command), stopping_flags(command.options),
                 search_flags(command.options), island_flags(command.options), checkpoint_flags(command),
                 input_flags(command.read)},
      .examples =
          {{"Solve on the cores of this machine", "uniga-islands instance.txt"},
           {"64 islands for a minute, with the result and a report",
            "mpirun -n 64 uniga-islands instance.txt --time-limit 60 -o result.json -o report.html"},
           {"Jobs from a spreadsheet on three machines",
            "uniga-islands jobs.csv --speeds 1,2,3.5 --output schedule.csv"},
           {"With changeovers and due dates, the least tardiness",
            "uniga-islands plant.json --objective tardiness -o plan.html"},
           {"Plan again at the moment 28, and move at most five jobs",
            "uniga-islands plant.json --start-from plan.json --now 28 --max-moves 5 -o new-plan.json"},
           {"How many machines finish the jobs in 480?", "uniga-islands jobs.csv --deadline 480"},
           {"The schedule that holds when jobs run late",
            "uniga-islands jobs.csv --machines 4 --objective p95 --cv 0.3"},
           {"The tests for the second of four nodes", "uniga-islands reports/*.xml --shard 2/4"},
           {"The published GA, its four variants compared",
            "uniga-islands instance.txt --config paper --compare"},
           {"A long run that the same command resumes",
            "mpirun -n 64 uniga-islands instance.txt --config thorough --checkpoint run.checkpoint"}},
      .exit_status =
          "0 when a schedule was delivered, 2 for bad usage or input, 3 if no schedule can keep the rules or "
          "meet the deadline, 1 for any other failure."};
}

std::string repeat_command(Arguments arguments, const Result& result) {
  std::string command = result.ranks == 1 ? "" : "mpirun -n " + std::to_string(result.ranks) + " ";
  command += "uniga-islands";
  const auto add_if_absent = [&](const std::string& flag, std::uint64_t value) {
    const auto given = [&](std::string_view argument) { return argument.starts_with(flag); };
    if (std::none_of(arguments.begin(), arguments.end(), given))
      command += " " + flag + " " + std::to_string(value);
  };
  add_if_absent("--seed", result.options.seed);
  add_if_absent("--islands", result.islands.size());
  for (const char* argument : arguments) command += " " + shell_word(argument);
  return command;
}

}  // namespace uniga
