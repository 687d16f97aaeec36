#include "bounds/tree/branch_and_price.hpp"

#include <cmath>
#include <map>

#include "bounds/lp_dive.hpp"
#include "bounds/tree/ledger.hpp"

namespace uniga {
namespace {

/// A subproblem, and where its LP starts.
struct Node {
  Subproblem problem;
  Weights weights;
  ConfigurationLp::Basis basis;
  std::vector<Configuration> columns;

  Node after(Branch branch, Meter& meter) const {
    Node child{problem.after(branch), {}, {}, {}};
    child.weights = child.problem.inherit(weights, problem, branch);
    if (!basis.stand_ins.empty())
      child.basis.stand_ins = child.problem.inherit(basis.stand_ins, problem, branch);
    const auto inherit = [&](const std::vector<Configuration>& from, std::vector<Configuration>& to) {
      for (const Configuration& column : from) {
        if (auto own = child.problem.inherit(column, problem, branch)) to.push_back(std::move(*own));
      }
    };
    inherit(basis.columns, child.basis.columns);
    inherit(columns, child.columns);
    meter.charge(200 * weights.size() + 50 * columns.size());
    return child;
  }
};

class BranchAndPrice {
 public:
  BranchAndPrice(const Model& model, Time target, std::size_t nodes, bool keep_proof, const Effort& effort)
      : model_(model),
        nodes_left_(nodes),
        keep_proof_(keep_proof),
        effort_(effort),
        closed_{.target = target} {}

  SubtreeOutcome run(Node node, const std::vector<Branch>& path) && {
    for (const Branch branch : path) node = node.after(branch, effort_.meter);
    path_ = path;
    search(std::move(node));
    std::move(closed_.subtrees.begin(), closed_.subtrees.end(), std::back_inserter(outcome_.parts));
    return std::move(outcome_);
  }

 private:
  void search(Node node) {
    if (nodes_left_ == 0 || effort_.spent())
      return outcome_.parts.push_back({.target = closed_.target, .path = path_});
    --nodes_left_;
    const std::optional<Branch> split = solve(node);
    if (!split) return;
    for (const bool together : {true, false}) {
      if (!outcome_.schedule.assignment.empty()) return;
      path_.push_back({split->first, split->second, together});
      search(node.after(path_.back(), effort_.meter));
      path_.pop_back();
    }
  }

  /// Closes the node, finds a schedule in it, or says where to branch.
  std::optional<Branch> solve(Node& node) {
    const GroupedInstance& grouped = node.problem.grouped();
    Knapsack(grouped).round(std::vector<double>(node.weights.begin(), node.weights.end()), node.weights);
    ConfigurationLp lp(grouped, node.weights);
    if (!node.basis.columns.empty()) lp.start_from(node.basis);
    lp.offer(node.columns);
    effort_.meter.charge(300 * node.columns.size());
    const Verdict verdict = lp.solve(effort_);
    if (verdict == Verdict::refuted) {
      closed_.enter({.closed = true,
                     .target = closed_.target,
                     .path = path_,
                     .tree = keep_proof_ ? proof_node(ProofStep::weights, lp.weights()) : ProofTree()});
      return std::nullopt;
    }
    if (effort_.spent()) return std::nullopt;
    // An LP that is undecided is too near the edge for the weights' digits. Branching is always sound.
    std::vector<ConfigurationLp::Share> shares = lp.solution();
    const std::optional<Branch> split = choose_split(node.problem, shares);
    node.weights = lp.weights();
    node.columns = lp.columns();
    node.basis = lp.basis();
    for (ConfigurationLp::Share& share : shares)
      share.configuration = node.problem.at_root(share.configuration);

    PartialSchedule rounded(model_, closed_.target);
    place_whole_shares(shares, rounded);
    Schedule schedule = evaluate(model_.instance(), rounded.complete(effort_.meter));
    if (schedule.makespan > closed_.target) return split;
    outcome_.schedule = std::move(schedule);
    return std::nullopt;
  }

  /// Two items that the solution puts together a fractional number of times, and long ones, which leave
  /// their machine few choices.
  static std::optional<Branch> choose_split(const Subproblem& problem,
                                            std::span<const ConfigurationLp::Share> shares) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, double> meetings;
    for (const auto& [amount, configuration] : shares) {
      const std::vector<std::uint32_t>& jobs = configuration.jobs;
      for (std::size_t one = 0; one < jobs.size(); ++one) {
        if (one > 0 && jobs[one] == jobs[one - 1]) continue;
        for (std::size_t other = one + 1; other < jobs.size(); ++other) {
          if (other == one + 1 || jobs[other] != jobs[other - 1])
            meetings[{jobs[one], jobs[other]}] += amount;
        }
      }
    }
    std::optional<Branch> best;
    double best_score = -1;
    for (const auto& [pair, amount] : meetings) {
      const auto time =
          static_cast<double>(problem.grouped().times[pair.first] + problem.grouped().times[pair.second]);
      const double score = time * std::sqrt(std::sqrt(std::abs(amount - std::round(amount)) + 1e-9));
      if (score <= best_score) continue;
      best_score = score;
      best = Branch{problem.item_of(pair.first), problem.item_of(pair.second)};
    }
    return best;
  }

  const Model& model_;
  std::size_t nodes_left_;
  bool keep_proof_;
  const Effort& effort_;
  Ledger closed_;
  std::vector<Branch> path_;
  SubtreeOutcome outcome_;
};

}  // namespace

SubtreeOutcome branch_and_price(const Model& model, const ProofPart& root, const std::vector<Branch>& path,
                                std::size_t nodes, bool keep_proof, const Effort& effort) {
  Node node{Subproblem(PartialSchedule(model, root.target).remaining()), root.weights, {}, root.columns};
  return BranchAndPrice(model, root.target, nodes, keep_proof, effort).run(std::move(node), path);
}

}  // namespace uniga
