#include "read/tables/column_times.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/tables/headers.hpp"
#include "read/tables/measure.hpp"

namespace uniga::reading {

std::vector<Number> in_jobs_unit(NumberList& numbers, std::string_view unit, const Listing& jobs,
                                 const Document& document, std::size_t line, const std::string& what) {
  std::vector<Number> converted;
  numbers.settle_marks();
  if (numbers.holds_durations()) unit = "seconds";
  for (std::size_t place = 0; place < numbers.size(); ++place) {
    Number number = numbers[place];
    if (number.digits != 0 && unit.empty() && jobs.of_durations)
      document.fail(line, what + " has no unit, but the jobs' times have; write it as 30min, say");
    if (number.digits != 0 && !unit.empty() && jobs.unit.empty())
      document.fail(
          line,
          what + " has a unit, but the jobs' times have none; name theirs in the header, as in 'Time (min)'");
    if (!unit.empty() && !jobs.unit.empty()) number = in_unit(number, unit, jobs.unit);
    if (number.problem != nullptr) document.fail(line, what + " " + number.problem);
    converted.push_back(number);
  }
  return converted;
}

std::vector<Number> in_jobs_unit(RuleColumn& column, const Listing& jobs) {
  NumberList& numbers = column.parser;
  for (const RuleColumn::Cell& cell : column.cells)
    numbers.add(
        cell.is_whole ? numbers.parse_json(cell.text, cell.line) : numbers.parse(cell.text, cell.line),
        cell.text, cell.line);
  // Beside "Length (m)", the m of "SD (m)" is no minute either.
  const bool in_metres = is_uncertainty(column.name->rule) && jobs.unit.empty() &&
                         measure_of_work(jobs.header.text).unit == "m" &&
                         measure_of_work(column.header).unit == "m";
  const std::string_view unit = in_metres ? "" : header_unit(column.header);
  std::vector<Number> times =
      in_jobs_unit(numbers, unit, jobs, *column.document, column.cells[0].line, shown(column.header));
  if (unit.empty() && !numbers.holds_durations() && !is_uncertainty(column.name->rule) &&
      may_mean_other_unit(column.header, jobs))
    doubt_unit(column.header, jobs, *column.document, 0);
  return times;
}

bool names_other_unit(std::string_view text, const Listing& jobs) {
  return std::ranges::any_of(header_words(text), [&](const std::string& word) {
    // A letter or two, as in "Hall D" or "US", are seldom a unit in the midst of a text.
    const std::string_view unit = word.size() > 2 ? time_unit_name(word) : "";
    return !unit.empty() && unit != jobs.unit && !has_word(jobs.header.text, word);
  });
}

bool may_mean_other_unit(std::string_view header, const Listing& jobs) {
  const auto in_brackets = [](std::string_view text) {
    return header_words(text.substr(header_stem(text).size()));
  };
  const std::vector<std::string> words = in_brackets(header);
  const bool has_jobs_unit = !jobs.unit.empty() && std::ranges::any_of(words, [&](const std::string& word) {
    return time_unit_name(word) == jobs.unit;
  });
  return names_other_unit(header, jobs) ||
         (!words.empty() && !has_jobs_unit && words != in_brackets(jobs.header.text));
}

void doubt_unit(std::string_view text, const Listing& jobs, Document& document, std::size_t line) {
  document.warn(line,
                fmt::format("took the numbers under {} to be in {}; for another unit of time, end the header "
                            "with it, as in (min)",
                            shown(text), jobs.unit.empty() ? "the unit of the jobs' times" : jobs.unit));
}

}  // namespace uniga::reading
