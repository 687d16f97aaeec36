// Deals a study's tasks out to the ranks in turn. Each rank sends its problems to rank 0 as they are done,
// and a last message at its end. Rank 0 then dismisses it, or does so early if any rank has failed.

#include "drivers/study.hpp"

#include <set>

#include "comm/archive.hpp"
#include "comm/collectives.hpp"
#include "drivers/study_runs.hpp"
#include "problem/variant_settings.hpp"

namespace uniga {
namespace {

Study empty_study(const StudyPlan& plan) {
  const Options& ga = plan.ga;
  std::set<std::uint32_t> sizes;
  for (const std::string& variant : ga.variants) sizes.insert(VariantSettings(variant, ga).population_size());
  return {.variants = ga.variants,
          .replications = plan.replications,
          .population = sizes.size() == 1 ? std::optional(*sizes.begin()) : std::nullopt,
          .generations = plan.work ? std::nullopt : ga.generations,
          .seed = ga.seed,
          .problems = {},
          .algorithm = common_algorithm(ga),
          .objective = ga.objective,
          .work = plan.work,
          .baseline = plan.lpt_baseline ? "LPT" : "greedy"};
}

class StudyRank {
 public:
  StudyRank(const StudyPlan& plan, Transport& transport, const StudyCallbacks& callbacks)
      : plan_(plan),
        transport_(transport),
        callbacks_(callbacks),
        tasks_per_block_(plan.blocks.front().instance ? 1 : plan.replications) {}

  /// Rank 0's part.
  std::vector<StudyProblem> lead() {
    problems_.resize(plan_.blocks.size() * plan_.replications);
    for (int rank = 1; rank < transport_.size(); ++rank) working_.insert(rank);
    run_tasks([&](std::size_t task, const std::vector<StudyProblem>& problems) { store(task, problems); },
              [&] { return collect(); });
    if (failure_) dismiss_all();
    for (const Backoff backoff; !working_.empty(); backoff.pause(transport_)) collect();
    dismiss_all();
    share_failure();
    return std::move(problems_);
  }

  void follow() {
    run_tasks(
        [&](std::size_t task, const std::vector<StudyProblem>& problems) {
          transport_.send(0, Tag::reduce, pack(task, problems));
        },
        [&] {
          transport_.poll();
          return dismissed_ = dismissed_ || transport_.take(0, Tag::news).has_value();
        });
    transport_.send(0, Tag::reduce, pack(failure_ ? kFailed : kEnded, std::vector<StudyProblem>()));
    if (!dismissed_) receive(transport_, 0, Tag::news);
    share_failure();
  }

 private:
  /// These stand in place of a task's number.
  static constexpr std::size_t kEnded = ~std::size_t{0};
  static constexpr std::size_t kFailed = kEnded - 1;

  /// A task is one generated problem, or all replications of a user's instance, which share its optimum.
  void run_tasks(const std::function<void(std::size_t, const std::vector<StudyProblem>&)>& deliver,
                 const std::function<bool()>& another_has_failed) {
    try {
      for (auto task = static_cast<std::size_t>(transport_.rank());
           task < plan_.blocks.size() * tasks_per_block_ && !another_has_failed();
           task += static_cast<std::size_t>(transport_.size())) {
        const StudyBlock& block = plan_.blocks[task / tasks_per_block_];
        const std::uint64_t first = task % tasks_per_block_ + 1;
        deliver(task, run_replications(plan_, block, first, block.instance ? plan_.replications : first,
                                       callbacks_.cancelled));
      }
    } catch (const std::exception&) {
      failure_ = std::current_exception();
    }
  }

  void store(std::size_t task, const std::vector<StudyProblem>& problems) {
    std::copy(problems.begin(), problems.end(), &problems_.at(task * problems.size()));
    done_ += problems.size();
    if (callbacks_.on_progress) callbacks_.on_progress(done_);
  }

  /// Takes in what the others have sent. True once one of them has failed.
  bool collect() {
    transport_.poll();
    for (int rank = 1; rank < transport_.size(); ++rank) {
      // What a rank sends after its end belongs to share_failure().
      while (const std::optional<Bytes> bytes =
                 working_.contains(rank) ? transport_.take(rank, Tag::reduce) : std::nullopt) {
        std::size_t task = 0;
        std::vector<StudyProblem> problems;
        unpack(*bytes, task, problems);
        if (task == kFailed) dismiss_all();
        if (task >= kFailed) {
          working_.erase(rank);
        } else {
          store(task, problems);
        }
      }
    }
    return dismissed_;
  }

  void dismiss_all() {
    if (std::exchange(dismissed_, true)) return;
    for (int rank = 1; rank < transport_.size(); ++rank) transport_.send(rank, Tag::news, pack(true));
  }

  void share_failure() {
    on_all(transport_, [&] {
      if (failure_) std::rethrow_exception(failure_);
    });
  }

  const StudyPlan& plan_;
  Transport& transport_;
  const StudyCallbacks& callbacks_;
  std::size_t tasks_per_block_;
  std::exception_ptr failure_;
  bool dismissed_ = false;
  std::set<int> working_;  ///< This and the rest are rank 0's alone.
  std::vector<StudyProblem> problems_;
  std::size_t done_ = 0;
};

}  // namespace

Study run_study(StudyPlan plan, Transport& transport, const StudyCallbacks& callbacks) {
  unpack(broadcast(transport, pack(plan)), plan);
  Study study = empty_study(plan);
  StudyRank rank(plan, transport, callbacks);
  if (transport.rank() == 0) {
    study.problems = rank.lead();
  } else {
    rank.follow();
  }
  return study;
}

}  // namespace uniga
