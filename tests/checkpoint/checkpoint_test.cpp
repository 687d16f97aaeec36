#include <atomic>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <numeric>

#include "checkpoint/envelope.hpp"
#include "checkpoint/folder.hpp"
#include "comm/archive.hpp"
#include "common/catch.hpp"
#include "common/folder.hpp"
#include "common/network.hpp"
#include "common/runs.hpp"
#include "support/files.hpp"
#include "uniga/timetable.hpp"

using namespace uniga;
using namespace uniga::testing;
namespace fs = std::filesystem;

namespace {

using Files = std::map<std::string, Bytes>;

class SavedFiles {
 public:
  const std::string& path() const { return folder_.path; }

  Files files() const {
    Files files;
    for (const auto& entry : fs::directory_iterator(path())) files[entry.path()] = read_file(entry.path());
    return files;
  }

  void set_files(const Files& files) const {
    for (const auto& entry : fs::directory_iterator(path())) fs::remove(entry.path());
    for (const auto& [file, bytes] : files) write_file(file, bytes);
  }

 private:
  Folder folder_;
};

Options saving_options(const SavedFiles& folder, std::uint32_t islands, std::uint64_t generations) {
  Options options = cheap_options(islands);
  options.checkpoint = folder.path();
  options.generations = generations;
  return options;
}

void check_refused(const SavedFiles& folder, const Instance& instance, const Options& options,
                   const std::string& cause) {
  const Files before = folder.files();
  for (const Outcome& outcome : run_on_ranks(2, instance, options).outcomes) {
    REQUIRE(outcome.exception != nullptr);
    CHECK_THROWS_AS(std::rethrow_exception(outcome.exception), InputError);
    INFO(outcome.failure);
    CHECK(outcome.failure.find(folder.path()) != std::string::npos);
    CHECK(outcome.failure.find(cause) != std::string::npos);
  }
  CHECK(folder.files() == before);
}

void mutate(Bytes& bytes, Random& random) {
  for (std::uint64_t edits = 1 + random.below(3); edits > 0; --edits) {
    const std::size_t place = random.below(bytes.size());
    const std::uint64_t kind = random.below(8);
    if (kind == 0) {
      bytes.insert(place, 1 + random.below(9), '\xff');
    } else if (kind == 1) {
      bytes.erase(place, 1);
    } else {
      bytes[place] = static_cast<char>(kind == 2 ? 0 : bytes[place] ^ (1 << random.below(8)));
    }
  }
}

}  // namespace

TEST_CASE("Every flipped bit and every truncation is noticed before loading") {
  const Bytes file = seal("some payload");
  REQUIRE(unseal(file) == "some payload");
  for (std::size_t bit = 0; bit < 8 * file.size(); ++bit) {
    Bytes damaged = file;
    damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ (1 << bit % 8));
    REQUIRE_THROWS_AS(unseal(damaged), InputError);
    REQUIRE_THROWS_AS(unseal(file.substr(0, bit / 8)), InputError);
  }
}

TEST_CASE("A reproducible run, interrupted and resumed on other ranks, equals an uninterrupted one") {
  const SavedFiles folder;
  Instance instance = hard_instance();
  Options options = saving_options(folder, 5, 1500);
  options.reproducible = true;
  options.checkpoint_interval = 0.01;
  SECTION("the paper's GA") { options.migration_interval = 3; }
  SECTION("with local search and provers") {
    options.algorithm = Algorithm::memetic;
    options.population = 3;
    options.islands = 3;
    options.generations = 13;
  }
  SECTION("with order") {
    instance = hard_order_instance();
    options.objective = Objective::parse(GENERATE("makespan", "tardiness"));
    options.algorithm = Algorithm::memetic;
    options.population = options.islands = 2;
    options.generations = 9;
  }
  Options straight = options;
  straight.checkpoint.clear();
  const Result expected = solve(instance, straight);

  Options shorter = options;
  shorter.generations = 5;
  CHECK(run_on_ranks(2, instance, shorter).result().stop_reason == StopReason::generations);
  for (const int ranks : {3, 1, 6}) {
    std::atomic<int> polls = 0;
    const auto callbacks_of = [&](int rank) {
      Callbacks callbacks;
      if (rank == ranks - 1) callbacks.cancelled = [&] { return ++polls > 60; };
      return callbacks;
    };
    CHECK(run_on_ranks(ranks, instance, options, callbacks_of).result().earlier_seconds > 0);
  }
  CHECK(trace(run_on_ranks(2, instance, options).result()) == trace(expected));
  CHECK(folder.files().size() == 3);
}

