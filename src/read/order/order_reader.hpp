#pragma once

// From columns and tables to the rules under which the order of the jobs matters.

#include "read/order/moments.hpp"
#include "read/order/order_times.hpp"
#include "read/scaling.hpp"

namespace uniga::reading {

struct Order {
  OrderTimes times = {};
  /// Whether a flag or a table leaves no doubt that the user means these rules.
  bool is_meant = false;
  Names family_names = {};
  std::vector<Family> families = {};        ///< By job, if the file gives any.
  std::optional<double> shifts_reach = {};  ///< See LoadedInstance.
};

/// Columns had names such as `Release` before these rules did. So what cannot be read as its rule stays
/// unused, with a warning. It is an InputError only where a flag asks for the rule, or where the content is
/// clearly written for it.
Order read_order(Content& content, Moments& moments, const MachineTimes& machine_times, Document& document,
                 const ReadOptions& options);

/// Warns that `what` stays unused because of the error, which is one of that document.
void warn_of_unread(Document& document, std::string_view what, const InputError& error);

}  // namespace uniga::reading
