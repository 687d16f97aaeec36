#include "cli/shared_flags.hpp"
#include "read/rule_columns.hpp"

namespace uniga {

std::vector<Flag> output_flags(const std::string& outputs_help, std::vector<std::string>& outputs,
                               bool& quiet) {
  return {
      with_letter('o', repeated_flag("output", "FILE",
                                     outputs_help + "; - is JSON on standard output. Repeatable.", outputs)),
      with_letter('q', toggle_flag("quiet", "Print no progress.", quiet)), with_letter('c', config_flag())};
}

Flag algorithm_flag(Options& options) {
  return choice_flag(
      "algorithm",
      "memetic: the GA with local search. paper: the published GA with nothing added. local-search: "
      "the local search alone.",
      options.algorithm);
}

Flag objective_flag(Options& options) {
  return {"objective",
          "NAME",
          "makespan: at the mean times. tardiness: the least total weighted tardiness, and then the "
          "earliest finish. mean: the makespan's expectation when times are uncertain. pNN: a percentile, "
          "such as p95.",
          [&options](const std::string& text) { options.objective = Objective::parse(text); },
          options.objective.name(),
          {"makespan", "tardiness", "mean", "p90", "p95", "p99"}};
}

Flag mutation_flag(Options& options) {
  return choice_flag("mutation", "swap two genes, or reassign one.", options.mutation);
}

Flag mutation_rate_flag(Options& options) {
  return number_flag("mutation-rate", "P", "The probability that an offspring mutates.",
                     options.mutation_rate, 0, 1);
}

Flag memory_limit_flag(Options& options) {
  return number_flag("memory-limit", "MIB",
                     "In each process: for the populations, and again for the LP and exact search.",
                     options.memory_limit, 1, std::uint64_t{1} << 40);
}

FlagGroup input_flags(ReadOptions& options) {
  FlagGroup group{
      "Input (found from the content unless given)",
      {text_flag("speeds", "LIST",
                 "The machines' speeds, as 1,2,3.5 or 1/3,1, when the file holds only jobs.", options.speeds),
       text_flag("machines", "N|FILE", "A count of identical machines, or a table of machines and speeds.",
                 options.machines),
       text_flag(
           "format", "NAME",
           "native, p-cmax, table, matrix, list, counted-list, machines-jobs, jobs-machines, "
           "fanjul-peyro, vallada-ruiz, json, "
           "runtime-log, ctest-costs, swf or junit.",
           options.format,
           {"native", "p-cmax", "table", "matrix", "list", "counted-list", "machines-jobs", "jobs-machines",
            "fanjul-peyro", "vallada-ruiz", "json", "runtime-log", "ctest-costs", "swf", "junit"}),
       text_flag("time-column", "NAME|N", "The column of the jobs' times, by header or by number from 1.",
                 options.time_column),
       text_flag("name-column", "NAME|N", "The column of the jobs' names.", options.name_column),
       text_flag("speed-column", "NAME|N", "The column of the speeds in the machine table.",
                 options.speed_column),
       text_flag("encoding", "NAME", "The text encoding, by any name that iconv knows.", options.encoding,
                 {"utf-8", "utf-16", "windows-1252"}),
       text_flag("delimiter", "CHAR", "What separates columns: one character, tab or space.",
                 options.delimiter, {"tab", "space"}),
       text_flag("decimal-mark", "NAME", "point or comma.", options.decimal_mark, {"point", "comma"}),
       text_flag("clock", "FORM", "What 12:30 means: mm:ss or hh:mm.", options.clock, {"mm:ss", "hh:mm"}),
       text_flag("totals", "ACTION", "skip or keep rows that may be totals.", options.totals,
                 {"skip", "keep"})}};
  group.flags.push_back(text_flag("sheet", "NAME|N", "A workbook's sheet of jobs.", options.sheet));
  group.flags.push_back(
      text_flag("machine-sheet", "NAME|N", "Its sheet of machines.", options.machine_sheet));
  group.flags.push_back(text_flag(
      "tests", "FILE",
      "The jobs that exist today, a name a line. New ones get the median time, and others are dropped.",
      options.tests));
  group.flags.push_back(text_flag("together-by", "NAME",
                                  "Keep the tests of each file or class on one machine.", options.together_by,
                                  {"file", "class"}));
  group.flags.push_back(text_flag("missing", "NAME",
                                  "The time of a job that has none: the median or the longest of the others.",
                                  options.missing, {"median", "longest"}));
  group.flags.push_back(text_flag(
      "cv", "X",
      "For --objective: the standard deviation over the mean, of each job that has none of its own.",
      options.cv));
  for (const reading::RuleName& name : reading::kRuleNames) {
    group.flags.push_back(text_flag(std::string(name.flag), "NAME|N",
                                    "The column or key that holds " + std::string(name.key) + ", or none.",
                                    options.*name.column));
  }
  group.flags.push_back(text_flag("setups", "FILE",
                                  "A table of changeovers: a matrix, or rows of from, to, time and perhaps "
                                  "machine. none leaves out the instance's own.",
                                  options.setups));
  group.flags.push_back(text_flag("breaks", "FILE",
                                  "A table of breaks: rows of from, to and perhaps machine. none leaves out "
                                  "the instance's own, and its shifts.",
                                  options.breaks));
  group.flags.push_back(text_flag("start", "DATETIME",
                                  "The moment of time 0 on the plant's wall clock, as 2027-01-11 06:00. "
                                  "Dates may then stand for moments.",
                                  options.start));
  group.flags.push_back(text_flag("date-order", "ORDER", "What 01/02/2027 means: dmy or mdy.",
                                  options.date_order, {"dmy", "mdy"}));
  return group;
}

}  // namespace uniga
