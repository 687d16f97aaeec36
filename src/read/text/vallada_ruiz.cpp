// Vallada and Ruiz's layout: the times by machine as Fanjul-Peyro has them, a line "SSD", and for each
// machine a line such as "M0" and a square matrix of set-ups. A row is the job before, and a column the job
// after. The diagonal is the set-up before a machine's first job.
//
// The matrices hold millions of small whole numbers, so they are read straight into their tables.

#include <fmt/format.h>

#include <algorithm>

#include "read/text/words.hpp"

namespace uniga::reading {
namespace {

constexpr std::string_view kSetupsMark = "SSD";

/// The text from the mark on, or nothing. A file of numbers has no letter before it.
std::string_view from_setups_mark(std::string_view text) {
  const std::size_t at = text.find(kSetupsMark[0]);
  if (at == kNowhere || at == 0 || !is_digit(trim(text)[0])) return {};
  const std::size_t start = text.rfind('\n', at) + 1;
  return trim(Cursor{text.substr(start)}.take_line()) == kSetupsMark ? text.substr(start) : "";
}

class MatrixReader {
 public:
  MatrixReader(const Document& document, Cursor start, std::size_t jobs)
      : document_(document), cursor_(start), jobs_(static_cast<Family>(jobs)) {}

  SetupTable read(std::size_t machine) {
    const std::string name = fmt::format("M{}", machine);
    if (const std::string_view line = next_line(); line != name) {
      document_.fail(line_, line.empty() ? "the file ends before the set-ups of " + name
                                         : fmt::format("{} stands where {} is expected", shown(line), name));
    }
    SetupTable table;
    // A number takes two characters, so a count that the file does not bear out costs no memory.
    table.reserve(std::min(std::size_t{jobs_} * jobs_, cursor_.rest.size() / 2));
    SetupTable first_setups;
    for (Family from = 0; from < jobs_; ++from) {
      const std::string_view line = next_line();
      if (line.empty() || line[0] == 'M') {
        document_.fail(line_, fmt::format("{} has {} of set-ups for {}", name, counted(from, "row"),
                                          counted(jobs_, "job")));
      }
      read_row(line, from, table, first_setups);
    }
    table.insert(table.end(), first_setups.begin(), first_setups.end());
    return table;
  }

  void finish() {
    if (const std::string_view line = next_line(); !line.empty())
      document_.fail(line_, shown(line) + " stands after the last machine's set-ups");
  }

  Load longest() const { return longest_; }

 private:
  /// Empty at the end.
  std::string_view next_line() {
    std::string_view line;
    while (line.empty() && !cursor_.done()) {
      line_ = cursor_.line;
      line = trim(cursor_.take_line());
    }
    return line;
  }

  void read_row(std::string_view line, Family from, SetupTable& table, SetupTable& first_setups) {
    constexpr std::ptrdiff_t kMostDigits = 18;
    const auto is_gap = [](char c) { return c == ' ' || c == '\t'; };
    const char* at = std::to_address(line.begin());
    const char* const end = at + line.size();
    Family to = 0;
    for (; at != end; ++to) {
      const char* const first = at;
      std::uint64_t digits = 0;
      for (; at != end && is_digit(*at); ++at) digits = digits * 10 + static_cast<unsigned>(*at - '0');
      if ((at != end && !is_gap(*at)) || at - first > kMostDigits)
        refuse({first, std::find_if(at, end, is_gap)});
      while (at != end && is_gap(*at)) ++at;
      const auto time = static_cast<Load>(digits);
      longest_ = std::max(longest_, time);
      if (time > 0) (from == to ? first_setups : table).push_back({from == to ? jobs_ : from, to, time});
    }
    if (to != jobs_) document_.fail(line_, counted(to, "set-up") + " for " + counted(jobs_, "job"));
  }

  [[noreturn]] void refuse(std::string_view word) const {
    document_.fail(line_,
                   fmt::format("the set-up {} {}", shown(word),
                               is_negative(word) ? "is negative" : "is no whole number of up to 18 digits"));
  }

  const Document& document_;
  Cursor cursor_;
  Family jobs_;
  std::size_t line_ = 0;
  Load longest_ = 0;
};

}  // namespace

bool is_vallada_ruiz(const Input& input) {
  const std::string_view setups = from_setups_mark(input.document.text());
  return !setups.empty() && trim(trim(setups).substr(kSetupsMark.size())).starts_with("M0");
}

Content read_vallada_ruiz(const Input& input) {
  Document& document = input.document;
  const std::string_view setups = from_setups_mark(document.text());
  if (setups.empty()) document.fail(0, "found no line 'SSD' between the times and the set-ups");
  const std::string_view times = document.text().substr(0, document.text().size() - setups.size());
  Content content = read_times_by_machine(input, Words({times}, false));

  Cursor start{setups, 1 + static_cast<std::size_t>(std::count(times.begin(), times.end(), '\n'))};
  start.take_line();
  MatrixReader reader(document, start, content.jobs.size());
  for (std::size_t machine = 0; machine < content.machines.size(); ++machine)
    content.order.whole_setups.emplace_back(reader.read(machine));
  reader.finish();
  content.order.longest_whole_setup = reader.longest();
  return content;
}

}  // namespace uniga::reading
