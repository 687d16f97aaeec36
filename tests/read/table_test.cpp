#include "read/reading.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("one table in many dialects") {
  const std::string text = GENERATE(
      "Job,Time\na,12.5\nb,1200\n", "JOB\tDURATION\r\n a \t12.5\r\n\r\nb\t1.2e3",
      "job|runtime|\na|12.5|\nb|1200|\n",
      "Week 12, run time;;\n;;\nJob;Client;Dauer\na;\"N; O\";12,5\nb;W;1.200\n;;\n",
      "sep=;\njob;time\na;12,5\nb;1 200\n", "\"Time\",\"Job\"\n\"12.5\",\"a\"\n\"1,200\",\"b\"\n",
      "a,12.5\nb,1200\n", "a 12.5\nb   1200\n", "| Job | Time |\n|---|--:|\n| a | 12.5 |\n| b | 1200 |\n",
      ",name,duration_s\n0,a,12.5\n1,b,1200\n", "job,time\n-,s\na,12.5\nb,1200\n",
      "# note\njob,time\na,12.5\n# note\njob,time\nb,1200\n", "job,time\na,00:00:12.5\nb,20 min\n",
      "Part,Effort\na,12.5\nb,1200\n", "```\njob,time\na,12.5\nb,1200\n```\n",
      "Job name   Run time\na          12.5\nb          1200\n",
      "Time;;\nJob;Qty;Time\na;1;12,5\nb;2;1200\n");
  CAPTURE(text);
  CHECK(jobs(text) == "a=12.5 b=1200");
}

TEST_CASE("names survive") {
  CHECK(jobs("job,time\n\"x, \"\"y\"\"\nz\",1\n5\" pipe,2\n#7,4\n=A1+1,8\ntest_total,16") ==
        "x, \"y\"\nz=1 5\" pipe=2 #7=4 =A1+1=8 test_total=16");
  CHECK(refusal("job,time\n\"x\ny\",1\nb,-1") == "in, line 4: the time '-1' is negative");
  CHECK(refusal("job,time\na,1\n\"b,2\nc,3") == "in, line 3: a quote is never closed");
}

TEST_CASE("columns by flag") {
  const std::string text = "Job,Client,Drying (min),Cutting\na,x,1,5\nb,y,2,7\n";
  CHECK_THAT(refusal(text), says("'Drying (min)', 'Cutting' may hold the times; give --time-column"));
  CHECK(jobs(text, {.time_column = "cutting"}) == "a=5 b=7");
  CHECK(jobs(text, {.time_column = "drying", .name_column = "2"}) == "x=1 y=2");
  CHECK(parse_instance(text, "in", {.machines = "1", .time_column = "3"}).time_unit == "minutes");
  CHECK_THAT(refusal(text, {.machines = "1", .time_column = "cost"}),
             says("none of the columns 'Job', 'Client'"));
  CHECK_THAT(notes("job,qty,time\na,2,5"), says("not used: 'qty'"));
}

TEST_CASE("a bad cell is never passed over") {
  CHECK(refusal("job,time\na,\nb,7") == "in, line 2: the time in column 'time' is missing for 'a'");
  CHECK(refusal("job,time\na,soon\nb,7") == "in, line 2: the time 'soon' is not a number");
  CHECK(refusal("a,n/a\nb,7") == "in, line 1: the time 'n/a' stands for a missing value");
  CHECK(refusal("time,job\n1,a\n#DIV/0!,b") == "in, line 3: the time '#DIV/0!' stands for a missing value");
  CHECK_THAT(refusal("job,time\na,12,5"), StartsWith("in, line 2: 3 cells in a table of 2 columns"));
  CHECK_THAT(refusal("job,time,note\na,12,5,\nb,7,late\nc,1,late"), StartsWith("in, line 2: 4 cells"));
  CHECK_THAT(refusal("my job 5\nb 7\nc 8"), StartsWith("in, line 1: 3 cells"));
  CHECK_THAT(refusal("job;time\na;1.200\nb;300"), says("--decimal-mark"));
  CHECK_THAT(refusal("machine,speed\nm,2"), says("give it to --machines"));
}

