#include "read/workbook/sheet_choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "read/order/breaks.hpp"
#include "read/order/changeovers.hpp"
#include "read/order/order_files.hpp"
#include "read/tables/headers.hpp"
#include "read/tables/layout.hpp"
#include "read/tables/measure.hpp"
#include "read/workbook/workbook.hpp"

namespace uniga::reading {
namespace {

/// From this score on, two sheets of machines are an error even where none is needed.
constexpr int kSureSheet = 2;

struct OpenSheet {
  const Workbook::Sheet* sheet;
  std::unique_ptr<Document> document;
};

template <class Test>
bool any_cell(Document& document, const ReadOptions& options, const Test& test) {
  for (const Sample& sample : samples_of({.document = document, .options = options, .delimiter = '\t'})) {
    for (const Sample::Row& row : sample.rows) {
      if (std::any_of(row.cells.begin(), row.cells.end(), test)) return true;
    }
  }
  return false;
}

bool is_named_for(const Workbook::Sheet& sheet, OrderSheet wanted) {
  return is_among(header_key(sheet.name), wanted == OrderSheet::setups ? "changeovers setups" : "breaks");
}

bool holds_table(Document& sheet, OrderSheet wanted, const ReadOptions& options) {
  const TableTest test = wanted == OrderSheet::setups ? is_changeover_table : is_break_table;
  return test(grid_of(sheet, Grid::Origin::sheet, "", test, options));
}

/// "Lines" may be those of an order, and any summary may have a rate, so it takes both a name and a header.
bool looks_like_machines(const OpenSheet& open, const ReadOptions& options) {
  const auto has = [&](const auto& test) { return any_cell(*open.document, options, test); };
  const bool is_named =
      is_among(header_key(open.sheet->name),
               "lines presses stations resources workcenters workcentres equipment linien anlagen");
  return (is_named || has([](const std::string& cell) { return heads_machines(cell); })) &&
         has([](const std::string& cell) {
           return !measure_of_speed(cell).per.empty() || stem_key(cell) == kShifts.key;
         });
}

/// The higher, the surer; 0 if it cannot hold them.
int sheet_score(const OpenSheet& open, Quantity quantity, const ReadOptions& options) {
  const auto has = [&](const auto& test) { return any_cell(*open.document, options, test); };
  const std::string& flag = quantity == Quantity::time ? options.time_column : options.speed_column;
  if (!flag.empty() && !whole_number(flag))
    return has([&](const std::string& cell) { return header_key(cell) == header_key(flag); }) ? kSureSheet
                                                                                              : 0;
  const bool has_times = has([](const std::string& cell) { return value_score(cell, Quantity::time) > 0; });
  const bool has_speeds =
      has([](const std::string& cell) { return value_score(cell, Quantity::speed) == 2; });
  const bool of_machines =
      !has_times && (has_speeds || is_among(header_key(open.sheet->name), "machine machines maschinen"));
  if (quantity == Quantity::speed)
    return of_machines ? kSureSheet : !has_times && looks_like_machines(open, options) ? 1 : 0;
  if (of_machines || has_times) return has_times ? 4 : 0;
  if (!has([](const std::string& cell) { return is_numeric(cell); })) return 0;
  if (is_among(header_key(open.sheet->name), "jobs orders tasks auftr\u00E4ge")) return 3;
  return looks_like_machines(open, options) ? 1 : 2;
}

class SheetChooser {
 public:
  SheetChooser(Workbook& book, const ReadOptions& options) : book_(book), options_(options) {}

  std::unique_ptr<Document> named(const std::string& name, std::string_view flag) {
    const std::vector<Workbook::Sheet>& sheets = book_.sheets();
    auto found = std::find_if(sheets.begin(), sheets.end(), [&](const Workbook::Sheet& sheet) {
      return lower(trim(sheet.name)) == lower(name);
    });
    if (const std::size_t place = whole_number(name).value_or(0) - 1;
        found == sheets.end() && place < sheets.size())
      found = sheets.begin() + static_cast<std::ptrdiff_t>(place);
    if (found == sheets.end())
      throw InputError(fmt::format("{}: {} {} is none of {}", book_.source(), flag, shown(name), names()));
    taken_.push_back(&*found);
    return book_.open(*found);
  }

  std::unique_ptr<Document> likeliest(Quantity quantity, bool required) {
    if (std::exchange(unopened_, false)) {
      for (const Workbook::Sheet& sheet : book_.sheets()) {
        if (!sheet.hidden && !is_taken(sheet)) open_.push_back({&sheet, book_.open(sheet)});
      }
    }
    std::vector<OpenSheet*> best;
    int best_score = 1;
    for (OpenSheet& open : open_) {
      const int score = !open.document                  ? 0
                        : required && open_.size() == 1 ? 1
                                                        : sheet_score(open, quantity, options_);
      if (score > std::exchange(best_score, std::max(score, best_score))) best.clear();
      if (score == best_score) best.push_back(&open);
    }
    if (best.size() > 1 && !required && best_score < kSureSheet) return nullptr;
    if (best.size() > 1 || (best.empty() && required))
      throw InputError(
          fmt::format("{}: it is not clear which of the sheets {} holds the {}", book_.source(), names(),
                      quantity == Quantity::time ? "jobs; give --sheet" : "machines; give --machine-sheet"));
    if (best.empty()) return nullptr;
    taken_.push_back(best[0]->sheet);
    return std::move(best[0]->document);
  }

