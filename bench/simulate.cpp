// One run of the real asynchronous code on simulated ranks, for simulate.py and pairs.py.
// Usage: bench_simulate RANKS LATENCY BYTES-A-SECOND INSTANCE --output FILE [FLAGS OF uniga-islands]
//
// The ranks are fibers of one thread. Each has a clock of its own, which advances by the processor time that
// the rank uses and by its sleeps, and the rank whose clock is furthest behind runs next. The solver's code
// is as it is: this program replaces the C library's clock and sleep under it.

#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <list>
#include <queue>

#include "cli/solver/request.hpp"
#include "comm/archive.hpp"
#include "islands/rank.hpp"
#include "problem/instance_record.hpp"
#include "prove/resumable.hpp"
#include "solvers/make_problem.hpp"
#include "uniga/write.hpp"

namespace {

using namespace uniga;

double processor_seconds() {
  timespec now{};
  syscall(SYS_clock_gettime, CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

struct Link {
  double latency = 0;
  double bytes_a_second = 0;
};

class SimulatedRank final : public Transport {
 public:
  SimulatedRank(std::deque<SimulatedRank>& ranks, Link link)
      : ranks_(ranks), rank_(static_cast<int>(ranks.size())), link_(link) {}

  int rank() const override { return rank_; }
  int size() const override { return static_cast<int>(ranks_.size()); }
  void drain() override {}

  /// A rank's messages leave one after the other.
  void send(int to, Tag tag, Bytes bytes) override {
    link_free_ = std::max(link_free_, now()) + static_cast<double>(bytes.size()) / link_.bytes_a_second;
    const auto receipt = receipts_.insert(receipts_.end(), {to, tag});
    ranks_[to].incoming_.push_back({{rank_, tag, std::move(bytes)}, link_free_ + link_.latency, receipt});
  }

  bool undelivered(int to, Tag tag) const override {
    return std::any_of(receipts_.begin(), receipts_.end(),
                       [&](const Receipt& r) { return r.to == to && r.tag == tag; });
  }

  void poll() override {
    // Once this rank is the furthest behind, no other can still send what should have arrived by now.
    (*pause_)();
    std::erase_if(incoming_, [&](Parcel& parcel) {
      if (parcel.arrival > clock_) return false;
      parcel.receipt->arrival = clock_ + link_.latency;
      arrive(std::move(parcel.message));
      return true;
    });
    std::erase_if(receipts_, [&](const Receipt& receipt) { return receipt.arrival <= clock_; });
  }

  void start(const std::function<void(SimulatedRank&)>& body) {
    fiber_.emplace([this, body](const Resumable::Pause& pause) {
      pause_ = &pause;
      body(*this);
    });
  }

  /// Up to its next poll. False once it has ended.
  bool run() {
    resumed_at_ = processor_seconds();
    const bool goes_on = fiber_->resume();
    clock_ = now();
    return goes_on;
  }

  /// While it runs.
  double now() const { return clock_ + processor_seconds() - resumed_at_; }
  double paused_at() const { return clock_; }
  void sleep(double seconds) { clock_ += seconds; }

 private:
  /// Tells the sender that a message was accepted, as the end of a synchronous send does.
  struct Receipt {
    int to;
    Tag tag;
    double arrival = kForever;
  };
  struct Parcel {
    Message message;
    double arrival;
    std::list<Receipt>::iterator receipt;
  };

  std::deque<SimulatedRank>& ranks_;
  int rank_;
  Link link_;
  double clock_ = 0;
  double resumed_at_ = 0;
  double link_free_ = 0;
  std::list<Receipt> receipts_;
  std::list<Parcel> incoming_;
  const Resumable::Pause* pause_ = nullptr;
  std::optional<Resumable> fiber_;
};

/// Null outside the simulation. The C library's functions have no other way to find it.
SimulatedRank* running = nullptr;

void simulate(int count, Link link, const std::function<void(SimulatedRank&)>& body) {
  std::deque<SimulatedRank> ranks;
  using Turn = std::pair<double, int>;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
  for (int rank = 0; rank < count; ++rank) {
    ranks.emplace_back(ranks, link).start(body);
    turns.emplace(0, rank);
  }
  while (!turns.empty()) {
    running = &ranks[turns.top().second];
    turns.pop();
    if (running->run()) turns.emplace(running->paused_at(), running->rank());
  }
  running = nullptr;
}

/// Takes the ranks through the steps of run_islands(), but on one Problem, as a thousand copies would not fit
/// in memory. The instance still travels, and each rank still spends the time that making its copy takes.
class SharedRun {
 public:
  explicit SharedRun(SolveCommand& command) : command_(command) {}

  void take_part(SimulatedRank& transport) {
    Fault fault(transport);
    const bool is_root = transport.rank() == 0;
    {
      const Bytes instance = broadcast(transport, is_root ? prepare(transport, fault) : Bytes());
      if (!preparation_.plan.search) return;
      if (!is_root) spend_time_of_copy(transport, instance);
    }
    on_all(transport, [] {});
    std::optional<Rank> rank;
    on_all(transport, [&] {
      rank.emplace(transport, preparation_, hooks_, clock_.value(), fault,
                   is_root ? &publisher_.value() : nullptr);
    });
    Rank& own = rank.value();
    std::optional<Result> result =
        own.options.reproducible ? search_in_lockstep(own) : search_asynchronously(own);
    if (is_root) result_ = std::move(result);
    if (fault.happened()) failure_ = fault.message();
  }

  void save() const {
    if (!failure_.empty()) throw std::runtime_error(failure_);
    for (const std::string& path : command_.outputs)
      save_result(path, loaded_.value(), result_.value(), command_.inputs());
  }

 private:
  /// As in a real run, reading counts against the time limit. Returns the instance as it travels.
  Bytes prepare(const Transport& transport, Fault& fault) {
    Stopwatch& clock = clock_.emplace();
    const LoadedInstance& loaded = loaded_.emplace(load_request(command_));
    command_.options.uncertainty = loaded.uncertainty;
    preparation_ = prepare_run(loaded.instance, command_.options, transport, hooks_, clock, fault);
    Publisher& publisher = publisher_.emplace(preparation_, hooks_, clock);
    if (!preparation_.plan.search)
      result_ = publisher.deliver(preparation_.start.incumbent, {}, preparation_.plan.stop);
    return result_ || transport.size() == 1 ? Bytes() : pack(InstanceRecord::of(loaded.instance));
  }

  /// The first rank to come here makes a copy, to see how long that takes.
  void spend_time_of_copy(SimulatedRank& rank, const Bytes& instance) {
    if (copy_seconds_) return rank.sleep(*copy_seconds_);
    const Stopwatch copying;
    InstanceRecord record;
    unpack(instance, record);
    const Instance copy = std::move(record).to_instance();
    const std::unique_ptr<Problem> problem = make_problem(copy, preparation_.plan.options);
    Meter unlimited;
    problem->prepare(preparation_.plan.fallback, unlimited);
    copy_seconds_ = copying.seconds();
  }

  SolveCommand& command_;
  Hooks hooks_;
  std::optional<Stopwatch> clock_;  ///< It shows each rank that rank's own time.
  std::optional<LoadedInstance> loaded_;
  Preparation preparation_;
  std::optional<Publisher> publisher_;
  std::optional<double> copy_seconds_;
  std::optional<Result> result_;
  std::string failure_;
};

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's names are reserved.
extern "C" int clock_gettime(clockid_t clock, timespec* time) noexcept {
  if (running == nullptr || clock != CLOCK_MONOTONIC)
    return static_cast<int>(syscall(SYS_clock_gettime, clock, time));
  const double now = running->now();
  *time = {static_cast<time_t>(now), static_cast<long>(std::fmod(now, 1) * 1e9)};
  return 0;
}

extern "C" int nanosleep(const timespec* time, timespec* left) {
  if (running == nullptr) return static_cast<int>(syscall(SYS_nanosleep, time, left));
  running->sleep(static_cast<double>(time->tv_sec) + 1e-9 * static_cast<double>(time->tv_nsec));
  return 0;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

// NOLINTNEXTLINE(bugprone-exception-escape): an exception may end a benchmark.
int main(int argc, char** argv) {
  const std::vector<std::string> words(argv, argv + argc);
  const int ranks = std::stoi(words.at(1));
  const Link link{std::stod(words.at(2)), std::stod(words.at(3))};
  SolveCommand command;
  const Program program = solve_program(command);
  return run_program(program, argc - 3, argv + 3, [&] {
    if (!command.deadline.empty() || command.options.threads > 1U)
      throw InputError("the simulation takes neither --deadline nor several --threads");
    SharedRun run(command);
    simulate(ranks, link, [&](SimulatedRank& rank) { run.take_part(rank); });
    run.save();
    return 0;
  });
}
