// Files of numbers alone: a plain list, or two counts followed by the times or by the speeds and the times.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "read/totals.hpp"
#include "read/words.hpp"

namespace uniga::reading {
namespace {

bool starts_numbers(std::string_view line) {
  constexpr int kWordsToCheck = 8;
  Words words({line}, true);
  bool after_id = false;
  for (int checked = 0; checked < kWordsToCheck; ++checked) {
    const std::string_view word = words.next();
    if (word.empty()) return checked > 0;
    // "101|01:00:00" is a row of a table.
    if (!is_numeric(unquote(word)) || (after_id && word.find(':') != std::string_view::npos)) return false;
    after_id = whole_number(word).value_or(0) > 0;
  }
  return true;
}

/// How the words lie on the lines.
struct Shape {
  std::size_t words = 0;
  std::size_t lines = 0;
  std::size_t shortest_line = SIZE_MAX;
  std::size_t longest_line = 0;
  std::size_t after_counts = 0;  ///< Words on the line of the third word, from that one on.
  std::size_t first_line = 0;
  std::array<std::uint64_t, 2> counts{};  ///< The first two words; 0 for one that is no count.
  bool spaced_thousands = true;           ///< Every line reads as one number such as 1 234.
};

Shape shape_of(Words words) {
  Shape shape;
  std::size_t line = 0;
  std::size_t third_line = 0;
  std::size_t on_line = 0;
  for (std::string_view word = words.next();; word = words.next()) {
    if (on_line > 0 && (word.empty() || words.line() != line)) {
      ++shape.lines;
      shape.shortest_line = std::min(shape.shortest_line, on_line);
      shape.longest_line = std::max(shape.longest_line, on_line);
      on_line = 0;
    }
    if (word.empty()) return shape;
    line = words.line();
    if (shape.words == 0) shape.first_line = line;
    if (shape.words < 2)
      shape.counts[shape.words] = std::min<std::uint64_t>(whole_number(word).value_or(0), INT64_MAX);
    if (shape.words == 2) third_line = line;
    if (line == third_line) ++shape.after_counts;
    if (on_line > 0) shape.spaced_thousands &= std::min(word.find_first_of(".,"), word.size()) == 3;
    ++on_line;
    ++shape.words;
  }
}

Words words_of_numbers(const Input& input) { return words_from(skip_title(input, starts_numbers), input); }

void refuse_unclear_list(const Input& input, const Shape& shape) {
  if (shape.lines < 2 || shape.longest_line < 2) return;
  constexpr std::size_t kWidestLikelyTable = 4;
  const bool delimited = input.document.text().find_first_of(",;|\t") != std::string_view::npos;
  if (shape.spaced_thousands && shape.longest_line <= 3) {
    input.document.fail(0,
                        "blanks may separate numbers or thousands; give --format list, or --format table "
                        "--delimiter ';' for one number a line");
  }
  if (shape.shortest_line == shape.longest_line && (delimited || shape.longest_line <= kWidestLikelyTable)) {
    input.document.fail(
        0, fmt::format("every line has {} numbers, so this may be a table without a header; give "
                       "--{}-column N, or --format list to take them all",
                       shape.longest_line, noun_of(input.quantity)));
  }
}

/// In a short column or on one line, times that fit as counts are common and get only a note.
void doubt_counts(const Input& input, const Shape& shape, const std::string& doubt, std::string_view remedy) {
  constexpr std::size_t kShortList = 12;
  if (shape.lines > 1 && (shape.words > kShortList || shape.longest_line > 1)) {
    input.document.fail(shape.first_line,
                        fmt::format("{}; if so, {}; if all are times, give --format list", doubt, remedy));
  }
  input.document.note(shape.first_line,
                      fmt::format("read all numbers as times, though {}; if so, {}", doubt, remedy));
}

std::string_view order_of_counts(const Input& input, const Shape& shape) {
  const auto [first, second] = shape.counts;
  const std::size_t rest = shape.words - 2;
  if (rest == second) return "machines-jobs";
  if (rest == first) return "jobs-machines";
  // The line of speeds tells the order. If it is the longer one, it may as well be the times.
  if (first == second || shape.after_counts == std::min(first, second)) {
    return first <= second ? "machines-jobs" : "jobs-machines";
  }
  input.document.fail(
      shape.first_line,
      fmt::format("either of {} and {} may count the machines, whose speeds must come before the "
                  "times; give --format machines-jobs or --format jobs-machines",
                  first, second));
}

Content read_counts_first(const Input& input, bool machines_first) {
  Document& document = input.document;
  Words words = words_of_numbers(input);
  const Shape shape = shape_of(words);
  std::array<std::string_view, 2> counts{words.next(), words.next()};
  if (!machines_first) std::swap(counts[0], counts[1]);
  const std::size_t machines = parse_count(document, counts[0], shape.first_line, "machines", kMaxMachines);
  const std::size_t jobs = parse_count(document, counts[1], shape.first_line, "jobs", kMaxJobs);
  const std::size_t rest = shape.words - 2;
  if (rest != jobs && rest != jobs + machines) {
    document.fail(shape.first_line, fmt::format("{} on {} announced, {} found", counted(jobs, "job"),
                                                counted(machines, "machine"), counted(rest, "number")));
  }
  NumberList speeds = input.list(Quantity::speed);
  NumberList times = input.list(Quantity::time);
  for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
    words.add_run(word, speeds.size() < rest - jobs ? speeds : times);
  }
  document.note(shape.first_line,
                fmt::format("read the first two numbers as counts: {}{} and {}", counted(machines, "machine"),
                            rest == jobs ? " of speed 1" : " with speeds", counted(jobs, "job")));
  return {make_listing(std::move(times)),
          rest == jobs ? identical_machines(machines) : make_listing(std::move(speeds))};
}

}  // namespace

