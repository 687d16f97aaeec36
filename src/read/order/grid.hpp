#pragma once

#include "read/text/number_list.hpp"
#include "uniga/read.hpp"

namespace uniga::reading {

/// The cells of a table of changeovers or of breaks. A file, a sheet, JSON and a program's rows all come to
/// this, and it is understood once the jobs and the machines are known.
class Grid {
 public:
  /// A table that stands in the instance's file may be about something else. One that was given by itself
  /// must be readable.
  enum class Origin : std::uint8_t { key, sheet, flag, program };

  /// `title` is what messages call it. `parser` is empty, and reads numbers the way the table writes them.
  Grid(Document& document, Origin origin, std::string title, NumberList parser)
      : document_(&document), origin_(origin), title_(std::move(title)), parser_(std::move(parser)) {}

  Document& document() const { return *document_; }
  Origin origin() const { return origin_; }
  bool is_asked_for() const { return origin_ >= Origin::flag; }
  const std::string& title() const { return title_; }
  const NumberList& parser() const { return parser_; }

  void add_row(std::span<const std::string_view> cells, std::size_t line) {
    rows_.push_back({cells_.size(), line});
    for (const std::string_view cell : cells) cells_.push_back(cell);
  }

  std::size_t rows() const { return rows_.size(); }
  std::size_t line(std::size_t row) const { return rows_[row].line; }
  std::size_t width(std::size_t row) const {
    return (row + 1 < rows() ? rows_[row + 1].first_cell : cells_.size()) - rows_[row].first_cell;
  }
  /// Empty past the row's end.
  std::string_view cell(std::size_t row, std::size_t column) const {
    return column < width(row) ? cells_[rows_[row].first_cell + column] : "";
  }

 private:
  struct Row {
    std::size_t first_cell;
    std::size_t line;
  };

  Document* document_;
  Origin origin_;
  std::string title_;
  NumberList parser_;
  Names cells_;
  std::vector<Row> rows_;
};

/// A header is sought in this many rows.
inline constexpr std::size_t kGridHeaderRows = 20;

/// A table of changeovers.
struct SetupGrid {
  Grid grid;
  std::optional<Machine> machine = {};  ///< If it is that machine's own.
  /// The first line of JSON that is not in the form {"from": {"to": time}}, or 0.
  std::size_t misshapen_line = 0;
};

/// The columns that a row's headers "from" and "to", or their like, stand over.
struct FromAndTo {
  std::size_t row;
  std::size_t from;
  std::size_t to;
};
/// The two lists hold the headers' keys, between blanks.
std::optional<FromAndTo> find_from_and_to(const Grid& grid, std::string_view from_keys,
                                          std::string_view to_keys);

/// Whether the header surely stands over machines.
bool heads_machines(std::string_view header);

}  // namespace uniga::reading
