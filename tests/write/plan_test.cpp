#include "order_case.hpp"

#include "common/catch.hpp"
#include "report/plan_clock.hpp"
#include "support/calendar.hpp"
#include "write/sheet_names.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

/// It starts on Monday at 19:00, so the job a is due at midnight.
OrderCase dated_case() {
  OrderCase dated = order_case();
  dated.loaded.start = moment_of({2027, 1, 11, 19});
  return dated;
}

}  // namespace

TEST_CASE("the CSV file gives each set-up a row without a job") {
  const auto [loaded, result] = order_case();
  CHECK(schedule_csv(loaded, result) ==
        "job,machine,start,finish,activity,setup,lateness\n"
        "b,L1,0,2,job,0,\n"
        ",L1,2,3,set-up from water to cola,,\n"
        "a,L1,3,8,job,1,3\n"
        ",L1,8,9,set-up from cola to water,,\n"
        "d,L1,9,10.5,job,1,0.5\n"
        "c,L2,2,5,job,0,0\n");
}

TEST_CASE("the CSV file has dates, and repeats the input's columns behind its own") {
  using Cell = InputColumn::Cell;
  auto [loaded, result] = dated_case();
  loaded.job_columns = {
      {"Start",
       names({"2027-01-12", "", "", "2027-01-12 07:30:00"}),
       {Cell::date, Cell::text, Cell::text, Cell::date}},
      {"=Note", names({"-1.5", "", "", "-\u00D8"}), {Cell::number, Cell::text, Cell::text, Cell::text}}};
  CHECK_THAT(schedule_csv(loaded, result),
             says("\uFEFFjob,machine,start,finish,activity,setup,lateness,Start (input),\"'=Note\"\n") &&
                 says("\na,L1,2027-01-11 22:00:00,2027-01-12 03:00:00,job,1,3,2027-01-12,-1.5\n") &&
                 says(",2027-01-12 05:30:00,job,1,0.5,2027-01-12 07:30:00,\"'-\u00D8\"\n"));
}

TEST_CASE("a deadline's sequence covers only the invented machines that are in use") {
  LoadedInstance loaded{Instance(Rules{.release = {0, 2}}, {3, 4}, {1, 1})};
  loaded.machines_invented = true;
  Result result;
  result.machines = {1, 1};
  result.schedule = {.assignment = {0, 0}, .sequence = {{1, 0}}};
  CHECK(schedule_csv(loaded, result) == "job,machine,start,finish\n2,1,2,6\n1,1,6,9\n");
}

TEST_CASE("the summary of a plan has units, its set-ups and what is late") {
  auto [loaded, result] = dated_case();
  const std::string summary = summary_text(loaded, result);
  CHECK_THAT(summary, says("makespan     10.5 hours; the work ends Tue 12 Jan 2027 05:30\n"
                           "tardiness    6.5 hours, weighted; 2 of 4 jobs late\n"
                           "set-ups      2 hours in 2 set-ups, 17.4% of the working time\n"
                           "status       feasible, not proved optimal\n"));
  CHECK_THAT(summary, says("set-up from water to cola") && says("Mon 11 Jan 24:00      3 h\n"));

  result.bound.time = loaded.instance.parse_exact("7");
  result.bound.objective = Score(result.schedule.score().tardiness(), result.bound.time);
  CHECK_THAT(summary_text(loaded, result), says("feasible, with the least tardiness; makespan gap 50.00%\n"));
}

TEST_CASE("the summary gives an exact value only if it is short") {
  const auto summary_at = [](Load time, Speed speed) {
    const LoadedInstance loaded{Instance({time}, {speed})};
    Result result;
    result.source = Source::greedy;
    result.schedule = evaluate(loaded.instance, {0});
    return summary_text(loaded, result);
  };
  CHECK_THAT(summary_at(10, 3), says("makespan     3.333333333 (10/3)\n"));
  CHECK_THAT(summary_at(1'000'000'007, 1'000'003), says("makespan     999.997007\n"));
}

TEST_CASE("the report draws days, set-ups, breaks and missed due dates") {
  const auto [loaded, result] = dated_case();
  const std::string page = report_html(loaded, result);
  CHECK_THAT(page, says("<b>Tue 12 Jan 05:30</b>") && says(">Tue 12 Jan</text>") && says(">01:00</text>"));
  CHECK_THAT(page, says("<title>set-up from water to cola: Mon 11 Jan 21:00 to Mon 11 Jan 22:00</title>") &&
                       says("<title>break: Mon 11 Jan 23:00 to Tue 12 Jan 01:00</title>") &&
                       says("cola, due Mon 11 Jan 24:00, late by 3 h</title>") &&
                       says("fill='#b3001b'><title>1 job due Mon 11 Jan 24:00</title>"));
  CHECK_THAT(page, !says("How the search went"));
}

TEST_CASE("a plan's clock never calls a small time 0, and keeps numbers beyond the calendar") {
  LoadedInstance loaded = dated_case().loaded;
  const report::PlanClock clock(loaded, loaded.instance.parse_exact("100"));
  CHECK(clock.duration(20.0 / 3600) == "20 s");
  CHECK(clock.duration(2.249) == "2 h 14 min");
  CHECK(clock.amount(1) == "1 hour");
  CHECK(clock.amount(100.0 / 3) == "33.33 hours");
  CHECK(clock.amount(0.0004) == "0.0004 hours");
  CHECK(clock.due(5 + 365 * 24) == "Tue 11 Jan 2028 24:00");
  CHECK(report::PlanClock(loaded, loaded.instance.parse_exact("100000000")).moment(12.5) == "12.5");
}

TEST_CASE("any name becomes one that a sheet can have") {
  SheetNames sheets;
  CHECK(sheets.take("Line 1") == "Line 1");
  CHECK(sheets.take("LINE 1") == "LINE 1 (2)");
  CHECK(sheets.take("Öfen") == "Öfen");
  CHECK(sheets.take("öfen") == "öfen (2)");
  CHECK(sheets.take("甲线") == "甲线");
  CHECK(sheets.take("乙线") == "乙线");
  CHECK(sheets.take("History") == "History (2)");
  CHECK(sheets.take("'a/b[c]:\n*?\\'") == "-a-b-c-------");
  CHECK(sheets.take(" ") == "-");
  CHECK(sheets.take(std::string(40, 'x')) == std::string(31, 'x'));
  CHECK(sheets.take(std::string(41, 'x')) == std::string(27, 'x') + " (2)");
  CHECK(sheets.take(std::string(30, 'y') + "🙂") == std::string(30, 'y'));
}
