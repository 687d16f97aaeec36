#include "read/reading.hpp"
#include "read/text/ini.hpp"
#include "support/files.hpp"
#include "support/random.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

using namespace uniga;
using namespace uniga::testing;

namespace {

/// From Latin-1.
std::string widened(const std::string& text, std::size_t bytes, bool big_endian) {
  std::string wide;
  for (const char c : text)
    wide.append(big_endian ? bytes - 1 : 0, '\0').append(1, c).append(big_endian ? 0 : bytes - 1, '\0');
  return wide;
}

std::string entries(const std::string& text) {
  std::string all;
  for (const IniEntry& entry : parse_ini(text, "in")) {
    all.append(std::to_string(entry.line))
        .append(":")
        .append(entry.key)
        .append("=")
        .append(entry.value)
        .append("|");
  }
  return all;
}

}  // namespace

TEST_CASE("one table in every encoding") {
  const std::string latin = "Job;Duration\r\nWelle \xD8;12,5\r\n";
  for (const std::string& bytes :
       {latin, std::string("\xEF\xBB\xBFJob;Duration\rWelle \u00D8;12,5\u00A0\r\x1A"),
        "\xFF\xFE" + widened(latin, 2, false), "\xFE\xFF" + widened(latin, 2, true), widened(latin, 2, false),
        widened(latin, 2, true), std::string("\xFF\xFE\0\0", 4) + widened(latin, 4, false)}) {
    CHECK(jobs(bytes) == "Welle \u00D8=12.5");
  }
  CHECK_THAT(notes(latin), says("line 2: not UTF-8, so read as Windows-1252"));
  CHECK(jobs(latin, {.encoding = "cp1251"}) == "Welle \u0428=12.5");
  CHECK(jobs("job,time\n\u00E9\u00E9\xFF,1") == "\u00E9\u00E9\uFFFD=1");
}

TEST_CASE("what is not text is refused as such") {
  CHECK_THAT(refusal("PK\x03\x04..."), says("zip archive is damaged"));
  CHECK_THAT(refusal("\x1F\x8B..."), says("gzip data are damaged"));
  CHECK_THAT(refusal(std::string("jobs 1 2 3\n4\0 5", 15)), StartsWith("in, line 2: a zero byte"));
  CHECK_THAT(refusal("\xFF\xFE" + widened("jobs 12", 2, false) + "3"), says("not valid UTF-16LE"));
  CHECK_THAT(refusal("jobs 1", {.encoding = "klingon"}), says("--encoding 'klingon' is unknown"));
}

TEST_CASE("config files") {
  const std::string text =
      "# run\r\n[Search] ; x\r\nTime_Limit = 2,5 # s\r\n--seed: 7\r\n\r\ncompare\r\noutput=\"a #1.json\" ; "
      "x\r\n"
      "delimiter = ;\r\nclock=mm:ss\r\nmigration interval = 3\r\nstall 9";
  const std::string expected =
      "3:time-limit=2,5|4:seed=7|6:compare=|7:output=a "
      "#1.json|8:delimiter=;|9:clock=mm:ss|10:migration-interval=3|11:stall=9|";
  CHECK(entries(text) == expected);
  CHECK(entries("\xFF\xFE" + widened(text, 2, false)) == expected);
  CHECK_THROWS_WITH(parse_ini("\n= 5", "in"), StartsWith("in, line 2: '= 5' has no key"));
}

TEST_CASE("damaged examples are read or refused, and nothing else") {
  Random random(1);
  const std::string_view noise = "019,;.|\"\n \t-e:/#{}[]\xC3";
  std::vector<std::string> paths;
  for (const char* name : {"instance.txt", "instance.json", "jobs.csv", "matrix.csv", "sacct.txt"})
    paths.push_back(std::string(UNIGA_EXAMPLES "/") + name);
  for (const char* name : {"order.json", "order.csv", "vallada-ruiz.txt", "changeover-matrix.csv",
                           "changeover-rows.csv", "breaks.csv", "breaks-by-day.csv", "plan.json"})
    paths.push_back(std::string(UNIGA_SEEDS "/") + name);
  for (const std::string& path : paths) {
    const std::string example = read_file(path);
    for (int trial = 0; trial < 300; ++trial) {
      std::string text = example;
      for (int edit = 0; edit <= trial % 4; ++edit) {
        text.replace(random.below(text.size()), random.below(6), 1, noise[random.below(noise.size())]);
      }
      CAPTURE(text);
      REQUIRE_NOTHROW(
          LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(text.data()), text.size()));
    }
  }
}
