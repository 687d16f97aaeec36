#pragma once

#include <memory>

#include "read/text/document.hpp"
#include "uniga/read.hpp"

namespace uniga::reading {

/// The sheets of changeovers and of breaks. Either may be null.
struct OrderSheets {
  std::unique_ptr<Document> setups = {};
  std::unique_ptr<Document> breaks = {};
};

/// Either may be null.
struct Sheets {
  std::unique_ptr<Document> jobs;
  std::unique_ptr<Document> machines;
  OrderSheets order = {};
};

enum class Wanted : std::uint8_t { jobs, machines, both };

/// The sheets that the flags name, or else the only ones that could hold them. Throws InputError if several
/// could, or none; with Wanted::both, machines may be lacking.
Sheets choose_sheets(std::string bytes, const std::string& source, const ReadOptions& options, Wanted wanted);

enum class OrderSheet : std::uint8_t { setups, breaks };

/// For the workbook that --setups or --breaks names: the sheet of that name, or else the only one with such a
/// table. Throws InputError if there is none.
std::unique_ptr<Document> choose_order_sheet(std::string bytes, const std::string& source,
                                             const ReadOptions& options, OrderSheet wanted);

}  // namespace uniga::reading
