#include "read/reading.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

const ReadOptions kUncertain{.machines = "1", .uncertain = true};

/// "a=10 b=20 | 0.5 0": the mean times, and each cv.
std::string spread(const std::string& text, ReadOptions options = {}) {
  options.machines = "1";
  options.uncertain = true;
  std::ostringstream out;
  out.precision(3);
  out << jobs(text, options) << " |";
  for (const double cv : parse_instance(text, "in", options).uncertainty.cv) out << ' ' << cv;
  return out.str();
}

}  // namespace

TEST_CASE("a standard deviation is read in the unit of the times") {
  CHECK(spread("job,time,sd\na,10,5\nb,20,\n") == "a=10 b=20 | 0.5 0");
  CHECK(spread("job,time,sd\na,10,5\nb,20,-\n", {.cv = "30%"}) == "a=10 b=20 | 0.5 0.3");
  CHECK(spread("Job;Time (h);SD (min)\na;1,5;45\nb;2;7,5\n") == "a=1.5 b=2 | 0.5 0.0625");
  CHECK(spread("job,time,sigma\na,10,5\n", {.sd_column = "sigma"}) == "a=10 | 0.5");
  CHECK(spread(R"([{"time": 4, "sd": 1}, {"time": 2}, {"sd": 3, "time": 6}])") == "4 2 6 | 0.25 0 0.5");
  CHECK(spread("3 4", {.cv = "0.2"}) == "3 4 | 0.2 0.2");
  CHECK_THAT(refusal("job,time,sd\na,10,5\nb,20,-1\n", kUncertain), StartsWith("in, line 3"));
  CHECK_THAT(refusal("job,time,sd\na,10,5\nb,20,lots\n", kUncertain), StartsWith("in, line 3"));
  CHECK_THAT(refusal("job,time,sd\na,10,5\nb,0,1\n", kUncertain), says("no time of its own"));
  CHECK_THAT(refusal("job,time,sd\na,10,20%\nb,20,10%\n", kUncertain), says("percentage"));
  CHECK_THAT(refusal("job,time\na,10\n", kUncertain), says("needs uncertain times"));
}

TEST_CASE("three estimates give PERT's mean and deviation") {
  CHECK(spread("job,low,likely,high\na,2,3,10\nb,5,5,5\n") == "a=4 b=5 | 0.333 0");
  CHECK(spread(R"([{"low": 2, "time": 3, "high": 10}])") == "4 | 0.333");
  CHECK(spread("job,best,time,worst\na,2,3,10\n", {.low_column = "best", .high_column = "worst"}) ==
        "a=4 | 0.333");
  CHECK_THAT(refusal("job,low,likely,high\na,2,3,10\nb,6,5,7\n", kUncertain),
             StartsWith("in, line 3: job 'b'"));
  CHECK_THAT(refusal("job,low,likely,high\na,2,3,10\nb,,5,7\n", kUncertain), says("both a low and a high"));
}

TEST_CASE("rows of one name are observations only for a sampled objective") {
  const std::string history = "test,seconds\na,8\nb,5\na,12\nc,1\nb,5\n";
  CHECK(spread(history, {.cv = "0.1"}) == "a=10 b=5 c=1 | 0.283 0 0.1");
  CHECK(parse_instance(history, "in", kUncertain).uncertainty.observed.at(0) == std::vector{0.8, 1.2});
  CHECK(jobs(history) == "a=8 b=5 a=12 c=1 b=5");
  CHECK_THAT(notes(history), says("take them as observations"));
  CHECK(spread("JobID|JobName|Elapsed\n1|x|00:00:08\n1.batch|batch|00:00:08\n2|x|00:00:12\n") ==
        "x=10 | 0.283");
  CHECK_THAT(refusal("job,time,sd\na,8,1\na,12,1\n", kUncertain), says("several rows and a spread"));
}

TEST_CASE("the rows of one job share their rules") {
  const ReadOptions options{.machines = "3", .uncertain = true};
  const std::string header = "job,time,apart,only on\n";
  const Rules rules =
      parse_instance(header + "a,8,x,\nb,5,,1\na,12,x,\nc,1,x,\nb,5,,1\n", "in", options).instance.rules();
  CHECK(rules.apart.at(0).jobs == std::vector<Job>{0, 2});
  CHECK(rules.only_on.at(1) == std::vector<Machine>{0});
  CHECK_THAT(refusal(header + "a,8,,1\na,12,,2\n", options), StartsWith("in, line 3: job 'a'"));
}

TEST_CASE("without a sampled objective, an uncertainty changes nothing") {
  CHECK(jobs("job,time,sd,low,high\na,10,lots,11,-3\n") == "a=10");
  CHECK_THAT(notes("job,time,sd\na,10,5\n"), says("did not use 'sd': --objective"));
  CHECK(read("job,low,high\na,6,3\nb,8,4\n") == "a=6 b=8 on low=1 high=2");
}

TEST_CASE("a missing time is filled in only by flag, and counted") {
  const std::string gaps = "job,time\na,1\nb,\nc,2.5\nd,n/a\ne,9\n";
  CHECK_THAT(refusal(gaps), StartsWith("in, line 3"));
  CHECK(jobs(gaps, {.missing = "median"}) == "a=1 b=2.5 c=2.5 d=2.5 e=9");
  CHECK_THAT(notes(gaps, {.machines = "1", .missing = "longest"}),
             says("gave 2 jobs without a time the longest, 9"));
  CHECK(jobs(R"({"a": 1, "b": null, "c": 3})", {.missing = "longest"}) == "a=1 b=3 c=3");
  CHECK(spread("job,time\na,8\na,\na,12\nb,\n", {.missing = "median"}) == "a=10 b=10 | 0.283 0");
  CHECK_THAT(refusal("job,time\na,1\nb,soon\n", {.machines = "1", .missing = "median"}),
             StartsWith("in, line 3"));
}
