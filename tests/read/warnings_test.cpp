// Which of the readers' choices are warnings, and which are only notes.

#include <filesystem>

#include "read/reading.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

const std::string kOrders = "Order,Qty\nA,6000\nB,3000\nC,3000\n";
const std::string kTimes = "Job,Time\na,6\nb,4\n";

std::string machine_table(const std::string& header) { return "Press," + header + "\nP1,400\nP2,100\n"; }

}  // namespace

TEST_CASE("no example gets a warning") {
  const std::string folder = UNIGA_EXAMPLES;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (entry.is_directory() || name.ends_with("machines.csv")) continue;
    CAPTURE(name);
    ReadOptions options{.machines_optional = true};
    if (name.ends_with("jobs.csv"))
      options.machines = folder + (name == "shop-jobs.csv" ? "/shop-machines.csv" : "/machines.csv");
    CHECK(read_instance(entry.path(), options).warnings.empty());
  }
}

TEST_CASE("routine choices are no warnings") {
  const std::string text =
      GENERATE("Week 12;;\nJob;Customer;Duration\n-;-;min\na;N;12,5\nb;W;7\n", "a,5\nb,7\n",
               "job,time\na,1\nb,2\nc,3\n", "job,time,Due date\na,5,\nb,7,-\n",
               "Teil,Aufwand (min)\na,5\nb,7\n", "job,time,sd\na,5,1\na,7,1\n",
               "JobID|AllocCPUS|Elapsed|ElapsedRaw\n7|4|00:01:00|60\n7.0|4|00:01:00|60\n",
               "name,duration,realtime\na,9,5\n", "job,type,time\na,x,1\nb,x,2\nc,y,4\n",
               "20\n41\n35\n28\n30\n", "19 28 37\n16 25 44\n13\n",
               R"([{"name": "a", "time": 2, "tags": ["x"], "depends_on": [], "due": null}])");
  CAPTURE(text);
  CHECK(warnings(text).empty());
}

TEST_CASE("an amount over a rate has the rate's unit of time") {
  const MachineTable machines;
  const auto deadline = [&](const std::string& jobs, const std::string& table) {
    const LoadedInstance loaded = parse_instance(jobs, "in", machines(table));
    CHECK(loaded.warnings.empty());
    return loaded.instance.exact(parse_time(loaded, "3h")) + " " + loaded.time_unit;
  };
  CHECK(deadline("Order,Length (m)\nA,6000\n", "Press,Speed (m/h)\nP1,3000\n") == "3 hours");
  CHECK(deadline("Order,Coil (m)\nA,6000\n", "Press,metres per minute\nP1,50\n") == "180 minutes");
  CHECK(deadline("Order,Qty (bottles)\nA,6000\n", "Line,Output (pcs/h)\nL1,3000\n") == "3 hours");
  CHECK(deadline("Order,Qty\nA,6\n", "Line,Rate\uFF08pcs/h\uFF09,Ready\uFF08h\uFF09\nL1,3,1\n") == "3 hours");
  CHECK(deadline("order,length_m\nA,6000\n", "press,speed_m_h\nP1,3000\n") == "3 hours");
  CHECK(deadline("Order,Hours\nA,60\n", "Name,Hours/day\nAnn,6\n") == "1/8 days");
  CHECK(deadline("Order,Time/h\nA,6\n", "Press,Speed\nP1,2\n") == "3 hours");
  CHECK(deadline("Order,Duration (m)\nA,6\n", "Press,Speed\nP1,2\n") == "180 minutes");
  CHECK(deadline("[6000, 3000]", R"json([{"Speed (MB/s)": 30}])json") == "10800 seconds");

  const Instance instance =
      parse_instance(kOrders, "in", machines("Line,Rate (pcs/h),Ready (min)\nL1,3000,60\nL2,3000,0\n"))
          .instance;
  CHECK(instance.exact(instance.ready(0)) == "1");
  CHECK(instance.exact({instance.time(0), instance.speed(0)}) == "2");
}

