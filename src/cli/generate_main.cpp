#include <sys/stat.h>

#include <cerrno>
#include <system_error>

#include "cli/shared_flags.hpp"
#include "generate/generate.hpp"
#include "support/files.hpp"

namespace uniga {
namespace {

struct Request {
  Recipe recipe;
  std::string output = "-";
  std::string paper_folder;
};

Program describe_program(Request& request) {
  Recipe& recipe = request.recipe;
  return {
      .name = "uniga-generate",
      .summary = "make seeded scheduling instances",
      .description =
          "Writes an instance in the native format, or as JSON if it has rules. The same flags give the same "
          "file on every system. The "
          "defaults follow the paper's design: speeds 1, 2, 3, ... and whole times from 1 to 100.\n"
          "The family 'uniform' draws each time from the range. 'planted' cuts the jobs from a schedule with "
          "no "
          "idle time, and 'triplets' cuts each machine's load into three similar jobs. For these two the "
          "middle "
          "of the range is the mean time, and a comment in the file gives the optimum. 'unrelated' draws a "
          "time for each job on each machine.",
      .operands = {},
      .groups =
          {{"Instance",
            {choice_flag("family", "uniform, planted, triplets or unrelated.", recipe.family),
             with_letter(
                 'm', number_flag("machines", "M", "Machines. Unless given, 5 or as many as --speeds lists.",
                                  recipe.machines, 1, kMaxMachines)),
             with_letter('n', number_flag("jobs", "N", "Jobs. Unless given, 25, or 3 a machine for triplets.",
                                          recipe.jobs, 1, kMaxJobs)),
             text_flag("times", "LOW..HIGH",
                       "The times, in steps of the last digit given: 0.5..9.0 has tenths.", recipe.times),
             text_flag("speeds", "RANGE|LIST",
                       "A range to draw from, as 1.0..4.0; a list to repeat, as 1,2,3.5; or 1 for identical "
                       "machines. Unless given, machine i has speed i.",
                       recipe.speeds),
             list_flag("rules", "A,B",
                       "Any of ready, max_jobs, only_on, together, apart, release, due (with weights) and "
                       "breaks, drawn so that a schedule exists.",
                       recipe.rules),
             text_flag("setup-times", "LOW..HIGH",
                       "Draw a set-up time from each family of jobs to each other. Unrelated machines get a "
                       "table each.",
                       recipe.setup_times),
             number_flag("job-families", "F",
                         "With --setup-times: the number of families. Unless given, each job is one.",
                         recipe.job_families, 1, kMaxJobs),
             number_flag("seed", "N", "The random seed.", recipe.seed),
             number_flag("replication", "K", "Which instance of this size and seed.", recipe.replication,
                         1)}},
           {"Output",
            {with_letter(
                 'o', text_flag("output", "FILE", "Where to write; - is standard output.", request.output)),
             text_flag(
                 "paper", "DIR",
                 "Write the paper's 270 problems into this folder: 2 to 10 machines, 11 to 25 jobs, two "
                 "replications.",
                 request.paper_folder),
             config_flag()}}},
      .examples = {
          {"A problem of the paper's design", "uniga-generate --machines 10 --jobs 25 --seed 7"},
          {"A shop with rules", "uniga-generate -m 10 -n 60 --rules ready,only_on,apart -o shop.json"},
          {"A plant with changeovers and due dates",
           "uniga-generate -m 4 -n 60 --setup-times 1..20 --job-families 8 --rules due"},
          {"A million jobs", "uniga-generate -m 1000 -n 1e6 --times 1..1e6 --speeds 1.0..4.0 -o large.txt"},
          {"A hard instance with a known optimum",
           "uniga-generate --family triplets -m 100 --times 1..1e5 --speeds 1"}}};
}

void write_paper_problems(const Request& request) {
  constexpr std::uint64_t kReplications = 2;
  Recipe recipe = request.recipe;
  if (recipe.machines || recipe.jobs || recipe.replication != 1 || request.output != "-") {
    throw InputError(
        "--paper sets the sizes and file names; leave out --machines, --jobs, --replication and --output");
  }
  const std::string& folder = request.paper_folder;
  if (mkdir(folder.c_str(), 0777) != 0 && errno != EEXIST) {
    throw InputError("cannot make the folder " + folder + ": " + std::generic_category().message(errno));
  }
  const auto two_digits = [](std::uint32_t number) {
    return (number < 10 ? "0" : "") + std::to_string(number);
  };
  for (std::uint32_t machines = kPaperMachines.low; machines <= kPaperMachines.high; ++machines) {
    for (std::uint32_t jobs = kPaperJobs.low; jobs <= kPaperJobs.high; ++jobs) {
      for (recipe.replication = 1; recipe.replication <= kReplications; ++recipe.replication) {
        recipe.machines = machines;
        recipe.jobs = jobs;
        const std::string name =
            "m" + two_digits(machines) + "-n" + two_digits(jobs) + "-r" + std::to_string(recipe.replication);
        write_file(std::string(folder).append("/").append(name).append(".txt"), generate_file(recipe));
      }
    }
  }
}

int generate(const Request& request) {
  if (request.paper_folder.empty()) {
    check_writable(request.output);
    write_file(request.output, generate_file(request.recipe));
  } else {
    write_paper_problems(request);
  }
  return 0;
}

}  // namespace
}  // namespace uniga

int main(int argc, char** argv) {
  uniga::Request request;
  return uniga::run_program(uniga::describe_program(request), argc, argv,
                            [&] { return uniga::generate(request); });
}
