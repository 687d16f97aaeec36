#include "keywords.hpp"

#include <set>

namespace uniga::python {
namespace {

std::set<std::string> flags_with_values(const Program& program) {
  std::set<std::string> names;
  for (const FlagGroup& group : program.groups) {
    for (const Flag& flag : group.flags) {
      if (!flag.value_name.empty()) names.insert(flag.name);
    }
  }
  return names;
}

}  // namespace

std::vector<Setting> settings_of(const std::vector<Keyword>& given, const Program& program) {
  std::vector<Setting> settings;
  for (const auto& [name, value] : given) {
    const bool* truth = std::get_if<bool>(&value);
    if (truth != nullptr && flags_with_values(program).contains(name))
      throw InputError("--" + name + " needs a value, not True or False");
    settings.push_back({name,
                        truth == nullptr ? std::get<std::string>(value)
                        : *truth         ? "true"
                                         : "false",
                        "--" + name});
  }
  return settings;
}

Keywords Keywords::apply(const std::vector<Keyword>& given, SolveCommand& command) {
  Keywords applied{command.instance};
  if (given.empty()) return applied;
  Program program = solve_program(command);
  // Each flag reports what it is set to, whether by a keyword or by a config file.
  for (FlagGroup& group : program.groups) {
    for (Flag& flag : group.flags) {
      flag.set = [&applied, &flag, set = std::move(flag.set)](const std::string& text) {
        set(text);
        applied.names.push_back(flag.name);
        applied.values.push_back(text);
      };
    }
  }
  apply_settings(program, settings_of(given, program));
  return applied;
}

RunInputs Keywords::inputs(const Result& result) const {
  SolveCommand command;
  const Program program = solve_program(command);
  const std::set<std::string> with_values = flags_with_values(program);
  std::vector<Setting> settings;
  std::vector<std::string> words{path};
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string& name = names[index];
    settings.push_back({name, values.at(index), "--" + name});
    bool is_on = true;
    if (!with_values.contains(name)) toggle_flag("", "", is_on).set(values[index]);
    words.push_back((is_on ? "--" : "--no-") + name +
                    (with_values.contains(name) ? "=" + values[index] : ""));
  }
  apply_settings(program, settings);
  if (command.shard) command.shard->settle(command.read);
  RunInputs inputs = command.inputs();
  // The report tells how the program would repeat the run of a file.
  std::vector<const char*> arguments;
  arguments.reserve(words.size());
  for (const std::string& word : words) arguments.push_back(word.c_str());
  if (!path.empty()) inputs.command = repeat_command(arguments, result);
  return inputs;
}

}  // namespace uniga::python
