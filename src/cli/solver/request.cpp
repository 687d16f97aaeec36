#include "cli/solver/request.hpp"

#include "problem/unused_order.hpp"
#include "uniga/solve.hpp"
#include "uniga/write.hpp"

namespace uniga {

LoadedInstance load_request(SolveCommand& command,
                            const std::function<LoadedInstance(const ReadOptions&)>& load) {
  if (command.shard) command.shard->settle(command.read);
  command.read.uncertain = command.options.objective.is_sampled();
  command.read.machines_optional = command.read.machines_optional || !command.deadline.empty();
  for (const std::string& path : command.outputs) {
    const OutputKind kind = output_kind(path);
    if (kind == OutputKind::csv || kind == OutputKind::xlsx) command.read.keep_columns = true;
  }
  LoadedInstance loaded = load ? load(command.read) : read_instance(command.instance, command.read);
  command.options.keep_proof = !command.proof.empty();
  try {
    if (!command.deadline.empty()) set_deadline(command.options, loaded, command.deadline, command.read);
  } catch (const InputError& error) {
    throw InputError(std::string("--deadline ") + error.what());
  }
  if (command.shard) {
    refuse_order(loaded.instance, "--shard");
    Shard::settle(command.options);
    command.quiet = true;
  }
  if (!command.limits.empty() && command.shard)
    throw InputError("--shard takes neither --now nor --max-moves");
  if (!command.start_from.empty()) {
    replan(loaded, command.options, read_plan(command.start_from, command.read), command.limits,
           command.read);
  } else if (!command.limits.empty()) {
    throw InputError("--now and --max-moves need --start-from, with the earlier plan");
  }
  return loaded;
}

}  // namespace uniga