TEST_CASE("metres are no minutes") {
  CHECK(parse_instance("Order,Length (m)\nA,6000\n", "in", kOneMachine).time_unit.empty());
  CHECK_THAT(warnings("Order,Coil (m)\nA,6000\n"), says("as minutes, not metres"));
  CHECK(parse_instance("Order,Length (m),SD (m)\nA,60,30\n", "in", {.machines = "1", .uncertain = true})
            .uncertainty.cv == std::vector{0.5});
}

TEST_CASE("units that do not fit get a warning, and never the rate's unit") {
  const auto [work, speed] = GENERATE(table<std::string, std::string>({{"Length (km)", "Speed (m/h)"},
                                                                       {"Qty (pcs)", "Rate (kg/h)"},
                                                                       {"Size (MB)", "Speed (Mb/h)"},
                                                                       {"Qty (bottles)", "Rate (cases/h)"},
                                                                       {"Qty", "Rate (1000 pcs/h)"},
                                                                       {"Duration (min)", "Rate (pcs/h)"}}));
  CAPTURE(work, speed);
  const MachineTable machines;
  const std::string jobs = "Order," + work + "\nA,6\n";
  CHECK_THAT(warnings(jobs, machines(machine_table(speed))), says("their units do not fit"));
  CHECK(parse_instance(jobs, "in", machines(machine_table(speed))).time_unit != "hours");
}

TEST_CASE("a title above a column, and a row of units, count as its header") {
  const MachineTable machines;
  for (const char* text : {"Length (km)\n6\n3\n", "Order,Length\n,[km]\nA,6\n", "Order,Area (m2)\nA,6\n"}) {
    CAPTURE(text);
    CHECK_THAT(warnings(text, machines(machine_table("Speed (m/h)"))), says("their units do not fit"));
  }
  CHECK(parse_instance(kOrders, "in", machines("Press,Speed\n,[pcs/h]\nP1,5\n")).time_unit == "hours");
  CHECK_THAT(warnings(kTimes, machines("Tonnage\n400\n100\n")), says("a guess"));
  CHECK_THAT(warnings(kTimes, machines("Cycle time (s)\n2\n10\n")), says("looks like a time"));
  CHECK_THAT(warnings("Due date\n60\n35\n"), says("guessed that 'Due date'"));
  CHECK(warnings("Week 12\n60\n35\n", machines("# By trial\n2\n1\n")).empty());
}

TEST_CASE("a column that may hold no speeds gets a warning") {
  const MachineTable machines;
  for (const char* header : {"Cycle time (s)", "Cycle time/s", "Takt", "Rate (s/pc)", "Minutes"}) {
    CAPTURE(header);
    CHECK_THAT(warnings(kOrders, machines(machine_table(header))), says("looks like a time"));
  }
  for (const char* header : {"Tonnage", "Hourly rate (EUR)", "Rate (EUR/h)", "Cost per hour"}) {
    CAPTURE(header);
    CHECK_THAT(warnings(kOrders, machines(machine_table(header))), says("a guess; give --speed-column"));
    CHECK(warnings(kOrders, machines(machine_table(header), {.speed_column = "2"})).empty());
    CHECK(parse_instance(kOrders, "in", machines(machine_table(header))).time_unit.empty());
  }
  CHECK_THAT(warnings(kTimes, machines(machine_table("Speed (%)"))), says("not as percentages"));
  CHECK(warnings(kTimes, machines("Press,Speed (%)\nP1,150%\n")).empty());
  CHECK_THAT(warnings(kTimes, machines("Press,Speed,Factor\nP1,2,3\n")), says("'Factor' may hold them"));
  CHECK_THAT(warnings(R"json({"machines": [{"rate ($/h)": 40}], "jobs": [1]})json", {}), says("a guess"));
}

