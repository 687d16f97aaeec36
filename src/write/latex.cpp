#include "write/latex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "support/text.hpp"

namespace uniga {
namespace {

constexpr std::size_t kRowsOnPage = 36;

/// The default fonts of LaTeX have the accented letters of Latin-1, but for eth and thorn. Any other
/// character would stop it, and so is written as its code point.
std::string latex_character(std::string_view bytes) {
  std::uint32_t point = static_cast<unsigned char>(bytes[0]) & (0x7FU >> bytes.size());
  for (const char byte : bytes.substr(1)) point = point << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
  const std::uint32_t lower_case = point | 0x20;
  const bool is_known = point >= 0xC0 && point <= 0xFF && lower_case != 0xF0 && lower_case != 0xFE;
  return is_known ? std::string(bytes) : fmt::format("U+{:04X}", point);
}

std::string latex_ascii(char c) {
  if (std::string_view("_%&#${}").find(c) != kNowhere) return {'\\', c};
  switch (c) {
    case '\\':
      return "\\textbackslash{}";
    case '~':
      return "\\textasciitilde{}";
    case '^':
      return "\\textasciicircum{}";
    case '<':
    case '>':
    case '|':
      return {'$', c, '$'};
    default:
      return {c < ' ' || c == '\x7f' ? ' ' : c};
  }
}

std::string latex_text(std::string_view text) {
  std::string latex;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (!is_ascii(c)) {
      const std::size_t length = utf8_length(text.substr(at));
      latex += length == 0 ? "?" : latex_character(text.substr(at, length));
      at += std::max<std::size_t>(length, 1) - 1;
    } else if (c == '-' && (at == 0 || text[at - 1] == ' ' || text[at - 1] == '[') && at + 1 < text.size() &&
               is_digit(text[at + 1])) {
      latex += "$-$";
    } else {
      // At the start of a row, '[' and '*' would be read as part of the line break before it.
      latex += (at == 0 && (c == '[' || c == '*') ? "{}" : "") + latex_ascii(c);
    }
  }
  return latex;
}

std::string latex_row(const std::vector<std::string>& cells) {
  std::string row;
  for (const std::string& cell : cells) row += (&cell == cells.data() ? "" : " & ") + latex_text(cell);
  return row + " \\\\\n";
}

std::string latex_table(const std::vector<std::string>& header,
                        std::span<const std::vector<std::string>> rows, const std::string& caption) {
  std::string body;
  for (const auto& row : rows) body += latex_row(row);
  // The box shrinks a table that is wider than the text, and leaves any other as it is.
  return fmt::format(R"(
\begin{{table}}[htbp]
\centering
\caption{{{}}}
\smallskip
\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%
\begin{{tabular}}{{l{}}}
\hline
{}\hline
{}\hline
\end{{tabular}}}}
\end{{table}}
)",
                     latex_text(caption), std::string(header.size() - 1, 'r'), latex_row(header), body);
}

}  // namespace

std::string latex_document(const std::vector<Exhibits::CaptionedTable>& tables) {
  std::string latex = "\\documentclass{article}\n\\usepackage{graphicx}\n\\begin{document}\n";
  if (tables.empty()) latex += "The run ended before there was anything to compare.\n";
  for (const auto& [cells, caption] : tables) {
    for (std::size_t first = 1; first < cells.size(); first += kRowsOnPage) {
      // LaTeX holds only a few dozen tables that wait for their page.
      if (first > 1) latex += "\\clearpage\n";
      latex += latex_table(cells.front(),
                           std::span(cells).subspan(first, std::min(kRowsOnPage, cells.size() - first)),
                           first == 1 ? caption : "Continued.");
    }
  }
  return latex + "\n\\end{document}\n";
}

}  // namespace uniga
