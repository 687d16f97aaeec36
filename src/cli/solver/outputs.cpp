#include "cli/solver/outputs.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <utility>

#include "comm/collectives.hpp"
#include "problem/warnings.hpp"
#include "read/reports/input_files.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "write/export.hpp"

namespace uniga {
namespace {

bool same_file(const std::string& a, const std::string& b) {
  struct stat first {};
  struct stat second {};
  return stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

bool is_standard_output(const std::string& path) {
  return path == "-" || (is_stream(path) && same_file(path, "/dev/stdout") && !same_file(path, "/dev/null"));
}

bool is_input(const std::string& path, const std::string& instance, const ReadOptions& read) {
  if (std::error_code ignored; is_stream(path) || !std::filesystem::exists(path, ignored)) return false;
  std::vector<std::string> inputs = job_files(instance, read);
  inputs.insert(inputs.end(), {read.machines, read.tests, read.setups, read.breaks});
  return std::any_of(inputs.begin(), inputs.end(),
                     [&](const std::string& input) { return same_file(path, input); });
}

}  // namespace

void check_output_path(const std::string& flag, const std::string& path, const std::string& instance,
                       const ReadOptions& read) {
  if (is_input(path, instance, read)) throw InputError(flag + " " + path + " would overwrite an input file");
  check_writable(path);
}

Outputs::Outputs(const Program& program, const SolveCommand& command, Arguments arguments)
    : program_(program), command_(command), arguments_(arguments) {
  if (!command.proof.empty()) check_output_path("--proof", command.proof, command.instance, command.read);
  for (const std::string& path : command.outputs) {
    const Target target{path, output_kind(path), is_stream(path)};
    if (path == command.proof) throw InputError("--proof and --output both name " + path);
    check_output_path("--output", path, command.instance, command.read);
    const auto repeats = [&](const Target& earlier) { return earlier.path == path; };
    if (std::none_of(targets_.begin(), targets_.end(), repeats)) targets_.push_back(target);
  }
  if (const std::string& folder = command.export_folder; !folder.empty()) {
    if (!command.options.compare) throw InputError("--export writes a comparison, so it needs --compare");
    prepare_export(folder);
    check_output_path("--export", replicates_path(folder), command.instance, command.read);
  }
  // A stream may block, and a kill may be on its way, so files come first and the most useful of them leads.
  std::stable_sort(targets_.begin(), targets_.end(), [](const Target& a, const Target& b) {
    return std::pair(a.stream, a.kind) < std::pair(b.stream, b.kind);
  });
}

void Outputs::check_fit(const LoadedInstance& loaded) const {
  for (const Target& target : targets_) {
    if (target.kind == OutputKind::xlsx) check_fits_workbook(loaded.instance);
  }
  for (Job job = 0; command_.shard && job < loaded.job_names.size(); ++job) {
    if (loaded.job_names[job].find_first_of("\r\n") != kNowhere)
      throw InputError(loaded.source + ": --shard prints a name a line, but " + shown(loaded.job_names[job]) +
                       " has several lines");
  }
}

double Outputs::seconds_needed(const LoadedInstance& loaded) const {
  const Instance& instance = loaded.instance;
  constexpr double kSummary = 8e-9;
  // These are in the order of OutputKind.
  constexpr std::array kSecondsPerJob = {50e-9, 400e-9, 2000e-9, 60e-9};
  // With order, each output first computes the times of the jobs, and a table has more rows and columns.
  constexpr double kOrderFactor = 2.25;
  constexpr double kShareOfInputColumn = 0.2;
  double per_job = kSummary;
  for (const Target& target : targets_) {
    double factor = instance.rules().has_order() ? kOrderFactor : 1;
    if (target.kind == OutputKind::csv || target.kind == OutputKind::xlsx)
      factor += kShareOfInputColumn * static_cast<double>(loaded.job_columns.size());
    per_job += factor * kSecondsPerJob.at(static_cast<std::size_t>(target.kind));
  }
  if (!command_.export_folder.empty()) per_job += kOrderFactor * kSecondsPerJob.back();
  // A machine has several numbers in the JSON, so it takes as long as many jobs.
  constexpr std::size_t kJobsPerMachine = 20;
  return per_job * static_cast<double>(instance.job_count() + kJobsPerMachine * instance.machine_count());
}

bool Outputs::refreshable() const {
  return std::any_of(targets_.begin(), targets_.end(),
                     [](const Target& target) { return target.refreshable(); });
}

void Outputs::write(const Target& target, const LoadedInstance& loaded, const Result& result) const {
  RunInputs inputs = command_.inputs();
  inputs.command = repeat_command(arguments_, result);
  save_result(target.path, loaded, result, inputs);
}

void Outputs::refresh(const LoadedInstance& loaded, const Result& result) {
  for (const Target& target : targets_) {
    try {
      if (target.refreshable()) write(target, loaded, result);
    } catch (const std::exception& error) {
      if (std::exchange(warned_, true)) continue;
      print_warning(program_, error_text(error) + "; the search goes on, and will try again");
    }
  }
}

bool Outputs::attempt(const std::function<void()>& step) {
  try {
    step();
    return true;
  } catch (const std::exception& error) {
    print_error(program_, error_text(error));
    failed_ = true;
    return false;
  }
}

void Outputs::print_notes(const LoadedInstance& loaded) {
  for (const std::string& note : routine_notes(loaded)) std::fprintf(stderr, "note: %s\n", note.c_str());
  held_warnings_ = loaded.warnings;
}

void Outputs::print_held_warnings() {
  for (const std::string& warning : std::exchange(held_warnings_, {})) print_warning(program_, warning);
}

void Outputs::deliver(const LoadedInstance& loaded, const Result& result) {
  // The run's own warnings went to standard error as they came.
  held_warnings_ = write_all(loaded, result) ? std::vector<std::string>() : loaded.warnings;
  print_held_warnings();
}

bool Outputs::write_all(const LoadedInstance& loaded, const Result& result) {
  bool lost = false;
  bool saved = false;
  bool printed = false;
  for (const Target& target : targets_) {
    const bool written = attempt([&] { write(target, loaded, result); });
    lost = lost || !written;
    saved = saved || (written && target.kind != OutputKind::html);
    printed = printed || (written && is_standard_output(target.path));
  }
  if (!command_.proof.empty()) {
    if (const auto warning = proof_warning(result)) print_warning(program_, *warning);
    attempt([&] { save_proof(command_.proof, loaded, result); });
    printed = printed || (!lost && is_standard_output(command_.proof));
  }
  if (!command_.export_folder.empty())
    attempt([&] { export_comparison(command_.export_folder, loaded, result); });
  if (printed) return false;
  if (command_.shard) {
    attempt([&] { write_file("-", shard_text(loaded, result, *command_.shard)); });
    // Standard output is for names alone.
    if (lost) rescue("error", loaded, result);
    return false;
  }
  if (!lost && attempt([&] { write_file("-", summary_text(loaded, result, saved)); })) return true;
  if ((lost || !saved) && !rescue("output", loaded, result)) rescue("error", loaded, result);
  return false;
}

bool Outputs::rescue(const std::string& stream, const LoadedInstance& loaded, const Result& result) {
  print_warning(program_, "so that it is not lost, the result follows as JSON on standard " + stream);
  return attempt(
      [&] { save_result(stream == "output" ? "-" : "/dev/stderr", loaded, result, command_.inputs()); });
}

}  // namespace uniga
