#include "read/order/family_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "read/tables/doubts.hpp"
#include "read/tables/headers.hpp"

namespace uniga::reading {
namespace {

/// Each search for the nearest name goes through all families.
constexpr std::size_t kMostNamesToSeek = 100;

/// Whether two names differ as a slip of the hand would make them, and not as "Mix 1" and "Mix 2" do.
bool is_slip_of(std::string_view name, std::string_view other) {
  constexpr std::size_t kShortestWord = 4;
  const std::string key = header_key(name);
  if (key == header_key(other)) return key.size() >= kShortestWord - 1 && !is_digit(key[0]);
  const std::vector<std::string> words = header_words(name);
  const std::vector<std::string> others = header_words(other);
  if (words.size() != others.size()) return false;
  std::size_t slips = 0;
  for (std::size_t place = 0; place < words.size(); ++place) {
    const std::string& word = words[place];
    const std::string& meant = others[place];
    if (word == meant) continue;
    if (is_digit(word[0]) || meant.size() < kShortestWord) return false;
    // "TypeA" and "TypeB" are two names.
    if (word.size() == meant.size() && word.starts_with(meant.substr(0, meant.size() - 1))) return false;
    const std::size_t distance = edit_distance(word, meant);
    const bool swaps_letters = distance == 2 && std::ranges::is_permutation(word, meant);
    slips += swaps_letters ? 1 : distance;
  }
  return slips == 1;
}

/// A table may leave a family to its jobs' own `setup`, and a sparse one may leave out what takes no time.
/// But a family that is missing from a complete table, or that is misspelt, is a mistake.
void check_column(const RuleColumn& column, const FamiliesInUse& in_use, const ChangeoverReader& reader,
                  bool is_complete) {
  const bool of_jobs = column.name->owner == Quantity::time;
  std::vector<bool> is_checked(in_use.used_families);
  std::vector<std::optional<std::string>> nearest_names(in_use.used_families);
  std::size_t sought = 0;
  RowWarnings unknown(*column.document, "families are in no changeover");
  for (const RuleColumn::Cell& cell : column.cells) {
    const Family family = (of_jobs ? in_use.rules.family : in_use.rules.machine_family)[cell.owner];
    const bool has_fallback = !in_use.has_own_setup.empty() && (!of_jobs || in_use.has_own_setup[cell.owner]);
    if (reader.names(family) || is_checked[family]) continue;
    std::optional<std::string>& nearest = nearest_names[family];
    if (!nearest) nearest = ++sought > kMostNamesToSeek && has_fallback ? "" : reader.nearest_name(cell.text);
    const bool is_slip = is_slip_of(cell.text, *nearest);
    if (has_fallback && !is_slip) continue;
    const std::string remark = fmt::format("the changeovers lack the family {}; did you mean {}?",
                                           shown(cell.text), shown(*nearest));
    if (!has_fallback && (is_complete || is_slip)) column.document->fail(cell.line, remark);
    unknown.add(cell.line, remark + (has_fallback ? " If not, the jobs' own set-ups hold"
                                                  : " If not, its changeovers take no time"));
    is_checked[family] = true;
    if (sought > kMostNamesToSeek) break;
  }
  unknown.finish();
}

void check_jobs_without_family(const FamiliesInUse& in_use, const ChangeoverReader& reader,
                               const Names& names, Document& document) {
  const std::vector<Family>& families = in_use.rules.family;
  std::vector<bool> is_settled = in_use.has_own_setup;
  is_settled.resize(families.size());
  if (in_use.of_jobs != nullptr) {
    for (const RuleColumn::Cell& cell : in_use.of_jobs->cells) is_settled[cell.owner] = true;
  }
  std::vector<Job> unknown;
  for (Job job = 0; job < families.size(); ++job) {
    if (!is_settled[job] && !reader.names(families[job])) unknown.push_back(job);
  }
  if (unknown.empty()) return;
  document.warn(
      0, fmt::format(
             "job {} has no family, and the changeovers lack its name, so it needs no set-up ({} in all)",
             shown(names.label(unknown[0])), counted(unknown.size(), "such job")));
}

/// The slip may be in the table: in one of a matrix's two places for a name, or in one row of many.
void check_table(const FamiliesInUse& in_use, const ChangeoverReader& reader, const Grid& table) {
  const Families& families = in_use.families;
  for (Family family = 0; reader.has_matrix() && family < in_use.used_families; ++family) {
    const auto [is_from, is_to] = reader.sides(family);
    if (is_from == is_to || (is_from && family >= in_use.job_families)) continue;
    table.document().warn(
        0, fmt::format("the matrix has no changeovers {} {}, so they take the job's own setup, or 0",
                       is_from ? "to" : "from", shown(families.name(family))));
  }
  if (reader.has_matrix()) return;
  const std::size_t end = std::min(families.size(), in_use.used_families + kMostNamesToSeek);
  for (auto unused = static_cast<Family>(in_use.used_families); unused < end; ++unused) {
    NearestName nearest(families.name(unused));
    for (Family family = 0; family < in_use.job_families; ++family) nearest.consider(families.name(family));
    if (!is_slip_of(families.name(unused), nearest.name())) continue;
    table.document().warn(0, fmt::format("no job has the family {}; did you mean {}?",
                                         shown(families.name(unused)), shown(nearest.name())));
  }
}

/// A table has no name for "any family" or for "the start", though its author may have thought so.
void check_placeholders(const FamiliesInUse& in_use, const ChangeoverReader& reader, const Grid& table) {
  for (auto unused = static_cast<Family>(in_use.used_families); unused < in_use.families.size(); ++unused) {
    const std::string& name = in_use.families.name(unused);
    const bool means_any =
        !reader.has_matrix() && is_among(lower(name), "* any all other others default else");
    const bool means_start = in_use.of_machines == nullptr && !reader.sides(unused).is_to &&
                             is_among(lower(name), "start initial idle empty clean none");
    if (!means_any && !means_start) continue;
    table.document().warn(
        0,
        fmt::format("left out the changeovers of {}, as no job or machine has that family; {}", shown(name),
                    means_any ? "a job's 'setup' holds wherever the table has no entry"
                              : "to start from it, make it the machines' 'family'"));
  }
}

/// The first pair of the jobs' families that the sorted table names, but has no time for.
std::optional<Changeover> first_missing(const SetupTable& table, std::size_t job_families) {
  std::set<Family> named;
  for (const Changeover& entry : table) named.insert({entry.from, entry.to});
  named.erase(named.lower_bound(static_cast<Family>(job_families)), named.end());
  auto entry = table.begin();
  for (const Family from : named) {
    for (const Family to : named) {
      if (from == to) continue;
      if (entry == table.end() || entry->from != from || entry->to != to) return Changeover{from, to, 0};
      ++entry;
    }
  }
  return std::nullopt;
}

}  // namespace

void check_families(const FamiliesInUse& in_use, const ChangeoverReader& reader, const Grid& table,
                    const Names& job_names, Document& document) {
  const bool is_complete = reader.has_matrix() || table.origin() == Grid::Origin::flag;
  if (in_use.of_jobs != nullptr) check_column(*in_use.of_jobs, in_use, reader, is_complete);
  if (in_use.of_machines != nullptr) check_column(*in_use.of_machines, in_use, reader, false);
  check_jobs_without_family(in_use, reader, job_names, document);
  check_table(in_use, reader, table);
  check_placeholders(in_use, reader, table);
}

void doubt_unrelated_table(const FamiliesInUse& in_use, const ChangeoverReader& reader, const Grid& table) {
  const std::string& example = in_use.families.name(0);
  const std::string nearest = reader.nearest_name(example);
  if (nearest.empty()) {
    if (table.origin() == Grid::Origin::flag) table.document().warn(0, "the table has no changeovers");
    return;
  }
  const std::string remark =
      fmt::format("{} has no time for the family of any job: it has names such as {}, and the jobs have {}{}",
                  table.title(), shown(nearest), shown(example),
                  in_use.of_jobs == nullptr ? "; --family-column names the column of their families" : "");
  if (table.origin() == Grid::Origin::flag) table.document().fail(0, remark);
  table.document().warn(0, remark);
}

void doubt_missing_rows(const FamiliesInUse& in_use, const Changeovers& changeovers, const Grid& table,
                        const Names& machine_names) {
  const bool is_typed = table.origin() == Grid::Origin::flag || table.origin() == Grid::Origin::sheet;
  if (!is_typed || !in_use.has_own_setup.empty()) return;
  const auto doubt = [&](const SetupTable& rows, const std::string& where) {
    const std::optional<Changeover> missing = first_missing(rows, in_use.job_families);
    if (!missing) return false;
    table.document().warn(
        0, fmt::format(
               "no row has the changeover from {} to {}{}, so it takes no time, like any other without "
               "a row; a row holds in one direction only",
               shown(in_use.families.name(missing->from)), shown(in_use.families.name(missing->to)), where));
    return true;
  };
  bool has_warned = doubt(changeovers.shared, "");
  RowWarnings bare(table.document(), "machines have no changeovers");
  for (Machine machine = 0; machine < changeovers.by_machine.size(); ++machine) {
    const std::string name = shown(machine_names.label(machine));
    if (const std::optional<SetupTable>& own = changeovers.by_machine[machine]) {
      has_warned = has_warned || doubt(*own, " on machine " + name);
    } else if (changeovers.shared.empty()) {
      bare.add(0, fmt::format("no row is for machine {}, so its changeovers take no time", name));
    }
  }
  bare.finish();
}

void doubt_letter_case(const RuleColumn& families) {
  std::unordered_map<std::string, std::string_view> spellings;
  for (const RuleColumn::Cell& cell : families.cells) {
    const std::string_view first = spellings.try_emplace(lower(cell.text), cell.text).first->second;
    if (first == cell.text) continue;
    return families.document->warn(
        cell.line, fmt::format("took {} and {} as two families, with a set-up between them", shown(first),
                               shown(cell.text)));
  }
}

}  // namespace uniga::reading
