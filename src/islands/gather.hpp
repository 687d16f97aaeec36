#pragma once

#include "comm/records.hpp"
#include "islands/island_runner.hpp"

namespace uniga {

/// The statistics that the ranks of a subtree hand to its parent when the search ends.
struct SubtreeReport {
  std::vector<std::uint32_t> indices;  ///< Of the islands in `reports`.
  std::vector<IslandReport> reports;
  std::optional<Work> least_unfinished_work;
  double communication_seconds = 0;
  std::string failure;

  void add(const IslandRunner& island, const Options& options);
  void merge(SubtreeReport other);

  /// A report for every island of the run, in order; an empty one for those that are missing here.
  std::vector<IslandReport> all_islands(const Options& options, int processes) const;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, indices, reports, least_unfinished_work, communication_seconds, failure);
  }
};

}  // namespace uniga
