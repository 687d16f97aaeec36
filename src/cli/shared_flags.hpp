#pragma once

// Rows that several programs' tables have.

#include "cli/program.hpp"
#include "uniga/options.hpp"
#include "uniga/read.hpp"

namespace uniga {

/// --config takes a file, or the name of a preset in share/uniga/configs beside the program's bin folder.
Flag config_flag();

/// --output, --quiet and --config. `outputs_help` says what each kind of file holds.
std::vector<Flag> output_flags(const std::string& outputs_help, std::vector<std::string>& outputs,
                               bool& quiet);

Flag algorithm_flag(Options& options);
Flag objective_flag(Options& options);
Flag mutation_flag(Options& options);
Flag mutation_rate_flag(Options& options);
Flag memory_limit_flag(Options& options);

/// The flags that say how to read an instance.
FlagGroup input_flags(ReadOptions& options);

}  // namespace uniga
