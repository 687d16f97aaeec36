#include "cli/shared_flags.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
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
                 input_flags(request.read)},
      .examples = {{"Check a result", "uniga-verify examples/instance.txt result.json"},
                   {"With a machine table", "uniga-verify jobs.csv result.json --machines machines.csv"}},
      .exit_status =
          "0 if the result is accepted, 1 if it is rejected, 2 for bad usage or an unreadable file."};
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
  const Verification verification = verify_result(read_instance(request.instance, read), stored,
                                                  request.strict ? Rigour::strict : Rigour::trusting);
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
