#include "write/schedule_csv.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

#include "support/files.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

/// The shortest text that reads back as the same number.
std::string decimal_text(double number) {
  std::array<char, 48> text{};
  const bool plain = number == 0 || (number >= 1e-6 && number < 1e18);
  const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number, format).ptr};
}

bool all_ascii(const Names& names) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (!std::all_of(names[index].begin(), names[index].end(), is_ascii)) return false;
  }
  return true;
}

/// Machine by machine, and in input order on each.
std::vector<Job> jobs_by_machine(const Assignment& assignment, std::size_t machines) {
  std::vector<std::size_t> next(machines + 1);
  for (const Machine machine : assignment) ++next.at(machine + 1);
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Job> order(assignment.size());
  for (Job job = 0; job < assignment.size(); ++job) order[next[assignment[job]]++] = job;
  return order;
}

}  // namespace

void append_csv_text(std::string& out, std::string_view text) {
  const bool is_formula =
      trim(text).find_first_of("=+-@") == 0 || text.starts_with('\t') || text.starts_with('\r');
  if (!is_formula && text.find_first_of(",;\"\t\r\n") == std::string_view::npos) {
    out += text;
    return;
  }
  out += is_formula ? "\"'" : "\"";
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  out += '"';
}

void write_schedule_csv(const std::string& path, const LoadedInstance& loaded, const Assignment& assignment) {
  constexpr std::size_t kPiece = 1 << 20;
  const Instance& instance = loaded.instance;
  OutputFile file(path);
  // Without the byte-order mark, Excel garbles what is not ASCII.
  std::string text = all_ascii(loaded.job_names) && all_ascii(loaded.machine_names) ? "" : "\uFEFF";
  text += "job,machine,start,finish\n";
  std::optional<Machine> machine;
  std::string machine_field;
  std::string moment;
  Load load = 0;
  for (const Job job : jobs_by_machine(assignment, instance.machine_count())) {
    if (machine != assignment[job]) {
      machine = assignment[job];
      machine_field.clear();
      append_csv_text(machine_field, loaded.machine_names.label(*machine));
      moment = decimal_text(instance.value(instance.ready(*machine)));
      load = instance.ready_load(*machine);
    }
    append_csv_text(text, loaded.job_names.label(job));
    text.append(",").append(machine_field).append(",").append(moment);
    load += instance.load(job, *machine).value();
    moment = decimal_text(instance.value({load, instance.speed(*machine)}));
    text.append(",").append(moment).append("\n");
    if (text.size() < kPiece) continue;
    file.write(text);
    text.clear();
  }
  file.write(text);
  file.commit();
}

}  // namespace uniga
