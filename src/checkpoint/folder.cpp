#include "checkpoint/folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "checkpoint/envelope.hpp"
#include "checkpoint/validation.hpp"
#include "comm/archive.hpp"
#include "comm/layout.hpp"
#include "problem/fingerprint.hpp"
#include "problem/order.hpp"
#include "problem/unused_order.hpp"
#include "problem/variant_settings.hpp"
#include "support/files.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

namespace fs = std::filesystem;

constexpr const char* kManifest = "/manifest";
constexpr const char* kBest = "/manifest-best";
/// Stored checkpoints have this ending, so it stays. It has nothing to do with the shards of a test suite.
constexpr const char* kRankFileSuffix = ".uniga-shard";

std::string name_prefix(const RankFiles& files) {
  return std::to_string(files.run) + "-" + std::to_string(files.serial) + "-";
}

bool belongs_to(const fs::path& file, const RankFiles& files) {
  return file.filename().string().starts_with(name_prefix(files));
}

/// Tidying up is never worth an error.
void remove_files(const std::string& folder, const std::function<bool(const fs::path&)>& unwanted) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (unwanted(entry->path())) fs::remove(entry->path(), error);
  }
}

/// Of a write that a kill cut short. A recent one could belong to a live process.
bool is_stale_temporary(const fs::path& file) {
  std::error_code error;
  return file.filename().string().starts_with(".uniga-") && file.extension() == ".tmp" &&
         fs::last_write_time(file, error) < fs::file_time_type::clock::now() - std::chrono::minutes(10) &&
         !error;
}

/// The first option that shapes the saved state and differs, or nothing.
std::string changed_option(const Options& saved, const Options& now) {
  const auto number = [](const char* name, std::uint64_t value) {
    return name + (" " + std::to_string(value));
  };
  if (saved.compare != now.compare) return saved.compare ? "compare" : "no-compare";
  if (saved.reproducible != now.reproducible) return saved.reproducible ? "reproducible" : "no-reproducible";
  if (saved.objective != now.objective) return "the objective " + saved.objective.name();
  if (now.objective.is_sampled() &&
      (saved.uncertainty != now.uncertainty || saved.distribution != now.distribution))
    return "another uncertainty";
  if (saved.algorithm != now.algorithm) return "another algorithm";
  if (saved.variants != now.variants) return "the variants " + fmt::to_string(fmt::join(saved.variants, ","));
  if (saved.seed != now.seed) return number("seed", saved.seed);
  if (saved.islands != now.islands) return number("islands", saved.islands.value_or(0));
  if (saved.population != now.population)
    return saved.population ? number("population", *saved.population) : "no population but the variants' own";
  if (!saved.reproducible && !saved.compare) return {};
  if (saved.deadline != now.deadline) return "another deadline";
  if (saved.mutation != now.mutation || saved.mutation_rate != now.mutation_rate) return "another mutation";
  if (saved.topology != now.topology) return "another topology";
  // Format 1 has no such option, and reads as the default even where no run can broadcast.
  if (saved.broadcast != now.broadcast && !now.compare && !is_paper_run(now))
    return saved.broadcast ? "broadcast" : "no-broadcast";
  if (saved.migrants != now.migrants) return number("migrants", saved.migrants);
  // Up to format 3 a sampled objective always saved no-prove.
  if (saved.prove != now.prove && !now.objective.is_sampled()) return saved.prove ? "prove" : "no-prove";
  const std::uint64_t interval = saved.migration_interval;
  return interval == now.migration_interval ? "" : number("migration-interval", interval);
}

}  // namespace

void CheckpointFolder::refuse(const std::string& why) const {
  throw InputError("cannot resume from the checkpoint " + path_ + ": " + why +
                   ". It is left as it is; to start afresh, remove it or choose another path");
}

std::string CheckpointFolder::rank_file_path(const RankFiles& files, std::uint32_t rank) const {
  return path_ + "/" + name_prefix(files) + std::to_string(rank) + kRankFileSuffix;
}

