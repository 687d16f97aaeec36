// Set-ups, releases, due dates and breaks as numbers. dates_test.cpp has the calendar.

#include "problem/fingerprint.hpp"
#include "read/order_text.hpp"
#include "support/random.hpp"
#include "uniga/data.hpp"
#include "uniga/timetable.hpp"

namespace uniga::testing {
namespace {

const std::string kFamilies = "Job,Time (h),Family\na,5,cola\nb,7,water\nc,2,cola\n";

std::string json_with(const std::string& job_keys, const std::string& other_keys = "") {
  return R"({"jobs": [{"name": "a", "time": 5, "family": "cola"}, {"name": "b", "time": 7)" + job_keys +
         "}]" + other_keys + "}";
}

}  // namespace

TEST_CASE("JSON gives every rule of order, to which no speed applies") {
  const LoadedInstance loaded = parsed(R"({
    "machines": [{"name": "L1", "speed": 12000, "family": "cola", "breaks": [[40, 48], [16, 24]]},
                 {"name": "L2", "speed": 0.7, "ready": 2, "setups": {"milk": {"water": 3}}}, {"setups": {}}],
    "jobs": [{"name": "a", "time": 36000, "family": "water", "release": 4, "due": 30, "weight": 2.5},
             {"name": "b", "time": 9000, "family": "milk", "setup": 0.5, "due": -1},
             {"name": "cola", "time": 1, "release": null}],
    "setups": {"cola": {"water": 1.5}, "water": {"cola": "1/3", "milk": 0, "tea": 9}}})",
                                       {});
  CHECK(dates_of(loaded) == "r4 d30 w2.5, d-1, -");
  CHECK(setups_of(loaded, 0) == "3/2 1/2 0 | 0 0 1/3 | 0 0 0 | 3/2 1/2 0");
  CHECK(setups_of(loaded, 1) == "0 1/2 0 | 0 1/2 0 | 3 0 0 | 0 1/2 0");
  CHECK(setups_of(loaded, 2) == "0 1/2 0 | 0 1/2 0 | 0 0 0 | 0 1/2 0");
  CHECK(breaks_of(loaded) == "16-24 40-48");
  CHECK(loaded.instance.exact(loaded.instance.ready(1)) == "2");
  CHECK(loaded.families == std::vector<Family>{0, 1, 2});
  CHECK(loaded.family_names[1] == "milk");
  CHECK(loaded.warnings.empty());
}

TEST_CASE("a table's columns give them too, by their names or by a flag") {
  const std::string table =
      "Job,Time (min),Release date,Due date (h),Weight,Set-up time\na,24,100,2.5,,3\nb,39,,1,3,90s\n";
  CHECK_THAT(warnings(table), says("did not use 'Set-up time'") && says("has no unit"));
  CHECK(dates_of(parsed(table)) == "r100 d150, d60 w3");
  CHECK(dates_of(parsed(table, {.machines = "1", .due_column = "none"})) == "r100, -");
  const std::string other = "Job,Time,Colour,Ship by,Prio,Rig\na,2,red,9,2,1\nb,3,red,4,1,2\n";
  CHECK_FALSE(parsed(other).instance.rules().has_order());
  const LoadedInstance mapped = parsed(other, {.machines = "1",
                                               .family_column = "colour",
                                               .setup_column = "6",
                                               .due_column = "Ship by",
                                               .weight_column = "Prio"});
  CHECK(dates_of(mapped) == "d9 w2, d4");
  CHECK(setups_of(mapped) == "1 2 | 0 0 | 0 0");
  CHECK(mapped.warnings.empty());
  CHECK_THAT(refusal(other, {.machines = "1", .due_column = "Termin"}),
             says("--due-column 'Termin': the jobs have no such"));
  CHECK_THAT(warnings(R"([{"time": 2, "due_date": 4}])"), says("ignores 'due_date'"));
  CHECK_THAT(warnings("Job\tTime\tDue\na\t1.500\t9\nb\t2.250\t9\n"), says("give --decimal-mark"));
  CHECK(dates_of(parsed("Job,M1,M2,Due\na,4,3,9\nb,6,8,7\n", {})) == "d9, d7");
  CHECK(jobs("Order,Qty,Weight,Due\n7,500,2,9\n8,300,1,4\n") == "7=500 8=300");
}

