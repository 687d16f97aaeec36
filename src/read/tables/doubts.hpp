#pragma once

// The warnings that the headers of a table, or the keys of JSON objects, call for.

#include "read/reader.hpp"

namespace uniga::reading {

/// A column or key that holds something, and that no reader took.
struct UnusedColumn {
  std::string header;
  bool numeric = false;
  bool is_of_rows = true;  ///< False for a key beside JSON's lists, which no flag can map.
};

/// Whether the header names a number that jobs often have beside their time: a due date, a priority, a
/// number of copies or the like.
bool names_other_number(std::string_view header);

/// Gives one warning for all of the columns that look like rules of the jobs or of the machines.
void warn_of_unused_rules(const Input& input, Quantity owner, std::span<const UnusedColumn> unused,
                          std::size_t line);

/// Warns where the numbers under `listing.header` may not be the times or the speeds that they were taken
/// for. `name_header` is that of the names.
void warn_of_doubtful_values(const Input& input, Quantity quantity, const Listing& listing,
                             std::string_view name_header, std::span<const UnusedColumn> unused);

/// A doubt that any number of rows may raise. The first row gets a warning and the others a note, so that
/// the warnings stay few; finish() then counts them all in a second warning.
class RowWarnings {
 public:
  /// `rows` ends a sentence that starts with their number.
  RowWarnings(Document& document, std::string_view rows) : document_(&document), rows_(rows) {}

  void add(std::size_t line, std::string_view remark);
  void finish() const;

 private:
  Document* document_;
  std::string_view rows_;
  std::size_t count_ = 0;
};

}  // namespace uniga::reading
