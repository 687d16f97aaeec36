#pragma once

// A checkpoint is a directory. Each rank writes the states of its islands to a shard of its own; the manifest
// names one complete set of shards, so renaming a new manifest into place is what commits them.

#include <functional>
#include "comm/transport.hpp"

#include "comm/records.hpp"

namespace uniga {

/// The shards that were written together.
struct ShardSet {
  /// The serial of the set that ends a run. The periodic ones count from 1.
  static constexpr std::uint64_t kLast = 0;

  std::uint64_t run = 0;  ///< Differs between launches, so that none overwrites the shards of another.
  std::uint64_t serial = 0;
  std::uint32_t ranks = 1;

  bool operator==(const ShardSet&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, run, serial, ranks);
  }
};

struct Manifest {
  std::uint64_t instance = 0;  ///< Its fingerprint.
  Options options;
  ShardSet shards;
  Incumbent incumbent;
  /// What was found after the state in the shards. A reproducible search must not see it.
  Incumbent beyond;
  std::vector<Progress> history;
  double seconds = 0;
  std::uint64_t generation = 0;  ///< Of a reproducible run's boundary.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, instance, options, shards, incumbent, beyond, history, seconds, generation);
  }
};

/// Whatever reads throws InputError, which names the file and the cause. Whatever writes throws
/// std::system_error.
class CheckpointFolder {
 public:
  explicit CheckpointFolder(std::string path) : path_(std::move(path)) {}

  /// Nothing if no checkpoint has been committed here.
  std::optional<Manifest> read_manifest(const Instance& instance) const;
  /// Throws unless a run with these completed options can go on from the manifest.
  void check_resumable(const Manifest& manifest, const Options& options) const;
  /// Passes the saved states of `count` islands from `first` on to `restore`, in order. It may throw
  /// std::runtime_error for one that is damaged.
  void read_islands(const ShardSet& shards, const Options& options, std::uint32_t first, std::uint32_t count,
                    const std::function<void(std::string_view)>& restore) const;

  /// Makes the directory. Throws InputError unless it can be written.
  void prepare(bool resuming) const;
  void write_shard(const ShardSet& shards, std::uint32_t rank, const std::vector<Bytes>& islands) const;
  /// Writes the manifest, then removes the shards that it does not name.
  void commit(const Manifest& manifest) const;
  /// Saves a schedule or bound found since the last commit, so that a resumed run never reports a worse one
  /// than an interim result did. read_manifest() merges it into Manifest::beyond.
  void write_best(std::uint64_t instance, const Incumbent& incumbent) const;
  /// Frees the space of a set that could not be completed.
  void discard(const ShardSet& shards) const;

 private:
  std::string shard_path(const ShardSet& shards, std::uint32_t rank) const;
  [[noreturn]] void refuse(const std::string& why) const;
  void read_sealed(const std::string& file, const std::function<void(std::string_view)>& load) const;

  std::string path_;
};

}  // namespace uniga
