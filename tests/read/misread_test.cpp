// Kinds of file that look like another kind.

#include "read/reading.hpp"
#include "support/random.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("lines with a table's structure are no list") {
  const std::string text = GENERATE("4\n0 15 3\n1 8 1\n2 21 4\n3 6 2\n",             // Under a count.
                                    "2 3\n7\n4\n1,15,0.5\n2,8,0.25\n3,21,0.5\n",     // Under speeds.
                                    "9\n40 15\n12 8\n77 21\n",                       // Without ids.
                                    "1 15 90 4 2 7\n2 8 50 1 3 9\n3 21 70 5 2 2\n",  // Wide.
                                    "1 15 90\n2 8 50\n3 21 70\n44\n",                // Above an optimum.
                                    "1 4\n2 9\n3 7\n",                               // 1 and 4 fit as counts.
                                    "1 15 2 3\n2 8\n3 21 4\n4 6 1 2 3\n");           // Ragged.
  CAPTURE(text);
  CHECK_THAT(refusal(text), says("--time-column"));
  CHECK_THAT(refusal(text, {}), says("--time-column"));
  CHECK_THAT(refusal(text, {.machines = "1", .format = "list"}), StartsWith("accepted"));
}

TEST_CASE("the advice for a table under counts leads to its column") {
  CHECK(jobs("4\n0 15 3\n1 8 1\n2 21 4\n", {.time_column = "2"}) == "0=15 1=8 2=21");
  CHECK(jobs("2 3\n7\n4\n1,0.5,15\n2,0.25,8\n3,0.5,21\n", {.time_column = "3"}) == "1=15 2=8 3=21");
  CHECK(jobs("3,2\n1,15,4\n2,8,4\n3,21,5\n", {.time_column = "2"}) == "1=15 2=8 3=21");
  CHECK_THAT(notes("4\n0 15 3\n1 8 1\n", {.machines = "1", .time_column = "2"}),
             says("line 1: skipped the line"));
  const std::string pairs = "3 2 1\n2\n0 9 1 4\n0 7 1 8\n0 5 1 6\n";
  CHECK_THAT(refusal(pairs), says("takes no --machines"));
  CHECK(jobs(pairs, {.time_column = "2"}) == "0=9 0=7 0=5");
}

TEST_CASE("a wide table shows in its columns, and a wrapped list stays a list") {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const std::size_t width = 5 + random.below(8);
    std::string list;
    std::string table;
    for (std::size_t cell = 0; cell < width * 12 - (trial % 2); ++cell) {
      const char gap = (cell + 1) % width == 0 ? '\n' : ' ';
      list += std::to_string(random.between(200, 900)) + gap;
      table += std::to_string(cell % width == 2 ? random.between(1, 9) : random.between(200, 900)) + gap;
    }
    CHECK_THAT(refusal(list), StartsWith("accepted"));
    CHECK_THAT(refusal(table), says("--time-column"));
  }
  CHECK(jobs("9 8 7\n6 25 4\n3") == "9 8 7 6 25 4 3");
  CHECK_THAT(notes("19 28 37 16 25\n44 13 22 31 10\n"), says("if this is a table"));
}

TEST_CASE("a first or last number that may be a count gets a note, and stays a time") {
  const ReadOptions three{.machines = "3"};
  CHECK(read("3\n20\n41\n35\n28\n30\n", three) == "3 20 41 35 28 30 on 1 1 1");
  CHECK_THAT(notes("3\n20\n41\n35\n28\n30\n", three), says("the first, 3, may count the machines"));
  CHECK_THAT(notes("2\n20\n41\n35\n28\n30\n", three), says("the first, 2, may count the machines"));
  CHECK_THAT(notes("20\n41\n35\n28\n3\n", three), says("the last, 3, may count the machines"));
  CHECK_THAT(notes("4\n20\n41\n35\n28\n0\n", three), says("4 and 20 may count"));
  CHECK_THAT(notes("2\n4\n20\n41\n35\n28\n63\n", three), says("the last number be the optimum"));
  CHECK_THAT(refusal("2\n4\n20\n41\n35\n28\n63\n", {}), says("if the last is the optimum"));
  CHECK(notes("20\n41\n35\n28\n30\n", three).empty());
}

TEST_CASE("a folder in du's output is the total of what it holds") {
  for (const char* text : {"70\t./a\n20\t./b\n98\t.\n", "98\t/x/\n70\t/x/y/a\n74\t/x/y\n20\t/x/b\n"}) {
    CHECK_THAT(refusal(text), says("holds other rows, so it is their total; give --totals skip"));
    CHECK(parse_instance(text, "in", {.machines = "1", .totals = "skip"}).instance ==
          Instance({70, 20}, {1}));
  }
  CHECK(jobs("70\t./a\n20\t./b\n98\t.\n", {.totals = "keep"}) == "./a=70 ./b=20 .=98");
  CHECK(jobs("70\ta/b\n20\ta/bc\n") == "a/b=70 a/bc=20");
}

TEST_CASE("sacct cuts ids short, and quotes nothing") {
  CHECK_THAT(refusal("99887766_12 mix 01:00:00\n99887766_12+ batch 01:00:00\n"), says("--parsable2"));
  CHECK(jobs("Job ID,Elapsed\n7,00:01:00\n7.batch,00:01:00\n") == "7=60");
  CHECK_THAT(refusal("mix|01:00:00\nbatch|01:00:00\n"), says("--allocations"));
  CHECK(jobs("JobID|JobName|Elapsed\n1|\"x|00:01:00\n2|y|00:02:00\n3|z\"|00:03:00\n") == "1=60 2=120 3=180");
  CHECK(jobs("job\ttime\n\"x\t1\ny\t2\n") == "\"x=1 y=2");
  CHECK(jobs("job\ttime\n\"x\ny\"\t2\n") == "x\ny=2");
  CHECK_THAT(notes("job,time\n\"x,1\ny\",2\n"), says("as one name"));
}

