#pragma once

#include "cli/program.hpp"
#include "uniga/options.hpp"
#include "uniga/read.hpp"

namespace uniga {

/// Both count from 1.
struct Shard {
  std::uint32_t number;
  std::uint32_t count;
};

/// Everything that uniga-islands can be told.
struct SolveCommand {
  std::string instance;
  ReadOptions read;
  Options options;
  std::string start_from;
  std::string deadline;  ///< As typed: its unit is the file's.
  std::vector<std::string> outputs;
  std::string proof;
  std::optional<Shard> shard;
  bool quiet = false;
};

/// The option table, bound to `command`.
Program solve_program(SolveCommand& command);

/// A shell command that repeats a run: its arguments, and the choices that they left open.
std::string repeat_command(Arguments arguments, const Result& result);

}  // namespace uniga
