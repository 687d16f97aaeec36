#pragma once

// Results and proofs as they are read back from their files. Nothing in them is trusted until verify_result()
// has accepted it.

#include <optional>

#include "uniga/read.hpp"
#include "uniga/result.hpp"

namespace uniga {

/// What a proof file claims.
struct StoredProof {
  std::string fingerprint;
  std::string bound_exact;
  std::vector<std::int64_t> tree;  ///< As LowerBound::tree.
};

/// A lower bound and its certificate, as a result file states them.
struct StoredBound {
  std::string exact;
  std::optional<double> rounded;
  std::optional<Proof> proof;
  std::vector<std::int64_t> weights;
  /// The same for the tardiness. `tardiness_exact` is empty unless that is the objective.
  std::string tardiness_exact = {};
  std::optional<double> tardiness_rounded = {};
  std::optional<Proof> tardiness_proof = {};
  std::vector<std::int64_t> tardiness_weights = {};
};

/// What a result file claims, under the keys of docs/output.md. Only the assignment is required.
struct StoredResult {
  Schedule schedule;          ///< The assignment and any sequence, numbered from 0.
  std::string schedule_flaw;  ///< Names the first entry of those that is no number from 1, if there is one.
  std::string status;
  std::string makespan_exact;
  std::string stop_reason;
  std::optional<double> makespan;
  std::optional<double> gap;
  std::string fingerprint;
  StoredBound bound;
  std::optional<StoredBound> certified;  ///< The weaker bound that stands beside an exhaustive proof.
  std::optional<StoredProof> proof;      ///< Set this from read_proof() to have that search checked.
  std::string objective;                 ///< Empty unless it is sampled.
  std::optional<double> estimate;
  std::string shard;           ///< K/N, or empty.
  std::string deadline_exact;  ///< Empty without a deadline, which the next two also need.
  std::optional<std::uint32_t> machines_used;
  std::optional<std::uint32_t> machines_lower_bound;
  std::vector<double> machine_speeds;
  std::vector<double> machine_finishes;
  /// Its warnings without the reader's, which are also among its notes.
  std::vector<std::string> run_warnings;
  bool minimises_tardiness = false;  ///< Its options name that objective.
  std::string tardiness_exact = {};  ///< Empty without due dates, which the next two also need.
  std::optional<double> tardiness = {};
  std::optional<std::size_t> late_jobs = {};
  std::vector<double> starts = {};  ///< By job, where the order matters.
  std::vector<double> finishes = {};
  std::optional<std::size_t> moved_jobs = {};
  /// From its options: the path of the earlier plan, and what had to be kept of that.
  std::string start_from = {};
  std::string now = {};
  std::optional<std::uint32_t> max_moves = {};
};

// Each of these throws an InputError that names the file and the cause. The path "-" is standard input, and
// `source` stands for the file in messages.

StoredResult read_result(const std::string& path);
StoredResult parse_result(std::string bytes, const std::string& source);

StoredProof read_proof(const std::string& path);
StoredProof parse_proof(std::string bytes, const std::string& source);

/// The assignment in a result file, for Options::start_from. It must fit the instance and keep its rules, but
/// the times and speeds may have changed since.
Assignment read_start_schedule(const std::string& path, const LoadedInstance& loaded);
Assignment read_start_schedule(const std::string& path, const Instance& instance);

/// The same with the order, if the file has one, for Options::start_sequence. The makespan is that on this
/// instance.
Schedule read_stored_schedule(const std::string& path, const LoadedInstance& loaded);

}  // namespace uniga
