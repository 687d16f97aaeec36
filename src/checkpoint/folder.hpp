#pragma once

// A checkpoint is a directory. Each rank writes the states of its islands to a file of its own; the manifest
// names one complete set of files, so renaming a new manifest into place is what commits them.

#include <functional>

#include "comm/records.hpp"
#include "comm/transport.hpp"
#include "problem/earlier_rounding.hpp"

namespace uniga {

/// The files that the ranks wrote together, one each.
struct RankFiles {
  /// The serial of the set that ends a run. The periodic ones count from 1.
  static constexpr std::uint64_t kLast = 0;

  std::uint64_t run = 0;  ///< Differs between launches, so that none overwrites the files of another.
  std::uint64_t serial = 0;
  std::uint32_t ranks = 1;

  bool operator==(const RankFiles&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, run, serial, ranks);
  }
};

struct Manifest {
  std::uint64_t instance = 0;  ///< Its fingerprint.
  Options options = {};
  RankFiles files = {};
  Incumbent incumbent = {};
  /// What was found after the state in the files. A reproducible search must not see it.
  Incumbent beyond = {};
  std::vector<Progress> history = {};
  double seconds = 0;
  std::uint64_t generation = 0;  ///< Of a reproducible run's boundary.
  Schedule fallback = {};        ///< What Problem::prepare() returned, so that a resumed run searches alike.

  template <class Archive>
  void serialize(Archive& archive, unsigned version) {
    fields(archive, instance, options, files, incumbent, beyond, history, seconds, generation);
    if (version >= 1) fields(archive, fallback);
  }
};

/// The best answer so far of a run with a deadline, whose trials each have a folder inside this one.
struct FewestMachines {
  Schedule schedule;  ///< Empty if none has been saved. Its times are not stored.
  Source source = Source::greedy;
};

/// Whatever reads throws InputError, which names the file and the cause. Whatever writes throws
/// std::system_error.
class CheckpointFolder {
 public:
  explicit CheckpointFolder(std::string path) : path_(std::move(path)) {}

  /// Nothing if no checkpoint has been committed here. One of the `earlier` instance counts as one of
  /// `instance` if the two differ only in the due dates. Otherwise it keeps its fingerprint, its options, its
  /// seconds and, in Manifest::beyond, its best schedule. The rest does not fit `instance`.
  std::optional<Manifest> read_manifest(const Instance& instance,
                                        const EarlierRounding* earlier = nullptr) const;
  /// Throws unless a run with these completed options can go on from the manifest.
  void check_resumable(const Manifest& manifest, const Options& options) const;
  /// Passes the saved states of `count` islands from `first` on to `restore`, in order. It may throw
  /// std::runtime_error for one that is damaged.
  void read_islands(const RankFiles& files, const Options& options, std::uint32_t first, std::uint32_t count,
                    const std::function<void(std::string_view)>& restore) const;

  /// Makes the directory. Throws InputError unless it can be written.
  void prepare(bool resuming) const;
  void write_rank_file(const RankFiles& files, std::uint32_t rank, const std::vector<Bytes>& islands) const;
  /// Writes the manifest, then removes the files that it does not name.
  void commit(const Manifest& manifest) const;
  /// Saves a schedule or bound found since the last commit, so that a resumed run never reports a worse one
  /// than an interim result did. read_manifest() merges it into Manifest::beyond.
  void write_best(std::uint64_t instance, const Incumbent& incumbent) const;
  /// Frees the space of a set that could not be completed.
  void discard(const RankFiles& files) const;

  FewestMachines read_fewest_machines(const Instance& instance) const;
  void write_fewest_machines(const Instance& instance, const FewestMachines& best) const;

 private:
  std::string fewest_machines_path(const Instance& instance) const;
  /// The best schedule as one of `instance`. Throws unless it bears the earlier rounding out.
  Incumbent carry_over(Manifest saved, const Instance& instance, const EarlierRounding& earlier) const;
  std::string rank_file_path(const RankFiles& files, std::uint32_t rank) const;
  [[noreturn]] void refuse(const std::string& why) const;
  void read_sealed(const std::string& file, const std::function<void(std::string_view)>& load) const;

  std::string path_;
};

}  // namespace uniga

BOOST_CLASS_VERSION(uniga::Manifest, 1)