void CheckpointFolder::read_sealed(const std::string& file,
                                   const std::function<void(std::string_view)>& load) const {
  Bytes bytes;
  try {
    bytes = read_file(file, std::numeric_limits<std::uint64_t>::max());
  } catch (const InputError& error) {
    refuse(error.what());
  }
  try {
    load(unseal(bytes));
  } catch (const std::runtime_error& error) {
    refuse(file + " is damaged: " + error.what());
  }
}

std::optional<Manifest> CheckpointFolder::read_manifest(const Instance& instance,
                                                        const EarlierRounding* earlier) const {
  std::error_code error;
  if (fs::exists(path_, error) && !fs::is_directory(path_, error)) {
    refuse("it is a file, and a checkpoint is a directory");
  }
  if (!fs::exists(path_ + kManifest, error)) return std::nullopt;
  Manifest manifest;
  const std::uint64_t expected = fingerprint(instance);
  const std::uint64_t expected_earlier = earlier != nullptr ? fingerprint(earlier->instance) : expected;
  const auto is_known = [&](std::uint64_t owner) { return owner == expected || owner == expected_earlier; };
  // Due dates change no makespan, so a search that did not know them can go on as it is.
  const bool lacks_only_dues = earlier != nullptr && !instance.rules().due.empty() &&
                               fingerprint(without_due_dates(instance)) == expected_earlier;
  const auto adopt = [&](std::uint64_t& owner) {
    if (lacks_only_dues && owner == expected_earlier) owner = expected;
  };
  const auto check = [&] {
    validate(manifest, manifest.instance == expected ? instance : earlier->instance);
  };
  read_sealed(path_ + kManifest, [&](std::string_view payload) {
    unpack(payload, manifest);
    adopt(manifest.instance);
    if (is_known(manifest.instance)) check();
  });
  if (!is_known(manifest.instance)) refuse("it belongs to another instance");

  // A run that was killed while it took over from the earlier instance leaves one file of each instance.
  // Today's is then the later, and at least as good.
  Incumbent later;
  if (fs::exists(path_ + kBest, error)) {
    read_sealed(path_ + kBest, [&](std::string_view payload) {
      std::uint64_t owner = 0;
      Incumbent best;
      unpack(payload, owner, best);
      adopt(owner);
      if (!is_known(owner)) throw InputError("it belongs to another instance");
      if (owner == manifest.instance) {
        // Merging compares times, so each part must be known to be sound first.
        std::swap(manifest.beyond, best);
        check();
        manifest.beyond.merge(best);
        check();
      } else if (owner == expected) {
        validate({.options = manifest.options, .beyond = best}, instance);
        later = std::move(best);
      }
    });
  }
  if (manifest.instance == expected) return manifest;
  return Manifest{.instance = manifest.instance,
                  .options = manifest.options,
                  .beyond = later.has_schedule() ? later : carry_over(manifest, instance, *earlier),
                  .seconds = manifest.seconds};
}

Incumbent CheckpointFolder::carry_over(Manifest saved, const Instance& instance,
                                       const EarlierRounding& earlier) const {
  Incumbent& best = saved.incumbent;
  best.merge(saved.beyond);
  Incumbent carried;
  if (!best.has_schedule()) return carried;
  Schedule schedule{best.schedule.assignment};
  if (instance.rules().order_delays()) {
    // The earlier version left the delays out, so its makespan is not meant to agree.
    schedule.sequence = by_due_date(instance, schedule.assignment);
  } else if (const std::string flaw = rounding_flaw(instance, earlier, schedule.assignment); !flaw.empty()) {
    refuse(flaw);
  }
  carried.offer(timed(instance, std::move(schedule)), best.source, best.island);
  return carried;
}

