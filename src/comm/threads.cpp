#include "comm/threads.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstring>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

#include "comm/collectives.hpp"

namespace uniga {
namespace {

struct Address {
  int from = 0;
  int to = 0;
  Tag tag = Tag::broadcast;

  bool operator==(const Address&) const = default;
};

struct Letter {
  Address address;
  Bytes bytes;
  bool dispatched = false;  ///< To another process.
};

class Mailbox {
 public:
  void put(Letter letter) {
    const std::lock_guard lock(mutex_);
    letters_.push_back(std::move(letter));
  }
  bool holds(const Address& address) const {
    const std::lock_guard lock(mutex_);
    return std::any_of(letters_.begin(), letters_.end(),
                       [&](const Letter& letter) { return letter.address == address; });
  }
  /// Calls `step` on the letters while no other thread can see them.
  template <class Step>
  void edit(const Step& step) {
    const std::lock_guard lock(mutex_);
    step(letters_);
  }

 private:
  mutable std::mutex mutex_;
  std::vector<Letter> letters_;
};

/// The mailboxes of one process's threads, and their link to other processes.
class PostOffice {
 public:
  PostOffice(Transport& processes, int threads)
      : processes_(processes),
        threads_(threads),
        first_rank_(processes.rank() * threads),
        size_(processes.size() * threads),
        boxes_(threads) {}

  int first_rank() const { return first_rank_; }
  int size() const { return size_; }
  Mailbox& box_for(int rank) {
    return rank >= first_rank_ && rank < first_rank_ + threads_ ? boxes_[rank - first_rank_] : outgoing_;
  }

  /// On thread 0: carries letters to and from the other processes.
  void carry() {
    if (size_ == threads_) return;
    processes_.poll();
    while (std::optional<Transport::Message> message = processes_.take_from(Tag::carried))
      accept(std::move(*message));
    // A letter stays in the box, emptied, until the other process has accepted it.
    outgoing_.edit([&](std::vector<Letter>& letters) {
      for (Letter& letter : letters) {
        if (!letter.dispatched) dispatch(letter);
      }
      std::erase_if(letters, [&](const Letter& letter) {
        return !processes_.undelivered(letter.address.to / threads_, carried(letter.address.tag));
      });
    });
  }
  bool streaming() const { return processes_.streaming(); }

  bool abandoned() const { return abandoned_; }
  /// Keeps the first exception, and has every thread give up.
  void abandon(std::exception_ptr cause) {
    if (!abandoned_.exchange(true)) cause_ = std::move(cause);
  }
  /// Once the threads have ended.
  void rethrow() const {
    if (cause_) std::rethrow_exception(cause_);
  }

 private:
  /// Follows the bytes of a carried letter.
  using Label = std::array<int, 3>;

  static Tag carried(Tag tag) {
    return static_cast<Tag>(static_cast<int>(tag) + static_cast<int>(Tag::carried));
  }

  void dispatch(Letter& letter) {
    const auto [from, to, tag] = letter.address;
    const Label label{from, to, static_cast<int>(tag)};
    letter.bytes.append(reinterpret_cast<const char*>(label.data()), sizeof label);
    processes_.send(to / threads_, carried(tag), std::exchange(letter.bytes, {}));
    letter.dispatched = true;
  }

  void accept(Transport::Message message) {
    Label label{};
    const std::size_t length = message.bytes.size() - sizeof label;
    std::memcpy(label.data(), &message.bytes[length], sizeof label);
    message.bytes.resize(length);
    box_for(label[1]).put({{label[0], label[1], static_cast<Tag>(label[2])}, std::move(message.bytes)});
  }

  Transport& processes_;
  int threads_;
  int first_rank_;
  int size_;
  std::vector<Mailbox> boxes_;
  Mailbox outgoing_;
  std::atomic<bool> abandoned_ = false;
  std::exception_ptr cause_;
};

class ThreadTransport final : public Transport {
 public:
  ThreadTransport(PostOffice& office, int thread)
      : office_(office), rank_(office.first_rank() + thread), carries_(thread == 0) {}

  int rank() const override { return rank_; }
  int size() const override { return office_.size(); }
  void send(int to, Tag tag, Bytes bytes) override {
    office_.box_for(to).put({{rank_, to, tag}, std::move(bytes)});
  }
  bool undelivered(int to, Tag tag) const override { return office_.box_for(to).holds({rank_, to, tag}); }
  bool streaming() const override { return carries_ && office_.streaming(); }
  void drain() override {}

  void poll() override {
    if (office_.abandoned()) throw std::runtime_error("another thread has failed");
    if (carries_) office_.carry();
    office_.box_for(rank_).edit([&](std::vector<Letter>& letters) {
      for (Letter& letter : letters)
        arrive({letter.address.from, letter.address.tag, std::move(letter.bytes)});
      letters.clear();
    });
  }

 private:
  PostOffice& office_;
  int rank_;
  bool carries_;
};

}  // namespace

void run_on_threads(Transport& processes, int threads, const std::function<void(Transport&)>& body) {
  if (threads == 1) return body(processes);
  PostOffice office(processes, threads);
  const auto or_abandon = [&](const auto& step) {
    try {
      step();
    } catch (...) {
      office.abandon(std::current_exception());
    }
  };
  const auto run = [&](int thread) {
    ThreadTransport transport(office, thread);
    if (!office.abandoned()) or_abandon([&] { body(transport); });
  };

  // No body starts before all threads of all processes exist.
  std::promise<void> start;
  std::atomic<int> running = threads - 1;
  std::vector<std::thread> others;
  or_abandon([&] {
    on_all(processes, [&, started = start.get_future().share()] {
      for (int thread = 1; thread < threads; ++thread) {
        others.emplace_back([&run, &running, started, thread] {
          started.wait();
          run(thread);
          --running;
        });
      }
    });
  });
  start.set_value();
  run(0);
  or_abandon([&] {
    if (processes.size() == 1 || office.abandoned()) return;
    for (const Backoff backoff; running > 0; backoff.pause(processes)) office.carry();
    office.carry();
  });
  for (std::thread& thread : others) thread.join();
  office.rethrow();
}

}  // namespace uniga
