#include "cli/experiment/request.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "cli/shared_flags.hpp"
#include "ga/island.hpp"
#include "generate/generate.hpp"
#include "problem/unused_order.hpp"
#include "problem/variant_settings.hpp"

namespace uniga {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kMaxProblems = 1'000'000;

std::string range_text(Range range) { return std::to_string(range.low) + ".." + std::to_string(range.high); }

/// Reads a list such as "2..5,8" and returns its numbers in rising order. "2-5" means the same as "2..5".
std::set<std::uint64_t> parse_counts(const std::string& flag, const std::string& text, Range usual,
                                     std::uint64_t most) {
  std::set<std::uint64_t> counts;
  try {
    for (const std::string& item : parse_list(text.empty() ? range_text(usual) : text)) {
      const std::size_t dots = item.find("..");
      const std::size_t mark = dots != std::string::npos ? dots : item.find('-', 1);
      const std::uint64_t low = parse_whole(item.substr(0, mark), 1, most);
      const std::uint64_t high = mark == std::string::npos
                                     ? low
                                     : parse_whole(item.substr(mark + (mark == dots ? 2 : 1)), low, most);
      for (std::uint64_t count = low; count <= high && counts.size() <= kMaxProblems; ++count)
        counts.insert(count);
    }
  } catch (const InputError& error) {
    throw InputError(flag + " takes counts such as 2..5,8; each " + error.what());
  }
  return counts;
}

void check_problem_count(std::uint64_t blocks, const StudyRequest& request) {
  if (blocks <= kMaxProblems / request.replications) return;
  throw InputError("the study has more than " + std::to_string(kMaxProblems) +
                   " problems; use fewer sizes or --replications");
}

std::vector<StudyBlock> generated_blocks(const StudyRequest& request, const Options& ga) {
  ReadOptions others = request.read;
  others.machines.clear();
  for (const Flag& flag : input_flags(others).flags) {
    if (!flag.default_text.empty())
      throw InputError("--" + flag.name + " says how to read files, so it needs --instances");
  }
  const auto machine_counts = parse_counts("--machines", request.read.machines, kPaperMachines, kMaxMachines);
  const auto job_counts = parse_counts("--jobs", request.jobs, kPaperJobs, kMaxJobs);
  check_problem_count(machine_counts.size() * job_counts.size(), request);
  choose_population(paper_instance(1, *job_counts.rbegin(), 1, ga.seed), ga, 1);
  std::vector<StudyBlock> blocks;
  for (const std::uint64_t machines : machine_counts) {
    for (const std::uint64_t jobs : job_counts) blocks.push_back({machines, jobs});
  }
  return blocks;
}

bool holds_instance(const fs::directory_entry& entry, const StudyRequest& request) {
  std::error_code ignored;
  const auto is_same = [&](const std::string& path) { return fs::equivalent(entry, path, ignored); };
  const std::string name = entry.path().filename();
  return !entry.is_directory(ignored) && !name.starts_with('.') && !name.starts_with("README") &&
         !name.ends_with(".md") && !is_same(request.read.machines) &&
         std::none_of(request.outputs.begin(), request.outputs.end(), is_same);
}

std::vector<StudyBlock> folder_blocks(const StudyRequest& request, const Options& ga,
                                      const std::function<void(const std::string&)>& log) {
  if (!request.jobs.empty())
    throw InputError("--jobs sets the sizes of generated problems, so it cannot go with --instances");
  std::error_code error;
  std::set<fs::path> paths;
  for (const fs::directory_entry& entry : fs::directory_iterator(request.instances, error)) {
    if (holds_instance(entry, request)) paths.insert(entry);
  }
  if (error) throw InputError("cannot read the folder " + request.instances + ": " + error.message());
  if (paths.empty()) throw InputError("the folder " + request.instances + " holds no instance");
  check_problem_count(paths.size(), request);

  std::vector<StudyBlock> blocks;
  for (const fs::path& path : paths) {
    const LoadedInstance loaded = read_instance(path, request.read);
    refuse_order(loaded.instance, path.string() + ": a study of the paper's problem");
    if (loaded.instance.rules().binds())
      throw InputError(
          describe(loaded) +
          ". A study is of the paper's problem, which has no rules; uniga-islands --compare takes them");
    choose_population(loaded.instance, ga, 1);
    log("read " + describe(loaded));
    for (const std::string& note : loaded.notes) log("note: " + note);
    // Without the due dates, which bind nothing here, the times may have a larger common factor.
    InstanceRecord given = InstanceRecord::of(loaded.instance);
    const Instance plain(std::move(given.times), std::move(given.speeds), given.time_unit, given.speed_unit);
    blocks.push_back({.file = path.filename(), .instance = InstanceRecord::of(plain)});
  }
  return blocks;
}

void check_variants(const std::vector<std::string>& variants) {
  if (variants.size() < 2)
    throw InputError("--variants must name at least two: a deviation is measured from the best of them");
  for (const std::string& variant : variants) {
    Variant::parse(variant);
    if (has_settings(variant)) throw InputError("a study takes no variant with settings, such as " + variant);
    if (std::count(variants.begin(), variants.end(), variant) > 1)
      throw InputError("--variants names " + variant + " twice");
  }
}

}  // namespace

StudyPlan make_plan(const StudyRequest& request, const std::function<void(const std::string&)>& log) {
  check_variants(request.variants);
  StudyPlan plan{request.options, request.replications, request.optimum_generations};
  plan.ga.algorithm = Algorithm::paper;
  plan.ga.variants = request.variants;
  plan.ga.population = request.population;
  plan.ga.generations = request.generations;
  plan.blocks =
      request.instances.empty() ? generated_blocks(request, plan.ga) : folder_blocks(request, plan.ga, log);
  return plan;
}

}  // namespace uniga
