#pragma once

#include <exception>

#include "comm/collectives.hpp"

namespace uniga {

/// The first exception on a rank. The rank keeps it and goes through the ordinary ending, so that the best
/// schedule is delivered and no other rank is left waiting.
class Fault {
 public:
  explicit Fault(const Transport& processes)
      : prefix_(processes.size() == 1 ? "" : "rank " + std::to_string(processes.rank()) + ": ") {}

  /// Sets aside address space until an exception comes, so that a rank that has run out of memory can still
  /// end.
  void reserve(std::size_t bytes) { reserve_.reserve(bytes); }

  template <class Step>
  void guard(const Step& step) {
    try {
      step();
    } catch (const std::exception& error) {
      std::vector<char>().swap(reserve_);
      keep(error_text(error));
    } catch (...) {
      keep("unknown exception");
    }
  }

  bool happened() const { return exception_ != nullptr; }
  const std::exception_ptr& exception() const { return exception_; }
  const std::string& message() const { return message_; }

 private:
  void keep(const std::string& text) {
    if (happened()) return;
    exception_ = std::current_exception();
    message_ = prefix_ + text;
  }

  std::string prefix_;
  std::vector<char> reserve_;
  std::exception_ptr exception_;
  std::string message_;
};

}  // namespace uniga
