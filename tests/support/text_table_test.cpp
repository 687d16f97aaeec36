#include "support/text_table.hpp"
#include "common/catch.hpp"

using namespace uniga;

TEST_CASE("counts and paragraphs stay short") {
  CHECK(count_text(9999) == "9999");
  CHECK(count_text(12'345) == "12.3k");
  CHECK(count_text(999'999) == "1M");
  CHECK(count_text(UINT64_MAX) == "18.4E");
  std::string words(120, 'x');
  words[60] = words[62] = words[101] = ' ';
  const std::string lines = paragraph_text(words);
  CHECK(lines.find('\n') == 62);
  CHECK(lines.find('\n', 63) == words.size());
}