TEST_CASE("An asynchronous run resumes with its islands, statistics and best schedule") {
  const SavedFiles folder;
  const Instance instance = hard_instance();
  Options options = saving_options(folder, 5, 200);
  options.checkpoint_interval = 0;
  const Result first = run_on_ranks(4, instance, options).result();
  options.islands.reset();
  options.population.reset();
  const Result again = run_on_ranks(3, instance, options).result();
  CHECK(trace(again) == trace(first));
  options.generations = 210;
  const Result more = solve(instance, options);
  CHECK(more.schedule.makespan <= first.schedule.makespan);
  CHECK(more.history.front().makespan == first.history.front().makespan);
  CHECK(more.islands.at(4).generations == 210);
}

TEST_CASE("After a kill, a resumed run is never worse than the last result written") {
  const SavedFiles folder;
  const Instance instance = hard_instance();
  Options options = saving_options(folder, 1, 4);
  options.reproducible = GENERATE(false, true);
  const Time checkpointed = solve(instance, options).schedule.makespan;

  options.generations.reset();
  Files at_kill;
  Time interim = Time::never();
  Callbacks callbacks;
  callbacks.on_interim = [&](const Result& result) {
    if (result.schedule.makespan == checkpointed) return;
    interim = result.schedule.makespan;
    at_kill = folder.files();
  };
  callbacks.cancelled = [&] { return !at_kill.empty(); };
  SECTION("an interim one") {}
  SECTION("the final one, before its checkpoint") {
    options.generations = 200;
    callbacks.on_result = callbacks.on_interim;
  }
  run_on_ranks(1, instance, options, [&](int) { return callbacks; });
  REQUIRE(!at_kill.empty());
  folder.set_files(at_kill);

  options.time_limit = 0;
  CHECK(solve(instance, options).schedule.makespan <= interim);
}

TEST_CASE("A foreign or damaged checkpoint is refused by name, and left as it is") {
  const SavedFiles folder;
  Options options = saving_options(folder, 4, 8);
  run_on_ranks(2, hard_instance(), options);
  check_refused(folder, hard_instance(2), options, "another instance");
  Options reseeded = options;
  reseeded.seed = 9;
  check_refused(folder, hard_instance(), reseeded, "seed 1");

  const Files whole = folder.files();
  for (const auto& file : whole) {
    Files damaged = whole;
    damaged[file.first].back() ^= 1;
    folder.set_files(damaged);
    check_refused(folder, hard_instance(), options, file.first + " is damaged");
  }
  Files lacking = whole;
  lacking.erase(lacking.begin());
  folder.set_files(lacking);
  check_refused(folder, hard_instance(), options, whole.begin()->first);
}

TEST_CASE("A checkpoint whose order does not give its score is refused") {
  const SavedFiles folder;
  const Instance instance = hard_order_instance();
  Options options = saving_options(folder, 1, 3);
  options.objective = Objective::parse("tardiness");
  solve(instance, options);
  Manifest manifest = CheckpointFolder(folder.path()).read_manifest(instance).value();
  Schedule& best = manifest.incumbent.schedule;
  SECTION("another order") { std::reverse(best.sequence[3].begin(), best.sequence[3].end()); }
  SECTION("a lost job") { best.sequence[3].pop_back(); }
  SECTION("less tardiness") { best.objective = Score(best.score().tardiness() - 1, best.makespan); }
  write_file(folder.path() + "/manifest", seal(pack(manifest)));
  check_refused(folder, instance, options, "manifest is damaged");
}