TEST_CASE("a column that may hold no times gets a warning") {
  for (const char* header : {"Priority", "Due (h)", "Start time", "Kesto", "Qty", "Pieces per hour"}) {
    CAPTURE(header);
    const std::string text = std::string("Job,") + header + "\na,5\nb,7\n";
    CHECK_THAT(warnings(text), says("holds the times; give --time-column"));
    CHECK(warnings(text, {.machines = "1", .time_column = "2"}).empty());
  }
  CHECK(warnings(kOrders, {.speeds = "300,200"}).empty());
  CHECK_THAT(warnings("job,time,duration\na,5,6\n"), says("'time' may hold them"));
  CHECK_THAT(warnings(R"([{"time": 5, "duration": 6}])"), says("'time' may hold them"));
  CHECK_THAT(warnings("jobs 5 7", {.machines = "1", .time_column = "2"}), says("has no effect"));
}

TEST_CASE("the moments of a log are no durations") {
  const std::string text = GENERATE(
      "{\"type\": \"start\", \"time\": 0}\n{\"type\": \"testStart\", \"test\": {\"id\": 1}, \"time\": 100}\n"
      "{\"type\": \"testDone\", \"testID\": 1, \"time\": 400}\n{\"type\": \"done\", \"time\": 610}\n",
      "job,event,time\na,start,0\nb,start,5\nc,start,9\n", "job,time\na,0\na,5\nb,5\nb,9\n",
      "job,time\na,1700000000\nb,1700000400\n", "job,time\na,1700000900\nb,1700000000\nc,1700000400\n");
  CAPTURE(text);
  CHECK_THAT(warnings(text), says("moments, not durations"));
  CHECK(warnings(text, {.machines = "1", .time_column = "time"}).empty());
}

TEST_CASE("a column or key that looks like a rule is not left out quietly") {
  const std::string header = GENERATE("Released on", "dueAt", "Changeover (min)", "Predecessors",
                                      "depends_on", "Copies", "Qty", "Machine", "Togther", "Ready",
                                      "Start after", "Blocked by", "Only on machine", "Ship by", "Pieces");
  CAPTURE(header);
  CHECK_THAT(warnings("job,time," + header + "\na,5,\nb,7,2\n"), says("'" + header + "'"));
  CHECK_THAT(warnings(R"([{"time": 5}, {"time": 7, ")" + header + R"(": [2]}])"), says("'" + header + "'"));
}

TEST_CASE("so it is for machines, for a matrix, and beside the lists of JSON") {
  const MachineTable machines;
  CHECK_THAT(warnings(kTimes, machines("Press,Speed,Shift,Available from\nP1,1,early,4\n")),
             says("ignores 'Shift', 'Available from'"));
  CHECK_THAT(warnings("Job,M1,M2,After\na,4,2,\nb,6,3,a\n", {}), says("ignores 'After'"));
  CHECK_THAT(warnings(R"({"jobs": [1, 2], "precedences": [[0, 1]], "title": "x"})"),
             says("ignores 'precedences',"));
  CHECK(warnings("job,time,together\na,1,k\n", {.machines = "1", .together_column = "none"}).empty());

  std::string late = "job,time,deadline\n";
  for (int job = 0; job < 150; ++job) late += "j,1,\n";
  CHECK_THAT(warnings(late + "last,7,9\n"),
             says("ignores 'deadline'") && says("--due-column 'deadline' would"));
}