TEST_CASE("a machine's row has its family and its breaks, and needs no speed") {
  const MachineTable machines;
  const std::string cell = GENERATE("16-24; 40-48.5", "\"16-24,40-48.5\"", "16 to 24|40..48.5",
                                    "\"[[16, 24], [40, 48.5]]\"", "16-24 40-48.5");
  const LoadedInstance loaded = parsed("Job,Time,Family,Setup\na,5,x,1\nb,7,y,2\n",
                                       machines("Line,Family,Breaks\nL1,y," + cell + "\nL2,x,\n"));
  CHECK(breaks_of(loaded) == "16-24 40-97/2");
  CHECK(breaks_of(loaded, 1).empty());
  CHECK(setups_of(loaded) == "1 0 | 0 2 | 1 0");
  CHECK(loaded.machine_names[1] == "L2");
}

TEST_CASE("changeovers are a matrix or rows, in any delimiter and unit") {
  const TableFile file;
  const std::string table = GENERATE("From/To (min),water,cola,tea\nwater,0,15,1\ncola,45,-,1\ntea,,1,0\n",
                                     "Changeovers in minutes\n\n;cola;water\ncola;x;45\nwater;15;x\n",
                                     "To \\ From (h)\twater\tcola\nwater\t\t0,75\ncola\t0,25\t\n",
                                     "      water cola\nwater 0 0.25\ncola  0.75 0\n",
                                     "FROM,WATER,COLA,NOTE\n,min,min,\nwater,0,15,rinse\ncola,45,0,wash\n",
                                     "From,To,Time\n,,[min]\nwater,cola,15\ncola,water,45\nTotal,,60\n",
                                     "from,to,time\nwater,cola,15min\ncola,water,0:45:00\ncola,water,45min\n",
                                     "Note,To,From,Set-up (min)\nrinse,cola,water,15\n,water,cola,45\n");
  CAPTURE(table);
  const LoadedInstance loaded = parsed(kFamilies, {.machines = "2", .setups = file(table)});
  CHECK(setups_of(loaded, 1) == "0 0 0 | 0 3/4 0 | 1/4 0 1/4 | 0 3/4 0");
  CHECK(loaded.warnings.empty());
  const ReadOptions plain{.machines = "2",
                          .setups = file("from,to,time\ncola,water,0.75\nwater,cola,0.25\n")};
  CHECK(fingerprint(loaded.instance) == fingerprint(parsed(kFamilies, plain).instance));
}

TEST_CASE("a machine's rows replace the others, and --setups replaces the file's own") {
  const TableFile file;
  const ReadOptions options{
      .machines = "2",
      .setups = file("from,to,time,machine\ncola,water,1,\nwater,cola,2,\ncola,water,3,2\n")};
  CHECK(setups_of(parsed(kFamilies, options), 0) == "0 0 0 | 0 1 0 | 2 0 2 | 0 1 0");
  CHECK(setups_of(parsed(kFamilies, options), 1) == "0 0 0 | 0 3 0 | 0 0 0 | 0 3 0");
  CHECK_THAT(warnings(kFamilies, options), says("rows of machine '2' replace all"));
  const std::string own = json_with(R"(, "family": "water")", R"(, "setups": {"cola": {"water": 8}})");
  CHECK(setups_of(parsed(own, options)) == "0 0 | 0 1 | 2 0");
  CHECK_FALSE(parsed(own, {.machines = "1", .setups = "none"}).instance.rules().has_order());
}

