#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <stdexcept>
#include <string>

namespace uniga {

using Bytes = std::string;

/// What a message holds. Messages of one tag between two ranks arrive in the order sent. From `news` to
/// `checkpoint` they are a search's.
enum class Tag : std::uint8_t {
  pulse,       ///< A sign of life with the ranks that are lost, both ways along the tree.
  broadcast,   ///< Anything, down the tree.
  reduce,      ///< Anything, towards rank 0.
  news,        ///< News, both ways along the tree.
  incumbent,   ///< An Incumbent with a better schedule or bound, along the tree.
  elite,       ///< New members of the Elite, along the tree.
  provers,     ///< ProverMessages for all other provers, along the tree.
  migrants,    ///< Migrants, to a neighbour in the topology.
  checkpoint,  ///< The error, if any, in saving the islands of a subtree, up the tree.
  /// Added to any of those: the message is between two threads, and their processes only carry it.
  carried = 0x80,
};

/// Messages between ranks, which are processes or threads. Only limit_waiting() and drain() ever block.
class Transport {
 public:
  Transport() = default;
  Transport(const Transport&) = delete;
  Transport& operator=(const Transport&) = delete;
  virtual ~Transport() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;

  virtual void send(int to, Tag tag, Bytes bytes) = 0;
  /// Whether, as of the last poll(), the receiver had yet to accept such a message.
  virtual bool undelivered(int to, Tag tag) const = 0;
  /// Moves sends and receives on.
  virtual void poll() = 0;
  /// Whether a message is under way that needs many polls.
  virtual bool streaming() const { return false; }
  /// Whether the process may have other threads beside the one that uses this.
  virtual bool allows_threads() const { return true; }
  /// Says how far off the time limit is on rank 0. Past it, a transport may give up on ranks that are silent,
  /// and then throws LostRanks from poll(). Every rank calls it, once at most.
  virtual void limit_waiting(double /*seconds_left*/) {}
  /// Every rank calls it after its last send. It returns once no message is in flight anywhere.
  virtual void drain() = 0;

  struct Message {
    int from = 0;
    Tag tag = Tag::broadcast;
    Bytes bytes;
  };
  /// The oldest message with that tag or a later one.
  std::optional<Message> take_from(Tag least);
  /// The oldest such message that a poll() has brought.
  std::optional<Bytes> take(int from, Tag tag);

 protected:
  void arrive(Message message) { inbox_.push_back(std::move(message)); }

 private:
  std::deque<Message> inbox_;
};

/// One process alone.
class SoloTransport final : public Transport {
 public:
  int rank() const override { return 0; }
  int size() const override { return 1; }
  void send(int /*to*/, Tag /*tag*/, Bytes /*bytes*/) override {
    throw std::logic_error("a single process has nobody to send to");
  }
  bool undelivered(int /*to*/, Tag /*tag*/) const override { return false; }
  void poll() override {}
  void drain() override {}
};

}  // namespace uniga
