#include <filesystem>

#include "cli/shared_flags.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "uniga/replan.hpp"
#include "uniga/shard.hpp"
#include "uniga/verify.hpp"

namespace uniga {
namespace {

struct Request {
  std::string instance;
  std::string result;
  std::string proof;
  ReadOptions read;
  bool strict = false;
  std::string start_from;
  ReplanLimits limits;
};

Program describe_program(Request& request) {
  return {
      .name = "uniga-verify",
      .summary = "check a result against its instance",
      .description =
          "Times the schedule anew in exact arithmetic, checks every rule, the makespan, any tardiness, the "
          "status and the gap, and checks the lower bounds' certificates without an LP solver. An "
          "exhaustive search needs the file of --proof; without that, it says so and checks the rest.\n"
          "Give the input flags that the solver had. Either file may be - for standard input.",
      .operands = {{"INSTANCE", &request.instance, true, &request.read.more_files},
                   {"RESULT", &request.result}},
      .groups = {{"Checking",
                  {toggle_flag("strict",
                               "Reject a result with any claim that cannot be checked, such as an "
                               "exhaustive proof without its file.",
                               request.strict),
                   text_flag("proof", "FILE", "What the solver's --proof wrote.", request.proof)}},
                 {"A plan that went on from an earlier one",
                  {text_flag("start-from", "FILE",
                             "The earlier plan. Unset: the result's, if it had one of the next two flags.",
                             request.start_from),
                   text_flag("now", "T",
                             "Check that the jobs that began before T have kept their machine and start, and "
                             "that no other begins before T. Unset: the result's.",
                             request.limits.now),
                   number_flag("max-moves", "K",
                               "Check that at most K jobs have changed machine. Unset: the result's.",
                               request.limits.max_moves)}},
                 input_flags(request.read)},
      .examples = {{"Check a result", "uniga-verify examples/instance.txt result.json"},
                   {"With a machine table", "uniga-verify jobs.csv result.json --machines machines.csv"}},
      .exit_status =
          "0 if the result is accepted, 1 if it is rejected, 2 for bad usage or an unreadable file."};
}

/// Gives the instance the rules that the solver made of the earlier plan. Flags override what the result
/// says.
void apply_earlier_plan(LoadedInstance& loaded, const Request& request, const StoredResult& stored) {
  const ReplanLimits limits{request.limits.now.empty() ? stored.now : request.limits.now,
                            request.limits.max_moves ? request.limits.max_moves : stored.max_moves};
  if (limits.empty() && request.start_from.empty()) return;
  const std::string& path = request.start_from.empty() ? stored.start_from : request.start_from;
  if (path.empty())
    throw InputError("to check --now and --max-moves, give the earlier plan with --start-from");
  if (std::error_code ignored; std::filesystem::equivalent(path, request.result, ignored))
    throw InputError(path + " cannot be its own earlier plan; give that with --start-from");
  loaded.notes.push_back("the earlier plan is " + path +
                         (request.start_from.empty() ? ", as the result says" : "") +
                         (limits.now.empty() ? "" : "; --now " + limits.now) +
                         (limits.max_moves ? "; --max-moves " + std::to_string(*limits.max_moves) : ""));
  Options unused;
  replan(loaded, unused, read_plan(path, request.read), limits, request.read);
}

int verify(const Request& request) {
  if (request.result == "-" && (request.instance == "-" || request.read.machines == "-")) {
    throw InputError("standard input cannot hold both the instance and the result");
  }
  StoredResult stored = read_result(request.result);
  if (!request.proof.empty()) stored.proof = read_proof(request.proof);
  ReadOptions read = request.read;
  read.uncertain = !stored.objective.empty();
  if (read.uncertain && read.cv.empty()) read.cv = "0";  // Only the mean times matter here.
  read.machines_optional = stored.machines_used.has_value();
  try {
    if (!stored.shard.empty()) Shard::parse(stored.shard).settle(read);
  } catch (const InputError& error) {
    throw InputError(source_name(request.result) + ": its shard: " + error.what());
  }
  LoadedInstance loaded = read_instance(request.instance, read);
  try {
    apply_earlier_plan(loaded, request, stored);
  } catch (const NoSchedule& conflict) {
    write_file("-", std::string("rejected: ") + conflict.what() + "\n");
    return kExitFailure;
  }
  const Verification verification =
      verify_result(loaded, stored, request.strict ? Rigour::strict : Rigour::trusting);
  write_file("-", verification.report);
  return verification.accepted ? 0 : kExitFailure;
}

}  // namespace
}  // namespace uniga

int main(int argc, char** argv) {
  uniga::Request request;
  return uniga::run_program(uniga::describe_program(request), argc, argv,
                            [&] { return uniga::verify(request); });
}