TEST_CASE("a table of breaks is by machine or for all") {
  const TableFile file;
  const MachineTable machines;
  const auto with = [&](const std::string& table) {
    return machines("Machine,Speed\nL1,1\nL2,3\n", {.breaks = file(table)});
  };
  const LoadedInstance loaded =
      parsed(kFamilies, with("Unit,From (min),To (min)\nL2,60,90\nall,120,180\n\"L1, L2\",150,240\n"));
  CHECK(breaks_of(loaded, 0) == "2-4");
  CHECK(breaks_of(loaded, 1) == "1-3/2 2-4");
  CHECK(breaks_of(parsed(kFamilies, with("Name;Start;End\nLunch;4;4,5\n")), 1) == "4-9/2");
  CHECK_THAT(refusal(kFamilies, with("Line,From,To\nL1,1,2\nl2,3,4\n")),
             says("line 3: there is no machine 'l2'; did you mean 'L2'?"));
  CHECK_THAT(refusal(kFamilies, with("From,To\n5,3\n")),
             says("line 2: the break from '5' to '3' ends before it begins"));
  CHECK_THAT(refusal(kFamilies, with("From,To\n5,\n")), says("line 2: the break has nothing under 'To'"));
  CHECK_THAT(refusal(kFamilies, with("1,2\n")), says("expected the headers from, to"));
}

TEST_CASE("the labels and remarks around changeovers give their direction and unit") {
  const TableFile file;
  const auto with = [&](const std::string& table) {
    return ReadOptions{.machines = "1", .setups = file(table)};
  };
  const std::string expected = setups_of(parsed(kFamilies, with(",cola,water\ncola,0,1\nwater,2,0\n")));
  for (const char* table : {
           ",From,\nTo,cola,water\ncola,0,2\nwater,1,0\n",
           ",,To,\n,,cola,water\nFrom,cola,0,1\n,water,2,0\n",
           ",,cola,water\n,cola,0,2\nTo,water,1,0\n",
           "nach/von,cola,water\ncola,0,2\nwater,1,0\n",
           ",cola,water\ncola,0,60\nwater,120,0\nAll times in minutes\n",
           "Changeovers (min) of week 2\n,cola,water\ncola,0,60\nwater,120,0\n",
           "Changeover minutes\n,cola,water\ncola,0,60\nwater,120,0\n",
           "Changeover(s)\n,cola,water\ncola,0,1\nwater,2,0\n",
           "Plant in US\n,cola,water\ncola,0,1\nwater,2,0\nContact us\n",
           "Changeovers of the last 30 days\n,cola,water\ncola,0,1\nwater,2,0\nUpdated every day\n",
           "Hall D\n,cola,water\ncola,0,1\nwater,2,0\n",
           "from,to,time,unit\ncola,water,60,min\nwater,cola,120,min\n",
       }) {
    CAPTURE(table);
    CHECK(setups_of(parsed(kFamilies, with(table))) == expected);
  }
  CHECK_THAT(refusal(kFamilies, with("from,to,time,unit\ncola,water,60,min\nwater,cola,2,h\n")),
             says("line 3: 'unit' has both minutes and hours"));
  CHECK_THAT(refusal(kFamilies, with("from,to,L1,L2\ncola,water,1,2\nwater,cola,1,2\n")),
             says("expected the headers from, to, time"));
}

TEST_CASE("a header or a title that may mean another unit gets a warning") {
  for (const char* header : {"Setup (EUR)", "Setup (min/order)", "Due (weeks)", "Release [shift]"}) {
    CHECK_THAT(warnings(fmt::format("Job,Time (h),{}\na,5,1\nb,7,2\n", header)),
               says(fmt::format("took the numbers under '{}' to be in hours", header)));
  }
  for (const char* table : {"Job,Time (h),Release (h after start)\na,5,1\nb,7,2\n",
                            "Job,Time (ticks),Setup (ticks)\na,5,1\nb,7,2\n",
                            "Job,Time (h),Setup (planned)\na,5,1min\nb,7,2min\n"}) {
    CAPTURE(table);
    CHECK_THAT(warnings(table), !says("took the numbers under"));
  }
  const TableFile file;
  const auto doubts = [&](const std::string& table) {
    return warnings(kFamilies, {.machines = "1", .setups = file(table)});
  };
  const std::string rows = "\ncola,water,1\nwater,cola,2\n";
  const std::string matrix = ",cola,water\ncola,0,1\nwater,2,0\n";
  for (const std::string& table :
       {"from,to,Minutes per changeover" + rows, "from,to,cost" + rows, "Minutes: from / to" + matrix,
        "Minutes needed for a changeover\n" + matrix}) {
    CAPTURE(table);
    CHECK_THAT(doubts(table), says("line 1: took the numbers under"));
  }
  CHECK(doubts("Hours needed in Hall D (week 2)\n" + matrix).empty());
}

