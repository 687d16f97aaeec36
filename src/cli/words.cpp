#include "cli/words.hpp"

#include <algorithm>
#include <cctype>

#include "support/files.hpp"
#include "uniga/error.hpp"

namespace uniga {

OutputKind output_kind(const std::string& path) {
  std::string ending = path.substr(std::min(path.rfind('.'), path.size()));
  for (char& letter : ending) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (ending == ".csv") return OutputKind::csv;
  if (ending == ".xlsx") return OutputKind::xlsx;
  if (ending == ".html" || ending == ".htm") return OutputKind::html;
  if (ending == ".json" || is_stream(path)) return OutputKind::json;
  throw InputError("--output '" + path +
                   "' must end in .json, .csv, .xlsx or .html, or be - for JSON on standard output");
}

std::string shell_word(std::string_view word) {
  const auto plain = [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           std::string_view("-_./,=:+@").find(letter) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return std::string(word);
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return quoted + "'";
}

}  // namespace uniga
