#pragma once

// What the checks of all rules have in common.

#include <fmt/format.h>

#include <algorithm>

#include "uniga/instance.hpp"

namespace uniga {

template <class List>
void check_length(const List& list, std::size_t count, const char* rule, const char* noun) {
  if (!list.empty() && list.size() != count)
    throw InputError(fmt::format("the rule {} has {} entries for {} {}", rule, list.size(), count, noun));
}

template <class List, class IsIdle>
void clear_if_all(List& list, const IsIdle& is_idle) {
  if (std::all_of(list.begin(), list.end(), is_idle)) list = {};
}

inline Load within_limit(Wide load) {
  if (load > kMaxTotalWork || load < -kMaxTotalWork) {
    throw InputError(
        "with rules that hold times, the times multiplied by the speeds pass the limit of 2^60; "
        "give them fewer digits");
  }
  return static_cast<Load>(load);
}

}  // namespace uniga
