// Typed values become the records that JSON's reader takes, so that both choose columns by the same rules.

#include "read/data/row_scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "read/tables/headers.hpp"
#include "read/tables/totals.hpp"

namespace uniga::reading {
namespace {

/// Up to here a float is as exact as a whole number, and no sum of such numbers passes kMaxTotalWork.
constexpr float kSmallWhole = 1 << 24;
/// Numbers from here to its inverse are safely within the range that the readers take.
constexpr double kLeastPlain = 1e-99;
static_assert(kMaxMagnitude > 99);

/// A value as JSON would have it.
struct Scalar {
  JsonEvent::Kind kind;
  std::string text;
};

Scalar scalar_of(std::monostate /*missing*/) { return {JsonEvent::Kind::literal, "null"}; }
Scalar scalar_of(bool truth) { return {JsonEvent::Kind::literal, truth ? "true" : "false"}; }
Scalar scalar_of(std::int64_t whole) { return {JsonEvent::Kind::number, std::to_string(whole)}; }
Scalar scalar_of(const std::string& text) { return {JsonEvent::Kind::string, text}; }
Scalar scalar_of(data::Fraction fraction) {
  return scalar_of(fmt::format("{}/{}", fraction.numerator, fraction.denominator));
}

Scalar scalar_of(std::floating_point auto number) {
  if (std::isnan(number)) return scalar_of(std::monostate{});
  return {std::isinf(number) ? JsonEvent::Kind::string : JsonEvent::Kind::number, fmt::format("{}", number)};
}

Scalar scalar_of(data::Duration duration) {
  if (duration == data::Duration::min()) return scalar_of(std::monostate{});
  const auto [seconds, rest] = std::div(std::abs(duration.count()), std::int64_t{std::nano::den});
  std::string text = fmt::format("{}{}.{:09}", duration.count() < 0 ? "-" : "", seconds, rest);
  // Three decimals could be taken for thousands, so six stay.
  if (text.ends_with("000")) text.resize(text.size() - 3);
  return scalar_of(text + "s");
}

/// A value as a table's cell would have it.
struct CellText {
  template <class Plain>
  std::string operator()(const Plain& value) const {
    const Scalar scalar = scalar_of(value);
    return scalar.kind == JsonEvent::Kind::literal && scalar.text == "null" ? ""
                                                                            : std::string(trim(scalar.text));
  }
  std::string operator()(const data::Value& value) const { return std::visit(*this, value); }
  std::string operator()(const data::Cell& cell) const { return std::visit(*this, cell); }
  std::string operator()(const data::Items& items) const {
    std::string list;
    for (const auto& item : items) list.append(list.empty() ? "" : "; ").append((*this)(item.second));
    return list;
  }
};

class RowScan {
 public:
  RowScan(const data::Rows& rows, const Input& input, const std::function<void(const JsonEvent&)>& visit)
      : rows_(rows), input_(input), visit_(visit), offers_names_(offers_names(rows, input)) {
    // The lowest scores are for a numbering or a command, where "sum" would say nothing.
    constexpr int kScoreOfNumbering = 2;
    for (const data::Column& column : rows.columns) {
      const auto* cells = std::get_if<std::vector<data::Cell>>(&column.cells);
      if (offers_names_ && cells != nullptr && name_score(column.header, input.quantity) > kScoreOfNumbering)
        naming_columns_.push_back(cells);
    }
  }

  void run() {
    open(JsonEvent::Kind::array);
    for (std::size_t row = 0; row < rows_.columns.front().size(); ++row) emit_row(row);
    close();
  }

 private:
  void emit_row(std::size_t row) {
    line_ = row + 1;
    open(JsonEvent::Kind::object);
    // Of two equally good keys for the name, the first wins.
    const std::string* total = total_label(row);
    if (total != nullptr) emit_member(input_.name_column.empty() ? kNameKey : input_.name_column, *total);
    for (const data::Column& column : rows_.columns) {
      if (offers_names_ && column.header == kNameKey) continue;
      std::visit([&](const auto& cells) { emit_member(column.header, cells[row]); }, column.cells);
    }
    if (offers_names_) emit_member(kNameKey, rows_.names[row]);
    if (rows_.names.empty() && rows_.counts_from_zero && !rows_.is_table)
      emit_member(kNameKey, std::to_string(row));
    close();
  }

  /// A table with names beside its columns may say "Total" in either place.
  const std::string* total_label(std::size_t row) const {
    if (!rows_.is_table || rows_.names.empty()) return nullptr;
    const auto says_total = [](const std::string& text) {
      return mentions_total(text) && is_total_label(text);
    };
    for (const std::vector<data::Cell>* cells : naming_columns_) {
      const auto* text = std::get_if<std::string>(std::get_if<data::Value>(&(*cells)[row]));
      if (text != nullptr && says_total(*text)) return text;
    }
    return says_total(rows_.names[row]) ? &rows_.names[row] : nullptr;
  }

