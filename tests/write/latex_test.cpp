#include "write/latex.hpp"

#include "common/catch.hpp"

using namespace uniga;

TEST_CASE("LaTeX gets no character that it would take for a command") {
  const auto row_of = [](const std::string& name, const std::string& number) {
    const std::string latex = latex_document({{{{"a", "b"}, {name, number}}, ""}});
    const std::string header = "a & b \\\\\n\\hline\n";
    const std::size_t start = latex.find(header) + header.size();
    return latex.substr(start, latex.find(" \\\\\n", start) - start);
  };
  CHECK(row_of("a_b%c&d#e$f{g}", "<1e-300") == R"(a\_b\%c\&d\#e\$f\{g\} & $<$1e-300)");
  CHECK(row_of("[\\~^", "-1 [-2, -0.5]") ==
        R"({}[\textbackslash{}\textasciitilde{}\textasciicircum{} & $-$1 [$-$2, $-$0.5])");
  CHECK(row_of("Müller þ 旋 \xff", "-") == "Müller U+00FE U+65CB ? & -");
}

TEST_CASE("a long table goes on in further tables, each with the header") {
  Table cells = {{"header"}};
  cells.resize(1 + 73, {"row"});
  const std::string latex = latex_document({{cells, "Caption."}});
  const auto count = [&](const std::string& text) {
    int found = 0;
    for (std::size_t at = 0; (at = latex.find(text, at)) != std::string::npos; ++at) ++found;
    return found;
  };
  CHECK(count("header \\\\") == 3);
  CHECK(count("row \\\\") == 73);
}
