// Crossovers and allocations that are written in Python. The islands call them from their own threads, so
// each call takes the interpreter's lock, and no Python object leaves it.

#include "operators.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>

#include "problem/variant_settings.hpp"
#include "support/text.hpp"

namespace uniga::python {
namespace {

/// An island's generator as Python sees it. Python may keep this object, but the loan ends with the call.
struct LentRng {
  Rng* lent = nullptr;

  Rng& get() const {
    if (lent == nullptr)
      throw std::runtime_error("an rng is valid only during the call that it was given to");
    return *lent;
  }
};

class Loan {
 public:
  explicit Loan(Rng& rng) : object_(nb::cast(LentRng{&rng})) {}
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() { nb::inst_ptr<LentRng>(object_)->lent = nullptr; }

  nb::handle object() const { return object_; }

 private:
  nb::object object_;
};

/// The GA checks its length and its machines.
Assignment chromosome_of(nb::handle returned, const std::string& what) {
  const auto refuse = [&](nb::handle value, const char* why) {
    return InputError(what + " returned " + shown(nb::repr(value).c_str()) + why);
  };
  if (PySequence_Check(returned.ptr()) == 0) throw refuse(returned, ", which is no sequence of machines");
  Assignment chromosome;
  for (const nb::handle gene : returned) {
    if (PyIndex_Check(gene.ptr()) == 0 || !nb::try_cast(gene, chromosome.emplace_back()))
      throw refuse(gene, " for a job, which is no machine's number from 0");
  }
  return chromosome;
}

template <class... Parents>
Assignment call(nb::handle function, const std::string& what, Rng& rng, const Parents&... parents) {
  const nb::gil_scoped_acquire lock;
  const Loan loan(rng);
  try {
    return chromosome_of(function(parents..., loan.object()), what);
  } catch (const nb::python_error& error) {
    throw std::runtime_error(what + " raised " + nb::repr(error.value()).c_str());
  }
}

/// The option table gives a variant in lower case. This is the operator's name as its author spelt it.
template <class Operators>
std::string own_spelling(const std::string& name, const Operators& operators) {
  for (const auto& entry : operators) {
    if (!operators.contains(name) && lower(entry.first) == name) return entry.first;
  }
  return name;
}

}  // namespace

void set_operators(Options& options, const nb::dict& crossovers, const nb::dict& allocations) {
  for (const std::pair<nb::handle, nb::handle>& entry : crossovers) {
    const auto name = nb::cast<std::string>(entry.first);
    options.crossovers[name] = [function = entry.second, what = "the crossover " + shown(name)](
                                   const Assignment& first, const Assignment& second, Rng& rng) {
      return call(function, what, rng, first, second);
    };
  }
  for (const std::pair<nb::handle, nb::handle>& entry : allocations) {
    const auto name = nb::cast<std::string>(entry.first);
    options.allocations[name] = [function = entry.second, what = "the allocation " + shown(name)](Rng& rng) {
      return call(function, what, rng);
    };
  }
  for (std::string& variant : options.variants) {
    const std::string operators(operators_of(variant));
    if (const std::size_t slash = operators.find('/'); slash != std::string::npos) {
      variant.replace(0, operators.size(),
                      own_spelling(operators.substr(0, slash), options.crossovers) + "/" +
                          own_spelling(operators.substr(slash + 1), options.allocations));
    }
  }
}

bool ignores_operators(const Options& options) {
  const auto names_one = [&](const std::string& variant) {
    const std::string operators(operators_of(variant));
    const std::size_t slash = operators.find('/');
    return options.crossovers.contains(operators.substr(0, slash)) ||
           options.allocations.contains(operators.substr(slash + 1));
  };
  return !(options.crossovers.empty() && options.allocations.empty()) &&
         std::none_of(options.variants.begin(), options.variants.end(), names_one);
}

void bind_operators(nb::module_& module) {
  nb::class_<LentRng>(module, "Rng", "The generator of the island that calls an operator.")
      .def(
          "random", [](const LentRng& rng) { return rng.get().random(); }, "Uniform in [0, 1).")
      .def(
          "integers",
          [](const LentRng& rng, std::int64_t count) {
            if (count < 1) throw InputError("integers(n) needs an n from 1, not " + std::to_string(count));
            return rng.get().integers(count);
          },
          nb::arg("n"), "Uniform among 0 to n - 1.");
}

}  // namespace uniga::python
