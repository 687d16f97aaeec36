// How fast instances are read and results written, in memory. Usage: bench/run formats [JOBS]

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>

#include "generate/generate.hpp"
#include "read/stored/stored_result.hpp"
#include "support/text.hpp"
#include "write/schedule_csv.hpp"

namespace uniga {
namespace {

constexpr std::uint32_t kMachines = 1000;

template <class Task>
void measure(std::string_view name, Task task) {
  constexpr int kRuns = 5;
  double best = HUGE_VAL;
  for (int run = 0; run < kRuns; ++run) {
    const std::clock_t start = std::clock();
    task();
    best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  fmt::print("| {} | {:.3f} |\n", name, best);
}

void measure_reading(std::string_view name, const std::string& text, const ReadOptions& options = {}) {
  measure(name, [&] { parse_instance(text, "benchmark", options); });
}

void measure_other_formats(const Instance& instance) {
  std::string list;
  std::string table = "job,time\n";
  std::string json = "[";
  for (Job job = 0; job < instance.job_count(); ++job) {
    list += fmt::format("{}\n", instance.time(job));
    table += fmt::format("job-{},{}\n", job, instance.time(job));
    json += fmt::format("{}{}", job == 0 ? "" : ",", instance.time(job));
  }
  const ReadOptions options{.machines = std::to_string(kMachines)};
  measure_reading("Read a list", list, options);
  measure_reading("Read a table with names", table, options);
  measure_reading("Read JSON", json + "]", options);
}

void run(std::uint32_t jobs) {
  fmt::print("| {} jobs, best of 5 | CPU seconds |\n| --- | --- |\n", jobs);
  Recipe recipe{.machines = kMachines, .jobs = jobs, .times = "1.000..1000", .speeds = "1.0..4.0"};
  measure_reading("Read native, three decimals", generate_file(recipe));
  recipe.times = "1..1000000";
  const std::string native = generate_file(recipe);
  measure_reading("Read native, whole numbers", native);
  const LoadedInstance loaded = parse_instance(native, "benchmark");
  measure_other_formats(loaded.instance);

  Random random(1);
  Assignment assignment(jobs);
  for (Machine& machine : assignment) machine = random.index(kMachines);
  Result result;
  result.schedule = evaluate(loaded.instance, assignment);
  measure("Write the JSON result", [&] { result_json(loaded, result); });
  measure("Write the CSV schedule", [&] { write_schedule_csv(loaded, result, [](std::string_view) {}); });
  const std::string json = result_json(loaded, result);
  measure("Read the JSON result", [&] { parse_result(json, "benchmark"); });
}

}  // namespace
}  // namespace uniga

int main(int argc, char** argv) try {
  const std::uint64_t jobs = argc > 1 ? uniga::whole_number(argv[1]).value_or(0) : 1'000'000;
  if (jobs == 0 || jobs > uniga::kMaxJobs) throw uniga::InputError("Usage: bench/run formats [JOBS]");
  uniga::run(static_cast<std::uint32_t>(jobs));
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  std::fputs("\n", stderr);
  return 2;
}
