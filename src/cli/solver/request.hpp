#pragma once

#include "cli/solver/command.hpp"
#include "islands/hooks.hpp"

namespace uniga {

/// Reads the instance, from `content` if there is any, and completes the command's options from it. Throws
/// InputError.
LoadedInstance load_request(SolveCommand& command, std::optional<std::string> content = {});

/// Sets what a run must know of the instance's file.
void describe_to_hooks(const LoadedInstance& loaded, Hooks& hooks);

/// Of machines that were made up for a deadline, a result has only those that it uses.
LoadedInstance on_used_machines(LoadedInstance loaded, const Result& result);

}  // namespace uniga