TEST_CASE("rows that seem to be for any family, or for some machines, are not passed over silently") {
  const TableFile file;
  const auto of_setups = [&](const std::string& table) {
    return warnings(kFamilies, {.machines = "2", .setups = file(table)});
  };
  CHECK_THAT(of_setups("from,to,time\n*,water,1\n*,cola,2\n"), says("left out the changeovers of '*'"));
  CHECK_THAT(of_setups(",cola,water\ncola,0,1\nwater,2,0\nStart,3,3\n"),
             says("make it the machines' 'family'"));
  CHECK_THAT(of_setups("Oven,from,to,time\n1,cola,water,1\n2,water,cola,2\n"),
             says("though 'Oven' seems to name some"));
  CHECK(of_setups("No,from,to,setup\n1,cola,water,1\n2,water,cola,2\n").empty());
  const auto of_breaks = [&](const std::string& table) {
    return warnings("[5, 7]", {.machines = "2", .breaks = file(table)});
  };
  CHECK_THAT(of_breaks("Oven,from,to\n2,0,10\n"), says("every row holds for all machines"));
  CHECK_THAT(of_breaks("Where,from,to\nOven 2,0,10\nall,20,21\n"), says("though 'Where' seems to name some"));
  CHECK(of_breaks("from,to,Duration,Reason\n0,2,2,Service\n").empty());
}

TEST_CASE("changeovers that no row has get a warning") {
  const TableFile file;
  const MachineTable machines;
  const auto with = [&](const std::string& table) {
    return machines("Machine,Speed\nL1,1\nL2,3\n", {.setups = file(table)});
  };
  CHECK_THAT(warnings(kFamilies, with("from,to,time\ncola,water,1\n")),
             says("no row has the changeover from 'water' to 'cola'"));
  CHECK(warnings(kFamilies, with("from,to,time\ncola,water,1\nwater,cola,0\n")).empty());
  CHECK_THAT(warnings(kFamilies, with("from,to,time,Filler\ncola,water,1,L1\nwater,cola,2,L1\n")),
             says("no row is for machine 'L2'"));
  CHECK_THAT(warnings("name,time,family,setup\na,4,Cola,1\nb,2,cola,1\n", kOneMachine),
             says("line 3: took 'Cola' and 'cola' as two families"));
}

TEST_CASE("a table of breaks may have the days, or the unit, in columns of their own") {
  const TableFile file;
  const auto with = [&](const std::string& table) {
    ReadOptions options{.machines = "1", .breaks = file(table)};
    options.start = "2027-01-11 06:00";
    return options;
  };
  CHECK(breaks_of(parsed(kFamilies, with("Date,From,To\n2027-01-12,08:00,10:00\n"))) == "26-28");
  CHECK(breaks_of(parsed(kFamilies, with("Start date,Start time,End date,End time\n"
                                         "2027-01-11,22:00,2027-01-12,08:00\n"))) == "16-26");
  CHECK(breaks_of(parsed(kFamilies, with("Start date,End date\n2027-01-12,2027-01-13\n"))) == "18-42");
  CHECK(breaks_of(parsed(kFamilies, with("From,To,Unit\n60,120,min\n"))) == "1-2");
  CHECK_THAT(refusal(kFamilies, with("Day,From,To\nMon,6,8\n")), says("line 2: 'Mon' under 'Day' and '6'"));
  CHECK_THAT(refusal(kFamilies, with("Date,From,To\n2027-01-12,,\n")), says("has nothing under 'From'"));
}

