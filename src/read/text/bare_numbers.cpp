// Files of numbers alone: a plain list, or two counts followed by the times or by the speeds and the times.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "read/tables/headers.hpp"
#include "read/tables/measure.hpp"
#include "read/tables/totals.hpp"
#include "read/text/shape.hpp"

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

/// Whether the first two numbers can count the machines and the jobs of the `rest` numbers after them.
bool counts_fit(const Shape& shape, std::size_t rest) {
  const auto [first, second] = shape.counts;
  return first > 0 && second > 0 && (rest == first || rest == second || rest == first + second);
}

Words words_of_numbers(const Input& input) { return words_from(skip_title(input, starts_numbers), input); }

/// The title just above a column of numbers may be its header, as "Length (km)" and "Tonnage" are. Most
/// titles of jobs are just that, so only one that names another number makes the times a guess.
ValueHeader header_above(const Input& input) {
  const std::string_view text = input.document.text();
  const Cursor data = find_data(input, starts_numbers).value_or(Cursor{text});
  const std::string_view above = trim(text.substr(0, text.size() - data.rest.size()));
  const std::string_view title = trim(above.substr(above.rfind('\n') + 1));
  if (title.starts_with('#') || title.starts_with("c ")) return {};
  const bool is_guess = input.quantity == Quantity::time ? names_other_number(title) && !names_amount(title)
                                                         : !has_word(title, "speed speeds");
  return {std::string(title), 0, is_guess ? Choice::guess : Choice::name};
}

[[noreturn]] void refuse_table(const Input& input, const Shape& shape) {
  const Block& block = shape.block;
  if (pairs_machines_and_times(block)) {
    input.document.fail(
        block.first_line,
        "each row holds pairs of a machine and a time; to be read so, the file must start with the numbers "
        "of jobs and machines, "
        "and takes no --machines or --speeds; for the times on the first machine, give --time-column 2");
  }
  input.document.fail(
      block.first_line,
      fmt::format(
          "from here on the lines look like the rows of a table without a header; give --{}-column N{}, "
          "or --format list to take every number as a {}",
          noun_of(input.quantity),
          input.machines_given == 0 && input.quantity == Quantity::time
              ? " with --machines or --speeds, --format matrix for times per machine"
              : "",
          noun_of(input.quantity)));
}

void refuse_unclear_list(const Input& input, const Shape& shape) {
  if (shape.lines < 2 || shape.longest_line < 2) return;
  if (shape.spaced_thousands && shape.longest_line <= 3) {
    input.document.fail(0,
                        "blanks may separate numbers or thousands; give --format list, or --format table "
                        "--delimiter ';' for one number a line");
  }
  if (is_table(shape, input.document.text())) refuse_table(input, shape);
  if (shape.block.rows == shape.lines) {
    input.document.warn(
        shape.first_line,
        fmt::format(
            "read every number as a {0}, though each line has {1}; if this is a table, give --{0}-column N",
            noun_of(input.quantity), shape.block.width));
  }
}

/// Lines of very different lengths may each be a job's time and then its successors, say, as in the
/// benchmarks with precedences. Their first line often counts them.
void doubt_ragged_lines(const Input& input, const Shape& shape) {
  const std::size_t rows = shape.lines - 1;
  if (rows < 2 || shape.longest_line < 2 || shape.block.rows == shape.lines) return;
  const auto [first, second] = shape.counts;
  const bool counts_rows =
      shape.first_line_words <= 3 && (first == rows || (shape.first_line_words > 1 && second == rows));
  if (!counts_rows && !shape.has_lone_word) return;
  input.document.warn(
      shape.first_line,
      fmt::format(
          "read every number as a time, though {}; leave only the times, or give --format list if all are",
          counts_rows ? fmt::format("{} may count the lines below it", rows)
                      : "the lines are so uneven that each may be a row"));
}

/// Counts, or a known optimum, around the times. Many true lists fit these too, so they are not refused. On
/// one line with the times they are unlikely, and get only a note.
void doubt_ends(const Input& input, const Shape& shape) {
  const auto [first, second] = shape.counts;
  const auto doubt = [&](const std::string& meaning) {
    warn_if(shape.lines > 1, input.document, shape.first_line,
            "read all numbers as times, though " + meaning + "; if so, remove what is no time");
  };
  if (shape.words < 4) return;
  const bool stands_apart = shape.first_line_words == 1 && shape.longest_line > 1;
  const bool is_small = first < shape.words && 2 * static_cast<double>(first) < shape.least_after_first;
  if (second < shape.words && counts_fit(shape, shape.words - 3)) {
    doubt(fmt::format(
        "{} and {} may count machines and jobs, and the last number be the optimum or an end mark", first,
        second));
  } else if (first > 1 && (first == input.machines_given || stands_apart || is_small)) {
    doubt(fmt::format("the first, {}, may count the machines", first));
  } else if (shape.last > 1 && (shape.last == input.machines_given || shape.last == shape.words - 1)) {
    doubt(fmt::format("the last, {}, may count the {}", shape.last,
                      shape.last == input.machines_given ? "machines" : "jobs"));
  }
}