TEST_CASE("durations") {
  CHECK(jobs("time\n1-02:03:04\n100:00:00\n01:02.5\n0\n") == "93784 360000 62.5 0");
  CHECK(jobs("job;time\na;2 days, 1:00:00\nb;PT1H30M\nc;250ms\nd;1,5 h\ne;1m0.5s") ==
        "a=176400 b=5400 c=0.25 d=5400 e=60.5");
  CHECK_THAT(refusal("time\n12:30"), says("--clock"));
  CHECK(jobs("time\n12:30", {.clock = "mm:ss"}) == "750");
  CHECK(jobs("time (hh:mm)\n12:30") == "45000");
  CHECK_THAT(refusal("time\n1:75:00"), says("past 59"));
  CHECK_THAT(refusal("job,time\na,P1M"), says("not a number"));
  CHECK_THAT(refusal("job,time\na,2024-01-02 10:00:00"), says("not a number"));
}

TEST_CASE("sacct's job steps are not jobs") {
  const std::string text = GENERATE(
      "JobID|JobName|Timelimit|Elapsed\n7|x|2:00:00|01:00:00\n7.batch|batch||01:00:00\n7.0|y||00:59:00\n8_1|"
      "x|2:00:00|00:10\n",
      "7|01:00:00|\n7.extern|01:00:00|\n8_1|00:00:10|\n",
      "       JobID    JobName    Elapsed \n------------ ---------- ---------- \n7                my job   "
      "01:00:00 \n"
      "7.batch           batch   01:00:00 \n8_1                       00:00:10 \n");
  CHECK(jobs(text) == "7=3600 8_1=10");
  CHECK_THAT(notes(text), says("Slurm job step"));
  CHECK_THAT(refusal("JobName|Elapsed\nx|01:00:00\nbatch|01:00:00"), says("--allocations"));
}

TEST_CASE("a totals row never becomes a job unnoticed") {
  const std::string rows = "job,client,time\na,x,5\nb,x,7\n";
  for (const char* total :
       {"Total,,12", "GRAND TOTAL:,,12.0", ",Summe,12", ",,12", "Sum of both,,12", "Total,,"}) {
    CAPTURE(total);
    CHECK(jobs(rows + total) == "a=5 b=7");
    CHECK_THAT(notes(rows + total), says("line 4: skipped"));
  }
  CHECK(jobs("job,time\nTotal,12\na,5\nb,7") == "a=5 b=7");
  CHECK(jobs(rows + "x total,,12\nc,y,1\ny total,,1\nTotal,,13") == "a=5 b=7 c=1");
  CHECK(jobs("job,time\na,600.5\nb,633.5\nTotal,\"1,234\"") == "a=600.5 b=633.5");
  CHECK(jobs("5\n7\nTotal: 12") == "5 7");

  for (const char* doubtful : {"Total,,13", "Average,,6", "c,y,1\nd,y,2\nAll,,15"}) {
    CAPTURE(doubtful);
    CHECK_THAT(refusal(rows + doubtful), says("--totals skip"));
    CHECK(jobs(rows + doubtful, {.totals = "keep"}).size() >
          jobs(rows + doubtful, {.totals = "skip"}).size());
  }
  CHECK(jobs(rows + "c,y,12") == "a=5 b=7 c=12");
  CHECK_THAT(notes(rows + "c,y,12"), says("it is the sum of the others"));
}

TEST_CASE("many notes of one kind are cut short, and hide no other") {
  std::string text = "job,time\n";
  for (int group = 0; group < 50; ++group) text += "a,100\nb,0.30000000000000004\nSubtotal,100.3\n";
  const std::string all = notes(text);
  CHECK(std::count(all.begin(), all.end(), '\n') == 12);
  CHECK_THAT(all, says("rounded to multiples"));
}

TEST_CASE("times per machine") {
  CHECK(read("Job,M1,M2,M3\nJ1,12,6,4\nJ2,10,5,3.33\nTotal,22,11,7.33") == "J1=12 J2=10 on M1=1 M2=2 M3=3");
  CHECK(read("Job,A,B\nx,7,10\ny,14,20\nz,0,0") == "x=10 y=20 z=0 on A=1.42857142857 B=1");
  CHECK(read("Job 1 2 3\n1 12 6 4\n2 10 5 3") == "1=12 2=10 on 1=1 2=2 3=3");
  CHECK(read("Machine;J1;J2\nM1;12;9\nM2;6;4,5") == "J1=12 J2=9 on M1=1 M2=2");
  CHECK(read("12,6\n18,9", {.format = "matrix"}) == "12 18 on 1 2");
  CHECK_THAT(notes("Job,M1,M2\nJ1,12,4\nJ2,10,3.33", {}), says("to the digits given, within 0.1%"));
  CHECK_THAT(notes("Job,M1,M2\nJ1,12,4\nJ2,10,3.43", {}), says("times of its own"));
}