TEST_CASE("shifts and moments that could be mistaken are not taken silently") {
  const MachineTable machines;
  const auto with = [&](const std::string& shifts) {
    return machines("Machine,Speed,Shifts\nL1,1," + shifts + "\nL2,1,24/7\n", {.start = "2027-01-11 00:00"});
  };
  for (const char* shifts : {"Mon-Fri 9-5", "8:30-4:30", "Mon-Fri; 6-14"})
    CHECK_THAT(refusal(kFamilies, with(shifts)), says("is not in the form Mon-Fri 06:00-22:00"));
  CHECK(breaks_of(parsed(kFamilies, with("9am-5pm")), 0, 2) == "0-9 17-33");
  CHECK(breaks_of(parsed(kFamilies, with("09:00-05:00")), 0, 1) == "5-9");
  CHECK(breaks_of(parsed(kFamilies, with("22-6")), 0, 1) == "6-22");
  CHECK_THAT(warnings("name,time,release\na,4,20240101\nb,2,20240102\n", kOneMachine),
             says("looks like a date"));
}

TEST_CASE("bad changeovers and breaks name their place and cause") {
  const TableFile file;
  const auto with = [&](const std::string& table) {
    return ReadOptions{.machines = "1", .setups = file(table)};
  };
  CHECK_THAT(refusal(kFamilies, with(",cola,Wasser\ncola,0,1\nWasser,2,0\n")),
             says("in, line 3: the changeovers lack the family 'water'; did you mean 'Wasser'?"));
  CHECK_THAT(refusal(kFamilies, with(",cola,water\ncola,0,1\nwater,-2,0\n")),
             says("line 3: the changeover from 'water' to 'cola' is negative"));
  CHECK_THAT(refusal(kFamilies, with("from,to,time\ncola,water,1\ncola,water,2\n")),
             says("line 3: the changeover from 'cola' to 'water' stands twice"));
  CHECK_THAT(refusal(kFamilies, with("from,to,time\nred,blue,1\n")),
             says("no time for the family of any job"));
  CHECK_THAT(refusal(kFamilies, with("cola,water,1\nwater,cola,2\n")),
             says("expected the headers from, to, time"));
  CHECK_THAT(warnings(kFamilies, with(",cola,water\ncola,,\nwater,2,\n")),
             says("line 2: the changeover from 'cola' to 'water' has no time"));
  CHECK_THAT(warnings(kFamilies, with(",cola,water\ncola,3,1\nwater,2,0\n")),
             says("left out the changeover from 'cola' to 'cola'"));
  CHECK_THAT(warnings(kFamilies, with(",cola,water\ncola,0,1\nWasser,2,0\n")),
             says("has no changeovers from 'water'"));
  CHECK_THAT(warnings(kFamilies, with("from,to,time\ncola,water,1\nwatre,cola,2\n")),
             says("no job has the family 'watre'; did you mean 'water'?"));

  const std::string table = R"(, "setups": {"cola": {"water": 1}})";
  CHECK_THAT(refusal(json_with(R"(, "family": "watr")", table)),
             says("lack the family 'watr'; did you mean 'water'?"));
  CHECK_THAT(warnings(json_with(R"(, "family": "milk")", table)), says("lack the family 'milk'"));
  CHECK(warnings(json_with(R"(, "family": "milk", "setup": 0)", table)).empty());
  CHECK_THAT(warnings(json_with(R"(, "family": "WATER", "setup": 0)", table)), says("did you mean 'water'?"));
  CHECK_THAT(warnings(json_with("", table)), says("job 'b' has no family"));
  CHECK_THAT(refusal(json_with(R"(, "setup": -1)")), says("line 1: the set-up '-1' of job 'b' is negative"));
  CHECK_THAT(refusal(json_with("", R"(, "setups": {"cola": {"b": -1}})")),
             says("from 'cola' to 'b' is negative"));
  CHECK_THAT(refusal(json_with("", R"(, "machines": [{"breaks": [[5, 3]]}])"), {}),
             says("ends before it begins"));
}

