#include "cli/experiment/request.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "cli/shared_flags.hpp"
#include "ga/island.hpp"
#include "generate/generate.hpp"
#include "problem/unused_order.hpp"
#include "problem/variant_settings.hpp"
#include "problem/warnings.hpp"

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

/// A rank holds one population at a time. No size is lowered to fit, as all problems must get the same.
void check_memory(const Instance& instance, Options ga) {
  const Options given = ga;
  for (const std::string& variant : given.variants) {
    ga.variants = {variant};
    ga.population = VariantSettings(variant, given).population_size();
    choose_population(instance, ga, 1);
  }
}

std::vector<StudyBlock> generated_blocks(const StudyRequest& request) {
  const Options& ga = request.options;
  if (ga.objective != Objective{}) {
    throw InputError("--objective " + ga.objective.name() +
                     " needs --instances: generated problems have no due dates and no uncertain times");
  }
  ReadOptions others = request.read;
  others.machines.clear();
  for (const Flag& flag : input_flags(others).flags) {
    if (!flag.default_text.empty())
      throw InputError("--" + flag.name + " says how to read files, so it needs --instances");
  }
  const auto machine_counts = parse_counts("--machines", request.read.machines, kPaperMachines, kMaxMachines);
  const auto job_counts = parse_counts("--jobs", request.jobs, kPaperJobs, kMaxJobs);
  check_problem_count(machine_counts.size() * job_counts.size(), request);
  check_memory(paper_instance(1, *job_counts.rbegin(), 1, ga.seed), ga);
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

StudyBlock block_of(const fs::path& path, const LoadedInstance& loaded, Objective objective) {
  const Instance& instance = loaded.instance;
  if (objective.is_sampled()) refuse_order(instance, path.string() + ": the objective " + objective.name());
  if (objective.is_tardiness() && instance.rules().due.empty()) {
    throw InputError(
        path.string() +
        ": the objective is the tardiness, but no job has a due date; --due-column names their column");
  }
  InstanceRecord record = InstanceRecord::of(instance);
  if (!instance.rules().binds() && objective == Objective{}) {
    // Without the due dates, which bind nothing here, the times may have a larger common factor.
    record = InstanceRecord::of(Instance(record.times, record.speeds, record.time_unit, record.speed_unit));
  }
  return {.file = path.filename(), .instance = std::move(record), .uncertainty = loaded.uncertainty};
}

std::vector<StudyBlock> folder_blocks(const StudyRequest& request,
                                      const std::function<void(const std::string&)>& log,
                                      std::vector<std::string>& warnings) {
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

  ReadOptions read = request.read;
  read.uncertain = request.options.objective.is_sampled();
  std::vector<StudyBlock> blocks;
  for (const fs::path& path : paths) {
    const LoadedInstance loaded = read_instance(path, read);
    blocks.push_back(block_of(path, loaded, request.options.objective));
    check_memory(loaded.instance, request.options);
    log("read " + describe(loaded));
    for (const std::string& note : routine_notes(loaded)) log("note: " + note);
    warnings.insert(warnings.end(), loaded.warnings.begin(), loaded.warnings.end());
  }
  return blocks;
}

void check_variants(const Options& ga) {
  if (ga.variants.size() < 2)
    throw InputError("--variants must name at least two: a deviation is measured from the best of them");
  for (const std::string& variant : ga.variants) {
    Variant::parse(variant, ga);
    if (std::count(ga.variants.begin(), ga.variants.end(), variant) > 1)
      throw InputError("--variants names " + variant + " twice");
  }
}

}  // namespace

StudyPlan make_plan(StudyRequest& request, const std::function<void(const std::string&)>& log,
                    std::vector<std::string>& warnings) {
  Options& ga = request.options;
  check_variants(ga);
  if (is_paper_run(ga) && !ga.population) ga.population = kStudyPopulation;
  if (!ga.generations) ga.generations = is_paper_run(ga) ? kStudyGenerations : kOtherStudyGenerations;
  if (!request.work && !common_algorithm(ga)) request.work = work_of_generations(*ga.generations);
  if (request.work) ga.generations.reset();
  StudyPlan plan{
      ga, request.replications, request.optimum_generations, request.work,
      request.instances.empty() ? generated_blocks(request) : folder_blocks(request, log, warnings)};
  const auto has_rules = [](const StudyBlock& block) {
    return block.instance && block.instance->rules.binds();
  };
  plan.lpt_baseline =
      ga.objective == Objective{} && std::none_of(plan.blocks.begin(), plan.blocks.end(), has_rules);
  return plan;
}

}  // namespace uniga
