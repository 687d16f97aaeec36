#include "write/proof_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problem/enum_names.hpp"
#include "problem/fingerprint.hpp"

namespace uniga {

std::string proof_text(const Instance& instance, const LowerBound& bound) {
  std::string text = fmt::format("uniga-proof 1\ninstance {}\nbound {}\n", fingerprint_text(instance),
                                 instance.exact(bound.time));
  for (std::span<const std::int64_t> rest = bound.tree; !rest.empty(); rest = rest.subspan(2 + rest[1])) {
    text += fmt::format("{}{}{}\n", name_of(static_cast<ProofStep>(rest[0])), rest[1] > 0 ? " " : "",
                        fmt::join(rest.subspan(2, rest[1]), " "));
  }
  return text;
}

}  // namespace uniga
