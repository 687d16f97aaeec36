#include "cli/program.hpp"

#include <csignal>
#include <cstdio>

#include "cli/manual.hpp"
#include "comm/collectives.hpp"
#include "support/files.hpp"

namespace uniga {

std::optional<std::string> requested_text(const Program& program, Arguments arguments) {
  for (const std::string_view argument : arguments) {
    if (argument == "--") break;
    if (argument == "--help" || argument == "-h") return help_text(program);
    if (argument == "--version") return program.name + " " UNIGA_VERSION "\n";
    if (argument == "--print-man") return man_page(program);
    if (argument == "--print-completion") return bash_completion(program);
  }
  return std::nullopt;
}

void print_error(const Program& program, const std::string& message) {
  std::fputs((program.name + ": error: " + message + "\n").c_str(), stderr);
}

void print_warning(const Program& program, const std::string& message) {
  std::fputs((program.name + ": warning: " + message + "\n").c_str(), stderr);
}

void ignore_write_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

int run_program(const Program& program, int argc, const char* const* argv, const std::function<int()>& body) {
  ignore_write_signals();
  try {
    const Arguments arguments(argv + 1, argv + argc);
    if (const std::optional<std::string> text = requested_text(program, arguments)) {
      write_file("-", *text);
      return 0;
    }
    parse_arguments(program, arguments);
    return body();
  } catch (const InputError& error) {
    print_error(program, error.what());
    return kExitBadInput;
  } catch (const NoSchedule& error) {
    print_error(program, error.what());
    return kExitNoSchedule;
  } catch (const std::exception& error) {
    print_error(program, error_text(error));
    return kExitFailure;
  }
}

}  // namespace uniga