void CheckpointFolder::check_resumable(const Manifest& manifest, const Options& options) const {
  const std::string changed = changed_option(manifest.options, options);
  if (!changed.empty()) refuse("it was made with " + changed + ", which cannot change on the way");
}

void CheckpointFolder::read_islands(const RankFiles& files, const Options& options, std::uint32_t first,
                                    std::uint32_t count,
                                    const std::function<void(std::string_view)>& restore) const {
  const Layout layout{options.islands.value_or(1), files.ranks};
  for (std::uint32_t rank = 0; rank < layout.busy_ranks(); ++rank) {
    const std::uint32_t begin = std::max(first, layout.first_island(rank));
    const std::uint32_t end = std::min(first + count, layout.first_island(rank + 1));
    if (begin >= end) continue;
    read_sealed(rank_file_path(files, rank), [&](std::string_view payload) {
      RankFiles written;
      std::uint32_t writer = 0;
      std::vector<Bytes> islands;
      unpack(payload, written, writer, islands);
      if (written != files || writer != rank || islands.size() != layout.island_count(rank)) {
        throw InputError("it is not the file that the manifest names");
      }
      for (std::uint32_t island = begin; island < end; ++island) {
        restore(islands[island - layout.first_island(rank)]);
      }
    });
  }
}

void CheckpointFolder::prepare(bool resuming) const {
  std::error_code error;
  fs::create_directory(path_, error);
  if (error) throw InputError("cannot make the checkpoint directory " + path_ + ": " + error.message());
  check_writable(path_ + kManifest);
  remove_files(path_, is_stale_temporary);
  if (!resuming) fs::remove(path_ + kBest, error);
}

void CheckpointFolder::write_rank_file(const RankFiles& files, std::uint32_t rank,
                                       const std::vector<Bytes>& islands) const {
  write_file(rank_file_path(files, rank), seal(pack(files, rank, islands)));
}

void CheckpointFolder::commit(const Manifest& manifest) const {
  write_file(path_ + kManifest, seal(pack(manifest)));
  std::error_code ignored;
  if (manifest.files.serial == RankFiles::kLast) fs::remove(path_ + kBest, ignored);
  // A rank that has already stopped may be writing its last file.
  const RankFiles last{manifest.files.run, RankFiles::kLast};
  remove_files(path_, [&](const fs::path& file) {
    return file.extension() == kRankFileSuffix && !belongs_to(file, manifest.files) &&
           !belongs_to(file, last);
  });
}

void CheckpointFolder::write_best(std::uint64_t instance, const Incumbent& incumbent) const {
  write_file(path_ + kBest, seal(pack(instance, incumbent)));
}

void CheckpointFolder::discard(const RankFiles& files) const {
  remove_files(path_, [&](const fs::path& file) { return belongs_to(file, files); });
}

std::string CheckpointFolder::fewest_machines_path(const Instance& instance) const {
  return path_ + "/fewest-machines-" + fingerprint_text(instance);
}

FewestMachines CheckpointFolder::read_fewest_machines(const Instance& instance) const {
  FewestMachines best;
  const std::string file = fewest_machines_path(instance);
  if (std::error_code ignored; !fs::exists(file, ignored)) return best;
  read_sealed(file, [&](std::string_view payload) {
    PortableReader reader(payload);
    reader >> best.schedule.assignment >> best.source;
    if (!reader.at_end()) reader >> best.schedule.sequence;  // Up to format 4 there was none.
    expect_saved(reader.at_end(), "ending");
    timetable(instance, best.schedule);
    expect_saved(best.source <= Source::start_from, "origin of a schedule");
  });
  return best;
}

void CheckpointFolder::write_fewest_machines(const Instance& instance, const FewestMachines& best) const {
  std::error_code ignored;  // If this fails, so does the write, with a clearer message.
  fs::create_directory(path_, ignored);
  write_file(fewest_machines_path(instance),
             seal(pack(best.schedule.assignment, best.source, best.schedule.sequence)));
}

}  // namespace uniga
