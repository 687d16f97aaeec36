#include "common/brute_force.hpp"
#include "read/reading.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

std::string optimum(const std::string& text, const ReadOptions& options = {}) {
  const Instance instance = parse_instance(text, "in", options).instance;
  return instance.exact(brute_force_optimum(instance));
}

}  // namespace

TEST_CASE("each kind of file has its known optimum") {
  CHECK(optimum("machines 2\njobs 18 12 22 22\n") == "40");
  CHECK(optimum("machines 3\njobs 44 6 24 6 24 8 22 8 17 21\n") == "60");
  CHECK(optimum("speeds 90 10\njobs 10 10 10 10 10 10 10 10 10 10\n") == "1");
  CHECK(optimum("speeds 3 1 2 2 5\njobs 7 0 4\n") == "7/5");
  CHECK(optimum("speeds 1 1\njobs 0.1 0.2 0.3\n") == "3/10");
  CHECK(optimum("3 \n7 \n 26  68  2  92  61  5  48 ") == "109");
  CHECK(optimum("3 6\n1 2 3\n12 18 6 24 9 3\n") == "12");
  CHECK(optimum("6 3\n1 2 3\n12 18 6 24 9 3\n") == "12");
  CHECK(optimum("Job,M1,M2,M3\nJ1,12,6,4\nJ2,10,5,3.33\nJ3,18,9,6\nJ4,20,10,6.67\n") == "10");
  CHECK(optimum("task,elapsed\na,01:00:00\nb,00:30:00\nc,00:30:00\nd,1-00:00:00\n", {.speeds = "1,24"}) ==
        "3750");
  CHECK(optimum("test,seconds\na,0.30000000000000004\nb,1.2345678901234567\nc,1.5e-05\nd,0.9\n",
                {.machines = "2"}) == "12345678901234567/10000000000000000");
}

TEST_CASE("the native format") {
  CHECK(read("# a, b\njobs 1 2 # 9\n 3\njobs 4\nspeeds 1\n3.5") == "1 2 3 4 on 1 3.5");
  CHECK(read("Week 12\nSPEEDS: 1/4 150%\nJobs = 1e2 +5") == "100 5 on 0.25 1.5");
  CHECK(jobs("jobs 1 2 3.5 4 5 1/2 6 7 ") == "1 2 3.5 4 5 0.5 6 7");
  CHECK(read("machines 2\nspeeds 1 2\njobs 5") == "5 on 1 2");
  CHECK(read("jobs 5 7", {.speeds = "1/2, 3"}) == "5 7 on 0.5 3");
  CHECK(read("jobs 5 7", {.speeds = "1,5;2"}) == "5 7 on 1.5 2");
  CHECK(refusal("machines 3\nspeeds 1 2\njobs 5", {}) == "in, line 1: 3 machines announced, 2 speeds found");
  CHECK_THAT(refusal("speeds 1\njobs 5\nspeeds 2\njobs 7", {}), StartsWith("in, line 3: 'speeds' already"));
  CHECK_THAT(refusal("machines 1 2\njobs 5", {}), StartsWith("in, line 1: '2' stands where"));
  CHECK_THAT(refusal("speeds 1\njobs 5\njbos 7", {}), StartsWith("in, line 3: 'jbos' is neither"));
  CHECK_THAT(refusal("jobs 5", {}), says("no machines; give --machines"));
  CHECK_THAT(refusal("speeds 1\njobs 5"), says("gives its own machines"));
  CHECK(refusal("jobs 5", {.speeds = "1,2", .machines = "3"}) == "--speeds: 2 speeds for --machines 3");
}