TEST_CASE("unknown headers become machines only with a warning, which names the other reading") {
  const std::string due = "Nro,Kesto,Takaraja\n1,24,50\n2,39,30\n3,15,40\n4,30,90\n5,22,60\n";
  CHECK_THAT(warnings(due, {}), says("are machines") && says("--time-column 'Kesto', with --machines"));
  CHECK(jobs(due, {.time_column = "Kesto"}) == "1=24 2=39 3=15 4=30 5=22");
  CHECK(warnings(due, {.machines = "2", .time_column = "Kesto"}).empty());
  CHECK(warnings(due, {.format = "matrix"}).empty());
  CHECK_THAT(warnings("ID,Length,Copies\n0,900,4\n1,500,6\n2,300,2\n", {.machines_optional = true}),
             says("'Length', 'Copies' are machines"));
  for (const char* text :
       {"Job,Kesto,Takaraja\na,24,\nb,39,30\n", "Job,Qty,Weight\na,10,5\nb,20,10\n",
        "Job,Week 1,Week 2\na,24,9\nb,39,30\n", "a,24,9\nb,39,30\n", "Job,t,d,w\na,24,50,1\nb,39,30,2\n",
        "Job,Pituus m,Leveys m\na,24,9\nb,39,30\n", "Job,Setup 1,Setup 2\na,24,9\nb,39,30\n"}) {
    CAPTURE(text);
    CHECK_THAT(warnings(text, {}), says("are machines"));
  }
  for (const char* text : {"Job,M1,Lathe B\na,24,9\nb,39,30\n", "Job,X,Y\na,24,9\nb,39,30\n",
                           "Job,Saw A,Mill A\na,24,9\nb,39,30\n", "Job,old,new\na,10,5\nb,20,10\n",
                           "Job,Saw,Laser\na,,5\nb,20,-\nc,4,9\n", "Machine,a,b\nold,24,9\nnew,39,30\n"}) {
    CAPTURE(text);
    CHECK(warnings(text, {}).empty());
  }
}

TEST_CASE("a flag's number that is a header too") {
  const ReadOptions second{.machines = "1", .time_column = "2"};
  CHECK(jobs("Order,Hours,Machines:,2\nA,24,,\nB,39,,\n", second) == "A=24 B=39");
  CHECK(jobs("Job,1,2,3\na,12,6,4\n", second) == "a=6");
  CHECK_THAT(warnings("Job,1,2,3\na,12,6,4\n", second), says("2 is both a header and a column's number"));
}

TEST_CASE("numbers that may be no list of times get a warning") {
  const std::string text = GENERATE("8 3\n25 2 3\n17\n20 4 5\n12\n28 6\n16\n22\n15 7\n",
                                    "25 2 3\n17\n20 4 5\n12\n", "3\n20\n41\n35\n28\n30\n",
                                    "4\n20\n41\n35\n28\n", "19 28 37 16 25\n44 13 22 31 10\n", "12,5 18");
  CAPTURE(text);
  CHECK_FALSE(warnings(text).empty());
  CHECK(warnings(text, {.machines = "1", .format = "list", .decimal_mark = "comma"}).empty());
}

TEST_CASE("a row that is skipped or kept on a guess gets a warning") {
  const std::string total = kTimes + "Total,10\n";
  CHECK(warnings(total) == "in, line 4: skipped the totals row 'Total'\n");
  CHECK(warnings(total, {.machines = "1", .totals = "skip"}).empty());
  CHECK(warnings("job,client,time\na,x,6\nb,y,4\nTotal,,10\n").empty());
  CHECK_THAT(warnings("job,client,time\na,x,6\nb,y,4\nTotal,z,10\n"), says("skipped the totals row"));
  CHECK_THAT(warnings(R"({"a": 6, "b": 4, "sum": 10})"), says("skipped the totals row 'sum'"));
  CHECK_THAT(warnings(kTimes + "West total,3\n"), says("kept the row"));
  CHECK_THAT(warnings(kTimes + "c,1\nAll,11\n"), says("kept the last row"));
  CHECK_THAT(warnings(kTimes + "# c,1\n"), says("skipped the comment"));
  CHECK_THAT(warnings("Machine,Speed\nold,2\n\n" + kTimes), says("skipped the title 'old'"));
}

TEST_CASE("any number of notes crowds out no warning") {
  std::string text = "job,time,deadline\n";
  for (int group = 0; group < 50; ++group) text += "a,100,1\nb,3,1\nSubtotal,103,1\n";
  CHECK_THAT(warnings(text + "West total,1,\n"),
             says("in all, 50 rows were skipped") && says("ignores 'deadline'") && says("kept the row"));
}

TEST_CASE("a job is taken as certain with a warning, unless a flag says so") {
  const std::string text = "job,time,sd\na,10,5\nb,20,\n";
  CHECK_THAT(warnings(text, {.machines = "1", .uncertain = true}), says("took a cv of 0 for the 1 job"));
  CHECK(warnings(text, {.machines = "1", .uncertain = true, .cv = "0"}).empty());
}
