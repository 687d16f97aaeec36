#include "cli/program.hpp"
#include "common/catch.hpp"

using namespace uniga;

namespace {

struct Table {
  std::string file;
  std::uint32_t count = 4;
  std::optional<double> limit;
  Mutation mutation = Mutation::swap;
  bool loud = false;
  bool checked = true;
  std::vector<std::string> items = {"a"};
  std::vector<std::string> outputs;
  std::vector<Setting> config;

  Program program() {
    const Flag from{
        .name = "from", .value_name = "FILE", .help = "", .expand = [this](auto&) { return config; }};
    return {.name = "tool",
            .summary = "does things",
            .description = "",
            .operands = {{"FILE", &file}},
            .groups = {{"Flags",
                        {number_flag("count", "N", "How many.", count, 1),
                         with_letter('l', number_flag("limit", "S", "How long.", limit)),
                         choice_flag("mutation", "", mutation), toggle_flag("loud", "", loud),
                         toggle_flag("checked", "", checked), list_flag("items", "A,B", "", items),
                         repeated_flag("output", "FILE", "", outputs), from}}},
            .examples = {}};
  }

  /// The error, if any.
  std::string parse(const std::vector<const char*>& words) {
    try {
      parse_arguments(program(), words);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  }
};

}  // namespace

TEST_CASE("Flags set their variables, in any order and form") {
  Table table;
  REQUIRE(table
              .parse({"--count=7", "--count", "1e3", "--loud", "-", "-l0,5", "--mutation", "Reassign",
                      "--no-checked", "--items", "B, c", "--output", "-", "--output", "x"})
              .empty());
  CHECK(table.file == "-");
  CHECK(table.count == 1000);
  CHECK(table.limit == 0.5);
  CHECK(table.mutation == Mutation::reassign);
  CHECK((table.loud && !table.checked));
  CHECK(table.items == std::vector<std::string>{"b", "c"});
  CHECK(table.outputs == std::vector<std::string>{"-", "x"});
}

TEST_CASE("The command line beats a config, wherever it is named") {
  Table table;
  table.config = {{"count", "9", ""},
                  {"limit", "2", ""},
                  {"loud", "", ""},
                  {"output", "a", ""},
                  {"no-checked", "Yes", ""}};
  REQUIRE(table.parse({"--count", "5", "--no-loud", "--output", "b", "--from", "c", "f"}).empty());
  CHECK(table.count == 5);
  CHECK(table.limit == 2);
  CHECK((!table.loud && !table.checked));
  CHECK(table.outputs == std::vector<std::string>{"b"});
}

TEST_CASE("Errors name the flag, the value and the way out") {
  Table table;
  CHECK(table.parse({"f", "--count", "-1"}) ==
        "--count must be a whole number from 1 to 4294967295, not '-1'");
  CHECK(table.parse({"f", "--count", "4294967296"}).starts_with("--count must be"));
  CHECK(table.parse({"f", "--count", "1.5"}).starts_with("--count must be"));
  CHECK(table.parse({"f", "--limit", "nan"}) == "--limit must be a number from 0 up, not 'nan'");
  CHECK(table.parse({"f", "--limit", "1,000"}).starts_with("--limit must be"));
  CHECK(table.parse({"f", "--mutation", "x"}) == "--mutation must be one of swap, reassign, not 'x'");
  CHECK(table.parse({"f", "--cou", "1"}) == "unknown flag --cou; did you mean --count?");
  CHECK(table.parse({"f", "--output", "--loud"}).find("--output") != std::string::npos);
  CHECK(table.parse({"f", "--count"}).find("--count") != std::string::npos);
  CHECK(table.parse({}) == "no FILE given; see tool --help");
  CHECK(table.parse({"f", "g"}) == "unexpected argument 'g'; see tool --help");
  table.config = {{"limt", "2", "c, line 3: limt"}};
  CHECK(table.parse({"f", "--from", "c"}) == "c, line 3: limt is not a known key; did you mean limit?");
}

TEST_CASE("The help shows the defaults that the variables hold") {
  Table table;
  table.count = 17;
  const std::string help = requested_text(table.program(), std::vector{"--wrong", "--help"}).value_or("");
  CHECK(help.find("How many. Default: 17.") != std::string::npos);
  CHECK(help.find("--no-checked") != std::string::npos);
  CHECK(!requested_text(table.program(), std::vector{"--", "--help"}));
}