TEST_CASE("what cannot be read as its rule stays unused, unless a flag asks for it") {
  const Instance plain = parsed("[5, 7]").instance;
  const std::string text =
      GENERATE(as<std::string>(), "Job,Time,Release\na,5,v1.2.3\nb,7,2\n",
               "Job,Time,Due\na,5,2027-01-11\nb,7,asap\n", "Job,Time,Setup\na,5,yes\nb,7,-1\n",
               "Job,Time,Setup (min)\na,5,1\nb,7,2\n", "Job,Time,Due\na,5,9e18\nb,7,1\n",
               "Job,Time,Family\na,5,x\nb,7,y\n", json_with(R"(, "setup": {"duration": 1})"),
               json_with(R"(, "due": [1])"), json_with("", R"(, "setups": ["lathe"])"),
               json_with("", R"(, "setups": {"db": {"image": "postgres"}})"));
  CAPTURE(text);
  CHECK(parsed(text).instance == plain);
  CHECK_FALSE(parsed(text).earlier);
  CHECK_FALSE(warnings(text).empty());
  CHECK_THAT(warnings(R"({"jobs": [5], "machines": [{"breaks": [[1, 2, 3]]}, {"breaks": 2}]})", {}),
             says("list of pairs"));
  CHECK_THAT(warnings(R"({"jobs": [5], "machines": [{"breaks": 2}]})", {}), says("'2' is no list of breaks"));
  CHECK_THAT(refusal("Job,Time,Release\na,5,v1.2.3\n", {.machines = "1", .release_column = "Release"}),
             says("line 2: the time 'v1.2.3' is not a number"));
  CHECK(dates_of(parsed("Job,Time,Release,Release date\na,5,v1,3\n")) == "r3");
}

TEST_CASE("columns that meant something else before these rules still do") {
  CHECK(jobs("Parcel,Weight\na,5\nb,7\n") == "a=5 b=7");
  CHECK(jobs("Job,Weight,Due\na,5,2027-01-11\nb,7,2027-01-12\n") == "a=5 b=7");
  CHECK(jobs(R"([{"weight": 5, "due": 3}])", {.time_column = "Weight"}) == "5");
  CHECK(dates_of(parsed("Job,Time,Weight (kg),Due\na,5,70,3\n")) == "d3");
  CHECK(jobs("Family,Time\nx,5\ny,7\n") == "x=5 y=7");
  CHECK(jobs(R"([{"family": "x", "time": 5}, {"family": "y", "time": 7}])") == "x=5 y=7");
  CHECK(read("Machine,Setup,Build,Release\nm1,2,4,6\nm2,1,2,3\n") ==
        "Setup=2 Build=4 Release=6 on m1=1 m2=2");
  CHECK(warnings("Job,Time,Due\na,5,9\nb,7,9\nTotal,12,\n").empty());
}

TEST_CASE("the instance without the rules of order is kept for what was stored before them") {
  const ReadOptions options{.speeds = "1,2.5"};
  const LoadedInstance loaded = parsed("Job,Time,Apart,Release,Due\na,4,k,0.125,9\nb,6,k,,\n", options);
  REQUIRE(loaded.earlier);
  CHECK(loaded.earlier->maker == "an earlier version, which left out set-ups, releases and breaks");
  CHECK(loaded.earlier->instance == parsed("Job,Time,Apart\na,4,k\nb,6,k\n", options).instance);
  CHECK(parsed("Job,Time,Release,Setup\na,4,0,0\nb,6,0,0\n", options).instance ==
        parsed("[4, 6]", options).instance);
}

TEST_CASE("Vallada and Ruiz's layout has a matrix for each machine, whose diagonal is the first set-up") {
  const std::string times =
      "3 2 1\n2\n\t0\t10\t1\t12\n\t0\t7\t1\t9\n\t0\t20\t1\t14\nSSD\nM0\n0 5 6\n4 0 3\n2 8 0\n";
  const LoadedInstance loaded = parsed(times + "M1\r\n2\t1\t7\t\r\n\r\n3 0 9\r\n6 2 4", {});
  CHECK(loaded.format == "vallada-ruiz");
  CHECK(setups_of(loaded, 0) == "0 0 0 | 0 5 6 | 4 0 3 | 2 8 0");
  CHECK(setups_of(loaded, 1) == "2 0 4 | 0 1 7 | 3 0 9 | 6 2 0");
  CHECK(loaded.instance.load(2, 1) == 14);
  const TableFile file;
  const LoadedInstance paused =
      parsed(times + "M1\n0 1 7\n3 0 9\n6 2 0\n", {.breaks = file("from,to\n0.5,2\n")});
  CHECK(setups_of(paused, 0) == setups_of(loaded, 0));
  CHECK(breaks_of(paused) == "1/2-2");
  CHECK_THAT(refusal(times, {}), says("ends before the set-ups of M1"));
  CHECK_THAT(refusal(times + "M1\n0 1\n", {}), says("line 12: 2 set-ups for 3 jobs"));
  CHECK_THAT(refusal(times + "M1\n0 -1 7\n", {}), says("line 12: the set-up '-1' is negative"));
  CHECK_THAT(refusal(times + "M1\n0 1 7\n", {}), says("M1 has 1 row of set-ups for 3 jobs"));
}