  template <class Content>
  void emit_member(std::string_view key, const Content& content) {
    path_.back() = key;
    emit(content);
  }

  template <class Plain>
  void emit(const Plain& value) {
    const Scalar scalar = scalar_of(value);
    report(scalar.kind, scalar.text);
  }
  void emit(const std::string& text) { report(JsonEvent::Kind::string, text); }

  void emit(const data::Items& items) {
    if (input_.quantity == Quantity::speed && value_score(path_.back(), Quantity::speed) > 0)
      input_.document.fail(line_, "expected a speed, not a list");
    open(items.empty() || items.front().first.empty() ? JsonEvent::Kind::array : JsonEvent::Kind::object);
    for (const auto& [key, value] : items) emit_member(key, value);
    close();
  }

  template <class... Types>
  void emit(const std::variant<Types...>& any) {
    std::visit([this](const auto& content) { this->emit(content); }, any);
  }

  void report(JsonEvent::Kind kind, std::string_view text = {}) { visit_({kind, text, path_, line_}); }

  void open(JsonEvent::Kind kind) {
    report(kind);
    path_.emplace_back();
  }

  void close() {
    path_.pop_back();
    report(JsonEvent::Kind::end);
  }

  const data::Rows& rows_;
  const Input& input_;
  const std::function<void(const JsonEvent&)>& visit_;
  bool offers_names_;
  std::vector<const std::vector<data::Cell>*> naming_columns_;
  std::vector<std::string> path_;
  std::size_t line_ = 0;
};

// Each of these gives negative digits for a value that the fast path does not take.

Number plain_number(std::int64_t whole) { return {.digits = whole}; }
Number plain_number(data::Duration time) {
  return {.digits = time.count(), .exponent = -9, .duration = true};
}

Number plain_number(std::floating_point auto real) {
  if (real == 0) return {};
  if (!(real > kLeastPlain && real < 1 / kLeastPlain)) return {.digits = -1};
  if (real < kSmallWhole && real == std::trunc(real)) return {.digits = static_cast<std::int64_t>(real)};
  // These are the digits that fmt prints. Printing and parsing them would be much slower.
  const auto shortest = fmt::detail::dragonbox::to_decimal(real);
  return {.digits = static_cast<std::int64_t>(shortest.significand), .exponent = shortest.exponent};
}

Number plain_number(const data::Cell& cell) {
  const auto* value = std::get_if<data::Value>(&cell);
  if (const auto* whole = std::get_if<std::int64_t>(value)) return plain_number(*whole);
  const auto* real = std::get_if<double>(value);
  return real == nullptr ? Number{.digits = -1} : plain_number(*real);
}

}  // namespace

bool offers_names(const data::Rows& rows, const Input& input) {
  const auto is_flagged = [&](const data::Column& column) {
    return header_key(column.header) == header_key(input.name_column);
  };
  return !rows.names.empty() &&
         (input.name_column.empty() || std::none_of(rows.columns.begin(), rows.columns.end(), is_flagged));
}

RecordScan scan_rows(const data::Rows& rows, const Input& input) {
  return [&](const auto& visit) { RowScan(rows, input, visit).run(); };
}

Grid grid_of_rows(const data::Rows& rows, const Input& input) {
  Grid grid(input.document, Grid::Origin::program, "the table",
            {input.document, Quantity::time, {Mark::point, input.style.clock}, LonePoint::decimal});
  std::vector<std::string> texts{""};
  const auto add_row = [&](std::size_t line) {
    grid.add_row(std::vector<std::string_view>(texts.begin(), texts.end()), line);
  };
  for (const data::Column& column : rows.columns) texts.emplace_back(trim(column.header));
  add_row(0);
  for (std::size_t row = 0; !rows.columns.empty() && row < rows.columns.front().size(); ++row) {
    texts[0] = rows.names.empty() ? "" : trim(rows.names[row]);
    for (std::size_t column = 0; column < rows.columns.size(); ++column)
      texts[column + 1] =
          std::visit([&](const auto& cells) { return CellText()(cells[row]); }, rows.columns[column].cells);
    add_row(row + 1);
  }
  return grid;
}

std::optional<NumberList> plain_numbers(const data::Column& column, const Input& input) {
  NumberList numbers = input.list(input.quantity);
  numbers.reserve(column.size());
  const auto add_all = [&](const auto& cells) {
    for (const auto& cell : cells) {
      const Number number = plain_number(cell);
      if (number.digits < 0) return false;
      numbers.add(number, "", 0);
    }
    return true;
  };
  if (!std::visit(add_all, column.cells)) return std::nullopt;
  return numbers;
}

}  // namespace uniga::reading
