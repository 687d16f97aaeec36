#pragma once

#include <variant>

#include "cli/solver/command.hpp"

namespace uniga::python {

/// A flag's name, and its value as text or, for a switch, as a truth.
using Keyword = std::pair<std::string, std::variant<bool, std::string>>;

/// Throws InputError for a truth where the program's flag needs a value.
std::vector<Setting> settings_of(const std::vector<Keyword>& given, const Program& program);

/// The settings of a call, by the keys of the program's option table. They hold what config files said and
/// not their paths, so they mean the same in another process.
struct Keywords {
  std::string path;  ///< Of the instance; empty for data.
  std::vector<std::string> names = {};
  std::vector<std::string> values = {};

  /// Sets the command's options from `given`. Throws InputError.
  static Keywords apply(const std::vector<Keyword>& given, SolveCommand& command);

  /// What the outputs record of them.
  RunInputs inputs(const Result& result) const;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& path& names& values;
  }
};

}  // namespace uniga::python
