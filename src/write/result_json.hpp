#pragma once

#include "uniga/read.hpp"
#include "uniga/result.hpp"

namespace uniga {

/// What a run was given besides Options.
struct RunInputs {
  ReadOptions read = {};
  std::string start_from = {};  ///< The path behind Options::start_from.
  std::string deadline = {};    ///< As it was typed.
  std::string shard = {};       ///< K/N
};

/// The result as docs/output.md describes it.
std::string result_json(const LoadedInstance& loaded, const Result& result, const RunInputs& inputs = {});

}  // namespace uniga