TEST_CASE("A checkpoint of a version that left out the rules of order goes on as far as it fits") {
  const SavedFiles folder;
  const Instance earlier = hard_instance();
  Options options = saving_options(folder, 2, 10);
  options.reproducible = GENERATE(false, true);
  const Result saved = solve(earlier, options);
  const auto resume = [&](Rules rules) {
    InstanceRecord record = InstanceRecord::of(earlier);
    record.rules = std::move(rules);
    return solve_loaded({.instance = std::move(record).to_instance(),
                         .earlier = EarlierRounding{.instance = earlier, .maker = "an old version"}},
                        options);
  };
  std::vector<Load> dates(earlier.job_count());
  std::iota(dates.rbegin(), dates.rend(), Load{1} << 40);
  SECTION("due dates change nothing") {
    const Result result = resume({.due = dates});
    CHECK(result.warnings.empty());
    CHECK(result.schedule.assignment == saved.schedule.assignment);
    CHECK(result.islands.at(1).evaluations == saved.islands.at(1).evaluations);
  }
  SECTION("with releases only the assignment is of use") {
    const Result result = resume({.release = dates, .due = dates});
    CHECK_THAT(result.warnings.at(0), says("is of an old version; its best schedule is kept"));
    CHECK(result.schedule.makespan > Time{dates.front(), 1});
    CHECK(result.earlier_seconds > 0);
  }
}

TEST_CASE("A checkpoint that cannot be written is a warning") {
  const SavedFiles folder;
  Options options = saving_options(folder, 2, 50);
  std::vector<std::string> warnings;
  const Result result = solve(hard_instance(), options,
                              {.on_progress = [&](const Progress&) { fs::remove_all(folder.path()); },
                               .on_warning = [&](const std::string& text) { warnings.push_back(text); }});
  CHECK(result.stop_reason == StopReason::generations);
  REQUIRE(warnings.size() == 1);
  CHECK(warnings[0].find(folder.path()) != std::string::npos);
}

TEST_CASE("Mutated state behind a valid checksum is refused or gives a valid result", "[fuzz]") {
  const char* wanted = std::getenv("UNIGA_FUZZ_ROUNDS");
  const int rounds = wanted == nullptr ? 300 : std::stoi(wanted);
  const SavedFiles folder;
  Random random(static_cast<std::uint64_t>(rounds));
  const bool with_order = GENERATE(false, true);
  const Instance instance =
      with_order ? hard_order_instance() : uniform_instance(random, 45, 15, 1'000'000'000, 1000);
  Options options = saving_options(folder, 2, 4);
  options.algorithm = with_order ? Algorithm::paper : Algorithm::memetic;
  if (with_order) options.objective = Objective::parse("tardiness");
  options.population = 2;
  options.reproducible = GENERATE(false, true);
  solve(instance, options);
  options.generations = 6;
  const Files whole = folder.files();
  int refused = 0;
  for (int round = 0; round < rounds / 2; ++round) {
    Files files = whole;
    Bytes& file = std::next(files.begin(), random.between(0, 1))->second;
    Bytes payload(unseal(file));
    mutate(payload, random);
    file = seal(payload);
    folder.set_files(files);
    int polls = 0;
    try {
      const Result result = solve(instance, options, {.cancelled = [&] { return ++polls > 30; }});
      REQUIRE(timed(instance, result.schedule, options.objective).score() == result.schedule.score());
    } catch (const InputError&) {
      ++refused;
    }
  }
  CHECK(refused > 0);
  CHECK(refused < rounds / 2);
}
