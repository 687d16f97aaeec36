#pragma once

#include "cli/program.hpp"
#include "uniga/options.hpp"
#include "uniga/replan.hpp"
#include "uniga/shard.hpp"
#include "uniga/write.hpp"

namespace uniga {

/// Everything that uniga-islands can be told.
struct SolveCommand {
  std::string instance;
  ReadOptions read;
  Options options;
  std::string start_from;
  ReplanLimits limits;
  std::string deadline;  ///< It stays text until the file has told its unit.
  std::vector<std::string> outputs;
  std::string proof;
  std::string export_folder;
  std::optional<Shard> shard;
  bool quiet = false;

  RunInputs inputs() const {
    return {read, start_from, deadline, shard ? shard->text() : "", {}, limits.now, limits.max_moves};
  }
};

/// The option table, bound to `command`.
Program solve_program(SolveCommand& command);

/// A shell command that repeats a run: its arguments, and the choices that they left open.
std::string repeat_command(Arguments arguments, const Result& result);

}  // namespace uniga
