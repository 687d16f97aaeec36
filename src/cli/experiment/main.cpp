#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/experiment/outputs.hpp"
#include "cli/parallel_program.hpp"
#include "comm/collectives.hpp"
#include "support/files.hpp"

namespace uniga {
namespace {

/// Writes every output, even if an earlier one has failed, and returns the exit status.
int deliver(const Program& program, const StudyRequest& request, Study study) {
  const StudyOutputs outputs(request, std::move(study));
  int status = 0;
  const auto write = [&](const std::string& path, const std::string& text) {
    try {
      write_file(path, text);
    } catch (const std::exception& error) {
      print_error(program, error.what());
      status = kExitFailure;
    }
  };
  outputs.for_each_file(write);
  if (std::count(request.outputs.begin(), request.outputs.end(), "-") == 0) write("-", outputs.summary());
  if (const auto warning = outputs.unproved_warning()) print_warning(program, *warning);
  return status;
}

int run_experiment(const Program& program, StudyRequest& request, Transport& transport) {
  const Stopwatch stopwatch;
  const auto log = [&](const std::string& line) {
    if (!request.quiet) std::fputs((line + '\n').c_str(), stderr);
  };
  StudyPlan plan;
  on_root(transport, [&] {
    check_study_outputs(request);
    std::vector<std::string> warnings;
    plan = make_plan(request, log, warnings);
    for (const std::string& warning : warnings) print_warning(program, warning);
  });

  constexpr double kLongestSilence = 10;
  const std::size_t total = plan.blocks.size() * plan.replications;
  std::size_t tenths = 0;
  double logged = 0;
  const auto log_progress = [&](std::size_t done) {
    if (done * 10 / total == tenths && stopwatch.seconds() < logged + kLongestSilence) return;
    tenths = done * 10 / total;
    logged = stopwatch.seconds();
    log(fmt::format("{:8.2f} s  {:>{}} of {} problems", logged, done, std::to_string(total).size(), total));
  };
  Study study = run_study(std::move(plan), transport, {log_progress});
  return transport.rank() == 0 ? deliver(program, request, std::move(study)) : 0;
}

}  // namespace
}  // namespace uniga

int main(int argc, char** argv) {
  uniga::StudyRequest request;
  const uniga::Program program = uniga::study_program(request);
  return uniga::run_parallel_program(program, argc, argv, [&](uniga::Transport& transport) {
    return uniga::run_experiment(program, request, transport);
  });
}