/// In a short column or on one line, times that fit as counts are common and get only a warning.
void doubt_counts(const Input& input, const Shape& shape, const std::string& doubt, std::string_view remedy) {
  constexpr std::size_t kShortList = 12;
  if (shape.lines > 1 && (shape.words > kShortList || shape.longest_line > 1)) {
    input.document.fail(shape.first_line,
                        fmt::format("{}; if so, {}; if all are times, give --format list", doubt, remedy));
  }
  input.document.warn(shape.first_line,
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
  const bool of_times = input.quantity == Quantity::time;
  const bool fit = of_times && counts_fit(shape, rest);
  if (input.machines_given == 0 && of_times && 2 * second == shape.block.width &&
      pairs_machines_and_times(shape.block))
    return "fanjul-peyro";
  // A table's first two cells may fit as counts by chance.
  if (shape.numbered) refuse_table(input, shape);
  if (input.needs_machines() && fit) return order_of_counts(input, shape);
  if (fit) {
    doubt_counts(input, shape, fmt::format("{} and {} may count machines and jobs", first, second),
                 input.machines_given == 0 ? "give --format machines-jobs or jobs-machines"
                                           : "leave out --machines and --speeds");
  } else if (of_times && first > 1 && first == shape.words - 1) {
    doubt_counts(input, shape, fmt::format("{} may count the times after it", first),
                 input.needs_machines() ? "give --format counted-list, with --machines or --speeds"
                                        : "give --format counted-list");
  } else if (of_times) {
    doubt_ends(input, shape);
  }
  refuse_unclear_list(input, shape);
  if (of_times) doubt_ragged_lines(input, shape);
  if (input.needs_machines() && of_times && first > 0 && second > 0) {
    input.document.fail(
        shape.first_line,
        fmt::format(
            "if {} and {} count machines and jobs, they do not fit the {} after them; {}", first, second,
            counted(rest, "number"),
            counts_fit(shape, rest - 1)
                ? "if the last is the optimum or an end mark, remove it"
                : "for a list of times, with no count among them, give --machines or --speeds, and for "
                  "times per machine --format matrix"));
  }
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
  Listing& listing = content.of(input.quantity) = make_listing(std::move(numbers));
  if (is_column && !input.format_given) listing.header = header_above(input);
  warn_of_doubtful_values(input, input.quantity, listing, "", {});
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

// "JOBS MACHINES 1", a line that repeats the machines, and a line for each job with pairs of a machine from 0
// and a time.
Content read_times_by_machine(const Input& input, Words words) {
  Document& document = input.document;
  std::string_view word = words.next();
  const std::size_t header = words.line();
  const std::size_t jobs = parse_count(document, word, header, "jobs", kMaxJobs);
  const std::size_t machines = parse_count(document, words.next(), header, "machines", kMaxMachines);
  OwnTimes own{input.list(Quantity::time)};
  Job job = 0;
  for (word = words.next(); !word.empty();) {
    const std::size_t line = words.line();
    std::vector<std::string_view> row;
    for (; !word.empty() && words.line() == line; word = words.next()) row.push_back(word);
    if (line == header || (job == 0 && row.size() == 1)) continue;
    if (row.size() != 2 * machines)
      document.fail(line, fmt::format("{} for {}; each needs its number and a time",
                                      counted(row.size(), "number"), counted(machines, "machine")));
    for (Machine machine = 0; machine < machines; ++machine) {
      if (whole_number(row[2 * machine]) != machine)
        document.fail(
            line, fmt::format("{} stands where machine {} is expected", shown(row[2 * machine]), machine));
      own.numbers.add(row[2 * machine + 1], line);
      own.entries.push_back({job, machine});
    }
    ++job;
  }
  check_announced(document, header, jobs, job);
  for (std::size_t machine = 0; machine < machines; ++machine) own.columns.push_back({"", machine, header});
  document.note(0,
                "read a time for each job on each machine; the file's machine 0 is machine 1 in the result");
  return {{.numbers = {std::vector<Load>(jobs), {}}, .own_times = std::move(own)},
          identical_machines(machines)};
}

Content read_fanjul_peyro(const Input& input) {
  return read_times_by_machine(input, words_of_numbers(input));
}
Content read_machines_jobs(const Input& input) { return read_counts_first(input, true); }
Content read_jobs_machines(const Input& input) { return read_counts_first(input, false); }

}  // namespace uniga::reading