TEST_CASE("rounding moves no makespan with order by more than a billionth") {
  Random random(22, 0);
  int rounded = 0;
  for (int round = 0; round < 200; ++round) {
    CAPTURE(round);
    const auto draw = [&](bool is_float) {
      const auto whole = static_cast<double>(1 + random.index(is_float ? 1'000'000 : 40));
      return is_float ? 0.5 + whole / 70'001 : whole / 4;
    };
    const std::array speeds{draw(round % 3 == 0), draw(round % 3 == 0)};
    std::array<long double, 2> clocks{};
    std::string text = "Job,Time,Setup,Release\n";
    Schedule schedule;
    for (Job job = 0; job < 6; ++job) {
      const double time = draw(round % 2 == 0);
      const double setup = draw(round % 3 == 1);
      const double release = draw(round % 3 == 1);
      text += fmt::format("j{},{},{},{}\n", job, time, setup, release);
      const Machine machine = schedule.assignment.emplace_back(static_cast<Machine>(random.index(2)));
      clocks[machine] = std::max<long double>(clocks[machine] + setup, release) +
                        static_cast<long double>(time) / speeds[machine];
    }
    const LoadedInstance loaded = parsed(text, {.speeds = fmt::format("{},{}", speeds[0], speeds[1])});
    REQUIRE(loaded.instance.rules().has_setups());
    const auto expected = static_cast<double>(std::max(clocks[0], clocks[1]));
    REQUIRE(std::abs(loaded.instance.value(timed(loaded.instance, schedule).makespan) / expected - 1) <=
            1e-9);
    rounded += loaded.notes.back().find("rounded") != std::string::npos ? 1 : 0;
  }
  CHECK(rounded > 100);
  CHECK_THAT(
      warnings(R"({"jobs": [0.3333333333333333, 100], "machines": [{"speed": 7000, "breaks": [[1, 2]]}]})",
               {}),
      says("a break's beginning"));
}

TEST_CASE("rounding leaves room for a late break that is listed first") {
  Random random(5);
  for (int round = 0; round < 60; ++round) {
    const double speed = 1 + random.fraction();
    const double time = 20 + random.fraction();
    const double end = std::pow(10.0, 2 + round % 4);
    const std::string text = fmt::format(
        R"({{"machines": [{{"speed": {}, "breaks": [[5, {}], [2, 3]]}}, {{"speed": {}}}], "jobs": [{}]}})",
        speed, end, 1 + random.fraction(), time);
    CAPTURE(text);
    const Instance instance = parsed(text, {}).instance;
    REQUIRE(Wide{instance.breaks(0).back().end} * instance.speed(0) <= kMaxTotalWork);
    CHECK(std::abs(instance.value(timed(instance, {Assignment{0}}).makespan) / (end + time / speed - 4) -
                   1) <= 1e-4);
  }
}