TEST_CASE("the records of runners") {
  CHECK(jobs("task_id\tname\tduration\trealtime\n1\ta\t4m 2s\t12s\n2\tb\t50s\t45s\n") == "a=12 b=45");
  CHECK(jobs("Name,Duration,Realtime\na,9,5\nb,9,7\n") == "a=5 b=7");
  CHECK(jobs("job,duration,realtime\na,5,yes\nb,7,no\n") == "a=5 b=7");
  CHECK(jobs("Seq\tHost\tStarttime\tJobRuntime\tExitval\tCommand\n2\t:\t1.7e9\t  4.250\t0\tgzip a\n") ==
        "gzip a=4.25");
  CHECK(jobs("Seed 4\nt/a.rb:1.125\nt/my b.rb:2\nt/c1:3\nDone at 12:30\nt/d.rb:4\n") ==
        "t/a.rb=1.125 t/my b.rb=2 t/c1=3 t/d.rb=4");
  CHECK(refusal("a.rb:1\nb.rb:2\nc.rb:x\n") == "in, line 3: the time 'x' is not a number");
  CHECK(jobs("a 2 1.5\nb c 3 1 4\n---\na\n") == "a=1.5 b c 3=4");
  const std::string unrecorded = " 1 -1 -1 1 60 -1 1 -1 -1 -1 -1 -1 -1 -1\n";
  const std::string swf =
      "; Version: 2.2\n7 0 2 40" + unrecorded + "8 5 0 -1" + unrecorded + "9 6 1 25" + unrecorded;
  CHECK(jobs(swf) == "7=40 9=25");
  CHECK_THAT(notes(swf), says("skipped 1 job whose run time is -1"));
  CHECK(jobs("{14, 25, 36}\n") == "14 25 36");
}

TEST_CASE("a file without times is refused as what it is") {
  CHECK_THAT(refusal("JobID|JobName|AllocCPUS|State\n1|a|8|COMPLETED\n"), says("JobID,JobName,Elapsed"));
  CHECK_THAT(refusal("# ninja log v6\n0\t50\t17\ta.o\tff\n"), says("Ninja log"));
  CHECK_THAT(refusal("job,start,end\na,0,5\nb,5,9\n"), says("moments, not durations"));
  CHECK_THAT(refusal("m = 2;\np = [4, 5];\n"), says("MiniZinc"));
  CHECK_THAT(refusal("1.5G\t./a\n0\t./b\n"), says("du -k"));
  CHECK_THAT(refusal("15M\t./a\n20M\t./b\n"), says("du -k"));
}

TEST_CASE("what is not used is named") {
  CHECK_THAT(notes("job,client,time,ready\na,x,5,yes\n"),
             says("not used: 'client'") && says("not used: 'ready'"));
  const std::string all = notes(R"({"machines": [{"speed": 1, "colour": 4}], "plan": 1, "week": {},
                                    "jobs": [{"time": 2, "tags": ["x"]}, {"time": 2, "rank": 9}]})",
                                {});
  CHECK_THAT(all, says("keys 'rank', 'tags' of the jobs") && says("key 'colour' of the machines") &&
                      says("keys 'plan', 'week'"));
  CHECK(jobs(R"([{"state": "ok", "spec": "a", "time": 2}, {"state": "ok", "spec": "b", "time": 3}])") ==
        "a=2 b=3");
}

TEST_CASE("a flag without effect is reported, and no other") {
  const auto check = [](std::string ReadOptions::*flag, const char* value, const char* idle,
                        const char* busy) {
    CAPTURE(value);
    ReadOptions options{.machines = "1"};
    options.*flag = value;
    CHECK_THAT(notes(idle, options), says("has no effect"));
    if (busy != nullptr) CHECK_THAT(notes(busy, options), !says("has no effect"));
  };
  check(&ReadOptions::time_column, "2", "jobs 5 7", "a,5\nb,7");
  check(&ReadOptions::time_column, "cost", "[5, 7]", R"([{"cost": 5}])");
  check(&ReadOptions::name_column, "who", R"([{"time": 5}])", "who,time\na,5");
  check(&ReadOptions::speed_column, "2", "a,5\nb,7", nullptr);
  check(&ReadOptions::encoding, "cp1251", "\xEF\xBB\xBFjob,time\n\u00D8,5", "job,time\n\xD8,5");
  check(&ReadOptions::delimiter, ",", "[5, 7]", "jobs 5,7");
  check(&ReadOptions::decimal_mark, "comma", "job,time\na,5", "job;time\na;5,5");
  check(&ReadOptions::clock, "mm:ss", "time\n01:02:03", "time\n12:30");
  check(&ReadOptions::totals, "keep", "job,time\na,5", "job,time\na,5\nb,7\nc,12");
  check(&ReadOptions::totals, "skip", "job,time\na,5", "job,time\na,5\nAverage,5");
}

TEST_CASE("a decoder gives up its last letter") {
  CHECK(jobs("job,time\na,90ms", {.encoding = "CP1258"}) == "a=0.09");
}
