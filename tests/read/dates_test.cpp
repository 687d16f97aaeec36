// Dates and shifts. The plans start on Monday, 11 January 2027, at 06:00.

#include "read/order/shifts.hpp"
#include "read/order_text.hpp"
#include "support/random.hpp"
#include "uniga/timetable.hpp"

namespace uniga::testing {
namespace {

const ReadOptions kMonday{.machines = "1", .start = "2027-01-11 06:00"};

std::string table_of(const std::string& header, const std::vector<std::string>& cells) {
  std::string text = "Job|Time (h)|" + header + "\n";
  for (const std::string& cell : cells) text += fmt::format("j{}|1|{}\n", text.size(), cell);
  return text;
}

std::string with_shifts(const std::string& shifts, const std::string& jobs = R"j({"time (h)": 1})j") {
  return fmt::format(R"({{"machines": [{{"shifts": "{}"}}], "jobs": [{}]}})", shifts, jobs);
}

}  // namespace

TEST_CASE("a date may be spelt in any way that cannot be mistaken") {
  const std::string day =
      GENERATE("2027-01-13", "2027/1/13", "13.01.2027", "13.1.27", "13/01/2027", "1/13/27", "13-Jan-2027",
               "Jan 13, 2027", "Wed, 13th of January 2027", "Mi 13. Januar 2027");
  CAPTURE(day);
  CHECK(dates_of(parsed(table_of("Release", {day, day + " 14:30", day + " 2:30:00 PM", day + " 12am"}),
                        kMonday)) == "r42, r113/2, r113/2, r42");
  CHECK(dates_of(parsed(table_of("Due", {day, day + " 00:00", day + " 24:00", "5"}), kMonday)) ==
        "d66, d42, d66, d5");
}

TEST_CASE("moments before the start have passed, and the unit is that of the times") {
  const MachineTable machines;
  const LoadedInstance loaded = parsed(
      "Job,Time (min),Release,Due\na,5,2027-01-10,2027-01-10\nb,5,2027-01-11T06:00:29.7,2027-01-11\n",
      machines(
          "Machine,Speed,Ready,Breaks\nA,2,2027-01-11 07:00,2027-01-09 - 2027-01-11 06:10\nB,1,2027-01-01,\n",
          kMonday));
  CHECK(dates_of(loaded) == "d-360, r1/2 d1080");
  CHECK(loaded.instance.exact(loaded.instance.ready(0)) == "60");
  CHECK(loaded.instance.ready_load(1) == 0);
  CHECK(breaks_of(loaded) == "0-10");
  CHECK(loaded.start == 1'799'647'200);
  CHECK(loaded.time_unit == "minutes");
  CHECK(loaded.warnings.empty());
  CHECK(parsed("[1, 2]", kMonday).time_unit == "hours");
  CHECK_THAT(warnings("[1, 2]", kMonday), says("took the times as hours"));
}

TEST_CASE("day and month go by the flag, or by the file's other dates") {
  const std::string unclear = table_of("Release", {"01/02/2027"});
  CHECK_THAT(refusal(unclear, kMonday),
             says("line 2: the date '01/02/2027' may have the day or the month first; give --date-order"));
  ReadOptions options = kMonday;
  options.date_order = "dmy";
  CHECK(dates_of(parsed(unclear, options)) == "r498");
  options.date_order = "mdy";
  CHECK(dates_of(parsed(table_of("Release", {"02/01/2027"}), options)) == "r498");
  CHECK_THAT(refusal(table_of("Release", {"13/01/2027"}), options), says("is no day of the calendar"));
  CHECK(dates_of(parsed(table_of("Release|Due", {"01/02/2027|13/02/2027"}), kMonday)) == "r498 d810");
  CHECK_THAT(refusal(table_of("Release", {"01/02/2027", "13/01/2027", "01/13/2027"}), kMonday),
             says("--date-order"));
  CHECK_THAT(refusal("[1]", {.machines = "1", .start = "01/02/2027"}), says("--start '01/02/2027' may have"));
}

TEST_CASE("dates that cannot be used say why") {
  CHECK_THAT(warnings(table_of("Due", {"2027-01-13"})), says("did not use 'Due'") && says("give --start"));
  const MachineTable machines;
  CHECK_THAT(warnings("[1]", machines("Machine,Speed,Ready\nA,1,2027-01-13\n")), says("give --start"));
  CHECK_THAT(warnings(with_shifts("Mon-Fri 06:00-22:00"), {}), says("give --start"));
  CHECK_THAT(refusal("[1]", {.machines = "1", .start = "monday"}), says("--start 'monday' is no date"));
  CHECK_THAT(refusal(table_of("Due", {"2027-02-30"}), kMonday),
             says("line 2: the date '2027-02-30' is no day"));
  CHECK_THAT(refusal(table_of("Due", {"2027-01-13 25:00"}), kMonday), says("no valid time of day"));
  CHECK_THAT(refusal(table_of("Due", {"2027-01-13T06:00:00+01:00"}), kMonday), says("has a time zone"));
  CHECK_THAT(refusal(table_of("Due", {"2027-01-13", "asap"}), kMonday), says("line 3: 'asap' is neither"));
  CHECK_THAT(warnings(table_of("Release", {"v2"}), kMonday), says("did not use 'Release'"));
  CHECK_THAT(warnings(table_of("Due", {"46400"}), kMonday), says("looks like a date"));
  CHECK_THAT(warnings(table_of("Due", {"20270113"}), kMonday), says("looks like a date"));
  CHECK_THAT(warnings(table_of("Release", {"14:00:00"}), kMonday), says("looks like a time of day"));
  CHECK_THAT(warnings(table_of("Due", {"2017-01-13"}), kMonday), says("more than a year before --start"));
  CHECK_THAT(warnings(table_of("Due", {"2027-01-13 00:00", "2027-01-14 00:00"}), kMonday),
             says("due as that day begins"));
}

TEST_CASE("a deadline may be a date, whose day stands for its beginning") {
  const LoadedInstance loaded = parsed(table_of("Note", {"x"}), kMonday);
  CHECK(loaded.instance.exact(parse_time(loaded, "2027-01-12 10:20")) == "85/3");
  CHECK(loaded.instance.exact(parse_time(loaded, "01/12/2027", {.date_order = "mdy"})) == "18");
  CHECK_THROWS_WITH(parse_time(loaded, "2027-01-11"), says("is before --start"));
  CHECK_THROWS_WITH(parse_time(parsed("[1]"), "2027-01-12"), says("give --start"));
}

TEST_CASE("the time between shifts is a break") {
  const ReadOptions options{.start = kMonday.start};
  const auto breaks = [&](const std::string& shifts) {
    return breaks_of(parsed(with_shifts(shifts), options), 0, 6);
  };
  const std::string days =
      GENERATE("Mon-Fri 06:00-22:00", "mo\u2013fr 6-14, 14-22 Uhr", "Monday to Friday: 6am - 10pm",
               "Mon, Tue & Wed 06.00-22.00 Thu/Fri 6:00-22:00");
  CHECK(breaks(days) == "16-24 40-48 64-72 88-96 112-168 184-192");
  CHECK(breaks("Sun-Thu 22:00-06:00") == "0-16 24-40 48-64 72-88 96-160 168-184");
  CHECK(breaks("Sun 22:00-07:00; Mon 06:30-08:00; Sat") == "2-114 138-160 170-282 306-328 338-450 474-496");
  CHECK(breaks("08:00-12:00 12:30-16:00") == "0-2 6-13/2 10-26 30-61/2 34-50 54-109/2");
  CHECK(breaks("24/7").empty());
  CHECK(breaks("daily 06:00-06:00").empty());
  for (const char* other : {"3", "early", "06:00-22:00 Mon-Fri", "Mon-Fri 06:00", "Mon-Fry 6-14", "Mon 6-25"})
    CHECK_THAT(warnings(with_shifts(other), options), says("is not in the form Mon-Fri"));
  const MachineTable machines;
  CHECK_THAT(refusal("[1]", machines("Line,Shifts\nA,Mon 6-14\nB,late\n", options)),
             says("line 3: 'late' is not in the form"));
  CHECK_THAT(refusal(with_shifts("Mon 6-7", R"j({"time (h)": 1e9})j"), options), says("millions of shifts"));
}

TEST_CASE("shifts that were likely meant otherwise get a warning") {
  const auto doubts = [](const std::string& shifts) {
    return warnings(with_shifts(shifts), {.start = kMonday.start});
  };
  CHECK_THAT(doubts("2-10pm"), says("read the shifts '2-10pm' as work from 02:00 to 22:00"));
  CHECK_THAT(doubts("10-6am"), says("from 10:00 to 06:00"));
  CHECK_THAT(doubts("2pm-10"), says("from 14:00 to 10:00"));
  CHECK_THAT(doubts("Mon-Fri 8:00-12:00, 1:00-5:00"), says("from 01:00 to 05:00"));
  CHECK_THAT(doubts("Mon-Fri 6-22; Fri 6-14"), says("with the longer hours on Fri"));
  CHECK_THAT(doubts("Mon-Fri 6-22; Sun 00:00-00:00"), says("as work for a whole day"));
  for (const char* clear : {"9-5pm", "10pm-6", "02:00-10pm", "6-22h", "8-12, 13-17", "14-22, 6-10",
                            "Mon 8-12; Tue 6-10", "6-14:15, 14-22", "Mon 0-24", "06:00-06:00"}) {
    CAPTURE(clear);
    CHECK(doubts(clear).empty());
  }
}

TEST_CASE("the breaks between shifts are those of the calendar, hour by hour") {
  Random random(24, 0);
  for (int round = 0; round < 200; ++round) {
    std::array<bool, 168> works{};
    std::string text;
    for (std::size_t shifts = 1 + random.index(4); shifts > 0; --shifts) {
      const std::size_t day = random.index(7);
      const std::size_t begin = random.index(24);
      const std::size_t length = 1 + random.index(24);
      const std::size_t end = (begin + length) % 24;
      text += fmt::format("{} {}-{}{};", kWeekdayNames[day], begin, end,
                          end == 0 || end > 12 ? ""
                          : end < 12           ? "am"
                                               : "pm");
      for (std::size_t hour = 0; hour < length; ++hour) works[(24 * day + begin + hour) % 168] = true;
    }
    const auto first_hour = static_cast<std::int64_t>(random.index(168));
    CAPTURE(text, first_hour);
    const std::vector<Break> breaks =
        reading::Shifts::parse(text).value().breaks(*moment_of({2027, 1, 11}) + 3600 * first_hour, 2);
    for (std::int64_t hour = 0; hour < 336; ++hour) {
      const auto covers = [&](const Break& period) {
        return period.begin <= 3600 * hour && 3600 * hour < period.end;
      };
      REQUIRE(std::ranges::any_of(breaks, covers) !=
              works[static_cast<std::size_t>((first_hour + hour) % 168)]);
    }
  }
}

TEST_CASE("shifts reach past the worst schedule") {
  // Each case puts the one machine years into the future by another rule.
  const std::string jobs =
      GENERATE(R"j({"time (h)": 900})j", R"j({"time (h)": 1, "setup": 450}, {"time (h)": 1, "setup": 450})j",
               R"j({"time (h)": 9, "release": "2031-01-01"})j", R"({"times": [900]})");
  const std::string machine =
      GENERATE(R"("speed": 0.25)", R"("ready": "2035-01-01")", R"("breaks": [[0, "2035-01-01"]])");
  const LoadedInstance loaded =
      parsed(fmt::format(R"({{"machines": [{{"shifts": "Tue 6-10", {}}}], "jobs": [{}]}})", machine, jobs),
             {.start = kMonday.start});
  const Instance& instance = loaded.instance;
  const Time makespan = timed(instance, {.assignment = Assignment(instance.job_count())}).makespan;
  CHECK(instance.value(makespan) > 30'000);
  CHECK(instance.value({instance.breaks(0).back().end, 1}) >=
        instance.value(makespan) + 168 * (reading::kSpareShiftWeeks - 1));
}

}  // namespace uniga::testing