  /// The first sheet that has the name and the form of such a table. Jobs or machines may have stood under
  /// that name before it meant a rule, so with `spare_one` the last visible sheet stays for them.
  std::unique_ptr<Document> of_order(OrderSheet wanted, bool spare_one) {
    for (const Workbook::Sheet& sheet : book_.sheets()) {
      const auto is_other = [&](const Workbook::Sheet& other) {
        return &other != &sheet && !other.hidden && !is_taken(other);
      };
      if (is_taken(sheet) || !is_named_for(sheet, wanted) ||
          (spare_one && std::ranges::none_of(book_.sheets(), is_other)))
        continue;
      std::unique_ptr<Document> document = book_.open(sheet);
      if (!holds_table(*document, wanted, options_)) continue;
      taken_.push_back(&sheet);
      return document;
    }
    return nullptr;
  }

  std::unique_ptr<Document> only_table(OrderSheet wanted) {
    std::vector<std::unique_ptr<Document>> found;
    for (const Workbook::Sheet& sheet : book_.sheets()) {
      std::unique_ptr<Document> document = book_.open(sheet);
      if (book_.sheets().size() == 1 || holds_table(*document, wanted, options_))
        found.push_back(std::move(document));
    }
    if (found.size() == 1) return std::move(found[0]);
    throw InputError(fmt::format(
        "{}: it is not clear which of the sheets {} holds the {}", book_.source(), names(),
        wanted == OrderSheet::setups ? "changeovers; name it Changeovers" : "breaks; name it Breaks"));
  }

  void note_others(Document& document) const {
    for (const Workbook::Sheet& sheet : book_.sheets()) {
      if (is_taken(sheet)) continue;
      const std::string remark = "did not use the sheet " + shown(sheet.name);
      if (is_named_for(sheet, OrderSheet::setups) && options_.setups.empty()) {
        document.warn(
            0, remark +
                   ", which may hold rules; changeovers are a matrix, or have the headers from, to and time");
      } else if (is_named_for(sheet, OrderSheet::breaks) && options_.breaks.empty()) {
        document.warn(
            0, remark + ", which may hold rules; breaks have the headers from, to and perhaps machine");
      } else if (has_word(sheet.name, "changeover shifts downtime") ||
                 is_among(header_key(sheet.name), "rules constraints")) {
        document.warn(0, remark + ", which may hold rules");
      } else {
        document.note(0, remark);
      }
    }
  }

 private:
  bool is_taken(const Workbook::Sheet& sheet) const {
    return std::find(taken_.begin(), taken_.end(), &sheet) != taken_.end();
  }

  std::string names() const {
    std::vector<std::string> all;
    for (const Workbook::Sheet& sheet : book_.sheets()) all.push_back(shown(sheet.name));
    return fmt::format("{}", fmt::join(all, ", "));
  }

  Workbook& book_;
  const ReadOptions& options_;
  bool unopened_ = true;
  std::vector<OpenSheet> open_;
  std::vector<const Workbook::Sheet*> taken_;
};

}  // namespace

Sheets choose_sheets(std::string bytes, const std::string& source, const ReadOptions& options,
                     Wanted wanted) {
  Workbook book(std::move(bytes), source);
  SheetChooser chooser(book, options);
  Sheets sheets;
  if (wanted != Wanted::machines && !options.sheet.empty())
    sheets.jobs = chooser.named(options.sheet, "--sheet");
  if (wanted != Wanted::jobs && !options.machine_sheet.empty())
    sheets.machines = chooser.named(options.machine_sheet, "--machine-sheet");
  const bool spare_one = wanted == Wanted::machines ? !sheets.machines : !sheets.jobs;
  sheets.order.setups = chooser.of_order(OrderSheet::setups, spare_one);
  sheets.order.breaks = chooser.of_order(OrderSheet::breaks, spare_one);
  if (wanted != Wanted::machines && !sheets.jobs) sheets.jobs = chooser.likeliest(Quantity::time, true);
  if (wanted != Wanted::jobs && !sheets.machines)
    sheets.machines = chooser.likeliest(Quantity::speed, wanted == Wanted::machines);
  if (sheets.jobs) chooser.note_others(*sheets.jobs);
  return sheets;
}

std::unique_ptr<Document> choose_order_sheet(std::string bytes, const std::string& source,
                                             const ReadOptions& options, OrderSheet wanted) {
  Workbook book(std::move(bytes), source);
  SheetChooser chooser(book, options);
  std::unique_ptr<Document> named = chooser.of_order(wanted, false);
  return named ? std::move(named) : chooser.only_table(wanted);
}

}  // namespace uniga::reading