TEST_CASE("floats for both the speeds and the times of order are read, with a warning of the cost") {
  Random random(23, 0);
  const auto draw = [&](double most) {
    return most * static_cast<double>(1 + random.index(1'000'000)) / 1'000'003;
  };
  const std::array speeds{1.2345678901234567, 2.7182818284590451};
  for (const bool has_delays : {true, false}) {
    std::array<long double, 2> clocks{};
    std::string text = "Job,Time,Setup,Release,Due\n";
    Schedule schedule;
    for (Job job = 0; job < 100; ++job) {
      const double time = draw(5);
      const double setup = has_delays ? draw(1) : 0;
      const double release = has_delays ? draw(50) : 0;
      text += fmt::format("j{},{},{},{},{}\n", job, time, setup, release, draw(5000));
      const Machine machine = schedule.assignment.emplace_back(job % 2);
      clocks[machine] = std::max<long double>(clocks[machine] + setup, release) +
                        static_cast<long double>(time) / speeds[machine];
    }
    const ReadOptions options{.speeds = fmt::format("{},{}", speeds[0], speeds[1])};
    const Instance instance = parsed(text, options).instance;
    REQUIRE(!instance.rules().due.empty());
    CHECK(instance.rules().has_setups() == has_delays);
    CHECK_THAT(warnings(text, options),
               says(has_delays ? "could move a finish" : "could move a job's lateness"));
    const auto expected = static_cast<double>(std::max(clocks[0], clocks[1]));
    CHECK(std::abs(instance.value(timed(instance, schedule).makespan) / expected - 1) <=
          (has_delays ? 1e-5 : 1e-9));
  }
}

TEST_CASE("a program passes changeovers and breaks as rows") {
  using namespace data;
  const auto texts = [](std::initializer_list<const char*> all) {
    std::vector<Cell> cells;
    for (const char* text : all) cells.emplace_back(*text == 0 ? Value() : Value(std::string(text)));
    return cells;
  };
  const Rows jobs{"jobs",
                  {{"times", std::vector<double>{5, 7}},
                   {"family", texts({"x", "y"})},
                   {"due", texts({"2027-01-11", ""})}}};
  const Rows rows{"setups",
                  {{"from", texts({"x", "y", ""})},
                   {"to", texts({"y", "x", ""})},
                   {"time", std::vector<double>{1.125, 2, NAN}},
                   {"machine", texts({"", "", "2"})}}};
  const Rows breaks{
      "breaks",
      {{"from", texts({"2027-01-11T08:00:00"})}, {"to", std::vector<Duration>{std::chrono::hours(3)}}}};
  const ReadOptions options{.machines = "2", .start = "2027-01-11 06:00"};
  const LoadedInstance loaded = load_with_order(jobs, nullptr, {&rows, &breaks}, options).loaded;
  CHECK(setups_of(loaded, 0) == "0 0 | 0 9/8 | 2 0");
  CHECK(setups_of(loaded, 1) == "0 0 | 0 0 | 0 0");
  CHECK(breaks_of(loaded, 1) == "2-3");
  CHECK(dates_of(loaded) == "d18, -");
  Rows matrix{"setups", {{"x", std::vector<double>{0, 2}}, {"y", std::vector<double>{1.125, 0}}}, {"x", "y"}};
  CHECK(setups_of(load_with_order(jobs, nullptr, {&matrix}, options).loaded) == setups_of(loaded));
  matrix.columns[0].cells = std::vector<double>{0, -2};
  CHECK_THROWS_WITH(load_with_order(jobs, nullptr, {&matrix}, options),
                    StartsWith("setups[1]: the changeover from 'y' to 'x' is negative"));
}

TEST_CASE("the jobs' own columns are kept on request") {
  const auto kept = [](const std::string& text) {
    std::string all;
    for (const InputColumn& column : parsed(text, {.machines = "1", .keep_columns = true}).job_columns) {
      all += column.header + ":";
      for (std::size_t job = 0; job < column.kinds.size(); ++job)
        all += fmt::format(" {}{}", "\"#@"[static_cast<int>(column.kinds[job])], column.cells[job]);
      all += '\n';
    }
    return all;
  };
  CHECK(kept("Job;Time;Code;Due\na;1,5;007;2027-01-11T06:00\nb;2;12;2027-01-12\nTotal;3,5;;\n") ==
        "Time: #1.5 #2\nCode: \"007 \"12\nDue: @2027-01-11 06:00:00 @2027-01-12\n");
  CHECK(kept(R"([{"name": "a", "time": 2}, {"name": "b", "time": 3, "tags": ["x", "y"]}])") ==
        "time: #2 #3\ntags: \" \"x, y\n");
  CHECK(parsed("Job,Time\na,1\n").job_columns.empty());
}

}  // namespace uniga::testing
