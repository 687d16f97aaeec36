#include "islands/run.hpp"

#include "comm/archive.hpp"
#include "islands/rank.hpp"

namespace uniga {
namespace {

/// Owns what a rank refers to, and takes it through the steps that all ranks take together.
class Run {
 public:
  Run(Transport& transport, const Hooks& hooks, Stopwatch clock)
      : transport_(transport), hooks_(hooks), clock_(clock), fault_(transport) {}

  Outcome go(const Instance* instance, const Options& options) {
    on_root(transport_, [&] { open(instance, options); });
    share_plan();
    Outcome outcome;
    if (opening_.plan.search && make_ranks(outcome.failure)) {
      outcome.result = rank_->run();
      outcome.failure = rank_->failure();
    } else if (publisher_ && standing_.has_schedule()) {
      const bool failed = fault_.happened() || !outcome.failure.empty();
      const StopReason reason = failed ? StopReason::failure : opening_.stop;
      fault_.guard([&] { outcome.result = publisher_->deliver(standing_, {}, reason); });
    }
    outcome.failure = broadcast(transport_, outcome.failure.empty() ? fault_.message() : outcome.failure);
    outcome.exception = fault_.exception();
    return outcome;
  }

 private:
  void open(const Instance* instance, const Options& options) {
    if (instance == nullptr) throw InputError("rank 0 has no instance to solve");
    model_ = std::make_unique<Model>(*instance);
    opening_ = open_run(*model_, options, transport_.size(), hooks_, clock_);
    standing_ = std::move(opening_.start.standing);
    publisher_ = std::make_unique<Publisher>(*instance, opening_.plan, std::move(opening_.start), hooks_,
                                             clock_, transport_.size());
    fault_.guard([&] { publisher_->note({standing_.marks(), standing_.source, standing_.island}); });
  }

  void share_plan() {
    if (transport_.size() == 1) return;
    Plan& plan = opening_.plan;
    if (publisher_) {
      const InstanceRecord record = plan.search ? InstanceRecord::of(model_->instance()) : InstanceRecord();
      plan.seconds = clock_.seconds();
      broadcast(transport_, pack(plan, record));
    } else {
      unpack(broadcast(transport_, {}), plan, record_);
      clock_.set(plan.seconds);
    }
  }

  /// False if some rank cannot start. The first schedule is then still worth delivering.
  bool make_ranks(std::string& failure) {
    try {
      on_all(transport_, [&] { make_rank(); });
    } catch (const SharedFailure& error) {
      failure = error.what();
      return false;
    }
    standing_ = {};
    return true;
  }

  void make_rank() {
    if (!model_) {
      instance_ = std::make_unique<Instance>(std::move(record_).to_instance());
      model_ = std::make_unique<Model>(*instance_);
    }
    const Setup setup{transport_, *model_, opening_.plan, hooks_, clock_, fault_, publisher_.get()};
    rank_ = (opening_.plan.options.reproducible ? make_lockstep_rank : make_async_rank)(setup, standing_);
  }

  Transport& transport_;
  const Hooks& hooks_;
  Stopwatch clock_;
  Fault fault_;
  InstanceRecord record_;
  std::unique_ptr<Instance> instance_;  ///< Rank 0 uses the caller's.
  std::unique_ptr<Model> model_;
  Opening opening_;
  Standing standing_;
  std::unique_ptr<Publisher> publisher_;
  std::unique_ptr<Rank> rank_;
};

}  // namespace

Outcome run_islands(Transport& transport, const Instance* instance, const Options& options,
                    const Hooks& hooks, Stopwatch clock) {
  return Run(transport, hooks, clock).go(instance, options);
}

Outcome run_for_library(Transport& transport, const Instance* instance, const Options& options,
                        const Callbacks& callbacks) {
  Outcome outcome;
  try {
    outcome = run_islands(transport, instance, options, {.callbacks = callbacks}, {});
  } catch (const SharedInputError& error) {
    return {{}, error.what(), std::current_exception()};
  } catch (const SharedFailure& error) {
    return {{}, error.what(), std::current_exception()};
  }
  if (!outcome.failure.empty()) {
    if (!outcome.exception) outcome.exception = std::make_exception_ptr(SharedFailure(outcome.failure));
  } else if (outcome.result) {
    if (transport.size() > 1) broadcast(transport, pack(*outcome.result));
  } else {
    unpack(broadcast(transport, {}), outcome.result.emplace());
  }
  return outcome;
}

Result Outcome::value() && {
  if (exception) std::rethrow_exception(exception);
  if (!result) throw std::logic_error("this rank has no result");
  return std::move(*result);
}

Result solve(const Instance& instance, const Options& options, const Callbacks& callbacks) {
  SoloTransport transport;
  return run_for_library(transport, &instance, options, callbacks).value();
}

}  // namespace uniga
