#include <cmath>

#include "common/folder.hpp"
#include "support/files.hpp"
#include "uniga/stored.hpp"
#include "uniga/write.hpp"
#include "write/json_writer.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("the CSV schedule has the user's names and units, and no formulas") {
  const Folder folder;
  write_file(folder / "machines", "Machine,Speed\nold lathe,1\n@new,2\n");
  const LoadedInstance loaded =
      parse_instance("Job;Duration\nWelle \u00D8;12,5\n=A1+1;7,5\n\"a \"\"b\"\"; c\";10\n", "in",
                     {.machines = folder / "machines"});
  Result result;
  result.schedule = {{1, 1, 0}};
  CHECK(schedule_csv(loaded, result) ==
        "\uFEFFjob,machine,start,finish\n\"a \"\"b\"\"; c\",old lathe,0,10\nWelle \u00D8,\"'@new\",0,6.25\n"
        "\"'=A1+1\",\"'@new\",6.25,10\n");
  result.schedule = {{2, 2}};
  save_result(folder / "out.CSV", parse_instance("machines 3\njobs 0.1 0.2", "in"), result);
  CHECK(read_file(folder / "out.CSV") == "job,machine,start,finish\n1,3,0,0.1\n2,3,0.1,0.3\n");
}

TEST_CASE("the JSON writer escapes what it must") {
  JsonWriter json;
  json.begin_array(JsonWriter::Style::one_line).value("\"\\\n\u00D8\xFF").value(HUGE_VAL);
  json.numbers_from_one({0, 9}).numbers_from_one({});
  CHECK(json.end().finish() == "[\"\\\"\\\\\\u000a\u00D8\\ufffd\", null, [1,10], []]\n");
}

TEST_CASE("every output follows the schedule's sequence") {
  const LoadedInstance loaded{Instance(Rules{.ready = {1, 0}}, {3, 4, 5}, {2, 1})};
  Result result;
  result.schedule = evaluate(loaded.instance, {0, 1, 0});
  result.schedule.sequence = {{2, 0}, {1}};
  CHECK(schedule_csv(loaded, result) == "job,machine,start,finish\n3,1,1,3.5\n1,1,3.5,5\n2,2,0,4\n");
  CHECK_THAT(summary_text(loaded, result), says("  3, 1\n"));
  CHECK_THAT(report_html(loaded, result),
             says("<title>1: 3.5 to 5</title>") &&
                 says("<tr><td>3</td><td>1</td><td>3.5</td></tr>\n<tr><td>1</td>"));
  CHECK(parse_result(result_json(loaded, result), "in").schedule.sequence == result.schedule.sequence);

  result.schedule.sequence = {{2}, {1}};
  const Folder folder;
  for (const char* name : {"a.json", "a.csv", "a.html"}) {
    CHECK_THROWS_WITH(save_result(folder / name, loaded, result), says("the sequence lacks job 1"));
    CHECK_FALSE(std::filesystem::exists(folder / name));
  }
}

TEST_CASE("each warning stands once beside the result") {
  LoadedInstance loaded{Instance({3, 4}, {1})};
  Result result;
  result.schedule = evaluate(loaded.instance, {0, 0});
  CHECK_THAT(result_json(loaded, result), says("\"notes\": [],\n  \"warnings\": [],"));
  const std::string clean = summary_text(loaded, result);

  loaded.notes = {"routine", "a <guess>"};
  loaded.warnings = {"a <guess>"};
  result.warnings = {"disk\nfull", "disk\nfull"};
  CHECK(summary_text(loaded, result) == clean + "\nwarning: a <guess>\nwarning: disk full\n");
  CHECK_THAT(result_json(loaded, result),
             says("\"notes\": [\n    \"routine\",\n    \"a <guess>\"\n  ],\n  \"warnings\": [\n    \"a "
                  "<guess>\",\n    \"disk\\u000afull\"\n  ],"));
  const std::string page = report_html(loaded, result);
  CHECK(page.find("a &#60;guess&#62;") < page.find("class='tiles'"));
  CHECK(page.rfind("guess") < page.find("class='tiles'"));
  CHECK_THAT(page, says("Note: routine") && !says("Repeat this run"));
}