TEST_CASE("bad numbers name the line and the cause") {
  CHECK(refusal("jobs 1\n-5") == "in, line 2: the time '-5' is negative");
  CHECK(refusal("jobs 1 2\n3 4\n\n5 6x 7") == "in, line 4: the time '6x' is not a number");
  CHECK(refusal("jobs 1\n\nNaN") == "in, line 3: the time 'NaN' is not finite");
  CHECK(refusal("jobs 1 2x") == "in, line 1: the time '2x' is not a number");
  CHECK(refusal("1O\n5\n6").find("accepted") == std::string::npos);
  CHECK_THAT(refusal("jobs 1\nspeeds 1 0.0", {}), StartsWith("in, line 2: the speed '0.0' is zero"));
  CHECK_THAT(refusal("jobs 1", {.speeds = "1/0"}), says("divides by zero"));
  CHECK_THAT(refusal("jobs 90 00:01:30"), says("'90' has no unit"));
  CHECK_THAT(refusal(" \n# nothing\n"), says("holds no data"));
}

TEST_CASE("commas between and within numbers") {
  CHECK(read("speeds 1,2,3\njobs 12,18") == "12 18 on 1 2 3");
  CHECK(read("speeds 1, 2\njobs 12, 18") == "12 18 on 1 2");
  CHECK(read("speeds 1 3,5\njobs 12,5 1.200") == "12.5 1200 on 1 3.5");
  CHECK_THAT(notes("jobs 12,5 18"), says("read '12,5' as one number"));
  CHECK_THAT(refusal("12,5\n7,5\n"), says("--decimal-mark"));
  CHECK(jobs("12,5\n7,5\n", {.decimal_mark = "comma"}) == "12.5 7.5");
  CHECK(jobs("jobs 12,5", {.delimiter = ","}) == "12 5");
  CHECK_THAT(refusal("jobs 1,200 4"), says("--decimal-mark"));
  CHECK(jobs("jobs 1,200 4", {.decimal_mark = "point"}) == "1200 4");
  CHECK(jobs("jobs 1,200 4.5") == "1200 4.5");
}

TEST_CASE("p p_cmax") {
  CHECK(read("c comment\np p_cmax 3 2\n9 0\n4 0\n") == "9 0 4 on 1 1");
  CHECK(refusal("p p_cmax 5 2\n9 7 4 0\n", {}) == "in, line 1: 5 jobs announced, 3 found");
  CHECK(refusal("p p_cmax 4 2\n9 7 4 0\n", {}) == "in, line 1: 4 jobs announced, 3 found");
  CHECK(refusal("p p_cmax 2 2\n9 7 4 0\n", {}) == "in, line 1: 2 jobs announced, 3 found");
  CHECK_THAT(notes("p p_cmax 2 2\n9 7", {}), says("closing 0 is missing"));
}

TEST_CASE("numbers alone") {
  CHECK(jobs("12\n\n7.5\n3\n") == "12 7.5 3");
  CHECK(jobs("My times\n12 7 3") == "12 7 3");
  CHECK(jobs("Job times\n12\n7\n3") == "12 7 3");
  CHECK(jobs("12 s\n1h 30m\n") == "12 5400");
  CHECK(read("4 2\n5 6 7 8") == "5 6 7 8 on 1 1");
  CHECK_THAT(refusal("3 7\n1 2 3 4 5", {}), says("do not fit the 5 numbers"));
  CHECK_THAT(refusal("2 3\n5 6 7"), says("--format list"));
  CHECK(jobs("2 3\n5 6 7", {.format = "list"}) == "2 3 5 6 7");
  CHECK_THAT(refusal("3 2\n5 6 7\n1 2", {}), says("--format machines-jobs"));
  CHECK(read("3 2\n5 6 7\n1 2", {.format = "machines-jobs"}) == "1 2 on 5 6 7");
  CHECK_THAT(refusal("4\n10 20 30 41"), says("--format counted-list"));
  CHECK(jobs("4\n10 20 30 41", {.format = "counted-list"}) == "10 20 30 41");
  CHECK_THAT(refusal("1 12\n2 18\n3 7\n"), says("--time-column"));
  CHECK(jobs("1 12\n2 18\n3 7\n", {.time_column = "2"}) == "1=12 2=18 3=7");
  CHECK_THAT(refusal("7 200\n300\n50\n"), says("thousands"));
  CHECK(jobs("7 200\n300\n50\n", {.format = "table", .delimiter = ";"}) == "7200 300 50");
}