bool starts_with_numbers(const Input& input, bool allow_title) {
  if (allow_title) return find_data(input, starts_numbers).has_value();
  Cursor first = find_data(input, [](std::string_view) { return true; }).value_or(Cursor{});
  return starts_numbers(first.take_line());
}

std::string_view format_of_numbers(const Input& input) {
  const Shape shape = shape_of(words_of_numbers(input));
  const auto [first, second] = shape.counts;
  const std::size_t rest = shape.words - 2;
  const bool has_counts = input.quantity == Quantity::time && first > 0 && second > 0;
  const bool counts_fit = has_counts && (rest == first || rest == second || rest == first + second);
  if (!input.machines_given && counts_fit) return order_of_counts(input, shape);
  if (!input.machines_given && has_counts) {
    input.document.fail(
        shape.first_line,
        fmt::format(
            "if {} and {} count machines and jobs, they do not fit the {} after them; "
            "for a list of times give --machines or --speeds, and for times per machine --format matrix",
            first, second, counted(rest, "number")));
  }
  if (counts_fit) {
    doubt_counts(input, shape, fmt::format("{} and {} may count machines and jobs", first, second),
                 "leave out --machines and --speeds");
  } else if (input.quantity == Quantity::time && first > 1 && first == shape.words - 1) {
    doubt_counts(input, shape, fmt::format("{} may count the times after it", first),
                 "give --format counted-list");
  }
  refuse_unclear_list(input, shape);
  return "list";
}

Content read_list(const Input& input) {
  Words words = words_of_numbers(input);
  NumberList numbers = input.list(input.quantity, LonePoint::decimal_with_note);
  TotalsFilter totals(input);
  std::size_t previous_line = 0;
  bool is_column = true;
  for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
    const std::size_t line = words.line();
    is_column &= line != std::exchange(previous_line, line);
    std::string_view label;
    if (is_letter(word[0]) && is_total_label(word)) label = std::exchange(word, words.next());
    const Number number = numbers.parse(word, line);
    if ((!is_column && label.empty()) || totals.admits(number, label, line)) numbers.add(number, word, line);
  }
  if (totals.finish(is_column)) numbers.pop_back();
  Content content;
  content.of(input.quantity) = make_listing(std::move(numbers));
  return content;
}

Content read_counted_list(const Input& input) {
  Words words = words_of_numbers(input);
  const std::string_view count = words.next();
  const std::size_t line = words.line();
  const std::size_t jobs = parse_count(input.document, count, line, "jobs", kMaxJobs);
  NumberList times = input.list(Quantity::time);
  for (std::string_view word = words.next(); !word.empty(); word = words.next()) words.add_run(word, times);
  check_announced(input.document, line, jobs, times.size());
  return {make_listing(std::move(times))};
}

Content read_machines_jobs(const Input& input) { return read_counts_first(input, true); }
Content read_jobs_machines(const Input& input) { return read_counts_first(input, false); }

}  // namespace uniga::reading
