#pragma once

#include "bindings.hpp"
#include "support/clock.hpp"

namespace uniga::python {

/// Lets Python run its signal handlers now and then, and tells whether Ctrl-C was pressed. Any exception of a
/// handler but KeyboardInterrupt ends the search and is raised.
class InterruptWatch {
 public:
  explicit InterruptWatch(nb::handle was_interrupted) : was_interrupted_(was_interrupted) {}

  bool operator()() {
    constexpr double kInterval = 0.05;
    if (interrupted_ || since_last_.seconds() < kInterval) return interrupted_;
    since_last_ = {};
    const nb::gil_scoped_acquire lock;
    try {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      interrupted_ = nb::cast<bool>(was_interrupted_());
    } catch (const nb::python_error& error) {
      if (!error.matches(PyExc_KeyboardInterrupt)) throw;
      interrupted_ = true;
    }
    return interrupted_;
  }

 private:
  nb::handle was_interrupted_;
  Stopwatch since_last_;
  bool interrupted_ = false;
};

}  // namespace uniga::python