TEST_CASE("JSON instances") {
  CHECK(read(R"({"speeds": [1, "1/2"], "jobs": [0, 1.250, 1e3]})") == "0 1.25 1000 on 1 0.5");
  CHECK(read(R"({"Machines": 2, "times": [3], "comment": "x"})") == "3 on 1 1");
  CHECK(read(R"({"machines": {"m": 2}, "jobs": [{"id": 7, "Duration": 3, "tags": [1]}]})") == "7=3 on m=2");
  CHECK(read(R"({"machines": ["a", "b"], "speeds": [1, 2], "jobs": [3]})") == "3 on a=1 b=2");
  CHECK(jobs(R"({"a::x": 0.5, "b": 2, "total": 2.5})") == "a::x=0.5 b=2");
  CHECK(jobs("{\"name\": \"a\", \"time\": 5}\n{\"name\": \"b\", \"time\": 7}\n") == "a=5 b=7");
  CHECK(jobs(R"([{"cost": 4, "time": 9}])", {.time_column = "cost"}) == "4");
  CHECK(refusal("[1,\n-2\n]") == "in, line 2: the time '-2' is negative");
  CHECK(refusal(R"([1, "x", 3])") == "in, line 1: the time 'x' is not a number");
  CHECK_THAT(refusal(R"([{"name": "a"}])"), says("--time-column"));
  CHECK_THAT(refusal(R"({"jobs": [1], "times": [2]})"), says("a second list"));
  CHECK_THAT(refusal(R"({"jobs": 3, "times": [2]})"), says("3 announced, 1 time found"));
  CHECK_THAT(refusal("{\"jobs\":\n[1,\n2"), StartsWith("in, line 3: not valid JSON"));
}

TEST_CASE("limits are refused by name, and what is under them is exact") {
  CHECK_THAT(refusal("p p_cmax 99999999999999999999999 2\n1 0", {}), says("exceed the limit of 100000000"));
  CHECK(refusal("p p_cmax 100000000 2\n1 0", {}) == "in, line 1: 100000000 jobs announced, 1 found");
  CHECK_THAT(refusal("machines 10000001\njobs 1", {}), says("exceed the limit of 10000000"));
  CHECK_THAT(refusal("jobs 1e101"), says("outside the limits"));
  CHECK_THAT(refusal("jobs 1e-99999999999999999999"), says("outside the limits"));
  CHECK_THAT(refusal(R"({"x": )" + std::string(100000, '[')), says("limit of 64 levels"));
  CHECK_THAT(refusal("job,time\na,1" + std::string(200000, ',')), says("100000 columns"));
  CHECK_THAT(refusal("jobs 1152921504606846976 1"), says("limit of 2^60"));
  CHECK(optimum("machines 1\njobs 1152921504606846975 1") == "1152921504606846976");
  CHECK(optimum("speeds 1e-20\njobs 1e20 2e20") == "3" + std::string(40, '0'));
  CHECK_THAT(refusal("jobs 1", {.speeds = "1e-30,1"}), says("speed 1 is under"));
}

TEST_CASE("decimals that do not fit are rounded, and the notes say so") {
  const std::string text = "jobs 1000.1234567890123 0.30000000000000004";
  CHECK_THAT(notes(text), says("rounded to multiples of 1e-14"));
  CHECK(optimum(text, kOneMachine) == "10004234567890123/10000000000000");
  CHECK_THAT(notes("jobs 0.1000000000000000000000001"), says("rounded"));
  CHECK(notes("jobs 0.5000000000000000000000000 1000000").empty());
}
