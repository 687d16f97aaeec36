#pragma once

#include "cli/solver/command.hpp"
#include "uniga/write.hpp"

namespace uniga {

/// Throws InputError if the path, which `flag` gave, cannot be written, or is one of the files from which
/// `instance` is read. Call it before the search, so that no result is lost to a mistyped path.
void check_output_path(const std::string& flag, const std::string& path, const std::string& instance,
                       const ReadOptions& read);

/// Where the result goes. No failure to write loses it: it is then printed.
class Outputs {
 public:
  /// Throws InputError for a path of an unknown kind, one that cannot be written, or one of the inputs.
  Outputs(const Program& program, const SolveCommand& command, Arguments arguments);
  Outputs(const Outputs&) = delete;
  Outputs& operator=(const Outputs&) = delete;
  /// A run that ends without a result still prints the reader's warnings, as a guess may be the cause.
  ~Outputs() { print_held_warnings(); }

  /// Throws InputError if an output cannot hold so many jobs, or their names.
  void check_fit(const LoadedInstance& loaded) const;
  /// Estimates how long deliver() takes.
  double seconds_needed(const LoadedInstance& loaded) const;

  /// Prints the reader's routine notes, and holds its warnings back for the end.
  void print_notes(const LoadedInstance& loaded);

  bool refreshable() const;
  /// Replaces the JSON and CSV files with an interim result.
  void refresh(const LoadedInstance& loaded, const Result& result);
  /// Writes every output and prints the summary, which ends with the warnings. Without a summary they go to
  /// standard error.
  void deliver(const LoadedInstance& loaded, const Result& result);
  bool failed() const { return failed_; }

 private:
  struct Target {
    std::string path;
    OutputKind kind = OutputKind::json;
    bool stream = false;

    bool refreshable() const { return !stream && kind <= OutputKind::csv; }
  };

  void write(const Target& target, const LoadedInstance& loaded, const Result& result) const;
  /// Returns whether it printed the summary.
  bool write_all(const LoadedInstance& loaded, const Result& result);
  void print_held_warnings();
  bool attempt(const std::function<void()>& step);
  bool rescue(const std::string& stream, const LoadedInstance& loaded, const Result& result);

  const Program& program_;
  const SolveCommand& command_;
  Arguments arguments_;
  std::vector<Target> targets_;
  std::vector<std::string> held_warnings_;
  bool warned_ = false;
  bool failed_ = false;
};

}  // namespace uniga
