#include "report/html.hpp"

#include <fmt/format.h>

#include <cmath>

namespace uniga::report {
namespace {

// The policy forbids scripts and every request, whatever a name in the input holds.
constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 15px/1.45 Helvetica, Arial, "Liberation Sans", sans-serif; color: #1b1f24; background: #fff;
  max-width: 900px; margin: 28px auto; padding: 0 20px; overflow-wrap: anywhere;
  -webkit-print-color-adjust: exact; print-color-adjust: exact }
h1 { font-size: 25px; margin: 0 }
h2 { font-size: 18px; margin: 30px 0 10px; padding-bottom: 4px; border-bottom: 1px solid #d0d5db;
  break-after: avoid }
h3 { font-size: 15px; margin: 20px 0 4px; break-after: avoid }
p { margin: 8px 0 }
.subtitle { color: #525a64; margin: 2px 0 16px }
.verdict { border-left: 4px solid #0072b2; background: #f0f5f9; padding: 9px 14px; margin: 12px 0;
  break-inside: avoid }
.warning { border-left: 4px solid #d55e00; background: #fdf3e9; padding: 9px 14px; margin: 12px 0;
  break-inside: avoid }
.tiles { display: flex; flex-wrap: wrap; gap: 10px }
.tiles + .tiles { margin-top: 10px }
.tiles div { flex: 1 1 130px; border: 1px solid #d0d5db; border-radius: 5px; padding: 8px 12px }
.tiles span { display: block; font-size: 13px; color: #525a64 }
.tiles b { font-size: 22px }
figure { margin: 16px 0; overflow-x: auto }
figure.chart, figure.short, tr, pre { break-inside: avoid }
figcaption { font-size: 13px; color: #40474f; margin: 6px 0; break-after: avoid }
figure.chart figcaption { break-after: auto }
svg { display: block; width: 100%; height: auto; font-size: 12px }
.chart > label { font-size: 13px; margin-right: 14px; cursor: pointer }
.zoom { display: none; overflow-x: auto; margin-top: 6px }
input:nth-of-type(1):checked ~ .zoom:nth-of-type(1), input:nth-of-type(2):checked ~ .zoom:nth-of-type(2),
input:nth-of-type(3):checked ~ .zoom:nth-of-type(3) { display: grid }
.zoom svg { grid-area: 1 / 1 }
.zoom svg:first-child:not(:only-child) { position: sticky; left: 0; background: #fff }
.legend { font-size: 12px; margin: 4px 0 }
.legend span { display: inline-block; margin-right: 14px }
.legend i { display: inline-block; width: 14px; height: 11px; margin-right: 5px; border: 1px solid #4a525c;
  vertical-align: -2px }
table { border-collapse: collapse; width: 100%; font-size: 13px; font-variant-numeric: tabular-nums;
  border-top: 1.5px solid; border-bottom: 1.5px solid }
th { border-bottom: 1px solid; vertical-align: bottom }
th, td { padding: 3px 7px; text-align: right; overflow-wrap: normal }
td { white-space: nowrap; vertical-align: top }
tr > :first-child { text-align: left }
.statistics td:first-child { white-space: normal; overflow-wrap: anywhere; min-width: 9em }
.list th, .list td { text-align: left; white-space: nowrap; unicode-bidi: plaintext }
.list th, .list td:nth-child(-n+2) { white-space: normal }
.list td:nth-child(-n+2) { overflow-wrap: anywhere; min-width: 5em }
.list th:first-child { width: 28% }
.list tr.setup { color: #525a64; font-style: italic }
.list tr.late, .tiles .late b { color: #b3001b }
tbody tr:nth-child(even) { background: #f5f6f8 }
pre { font-size: 13px; background: #f5f6f8; padding: 10px 14px; white-space: pre-wrap; user-select: all }
pre span { display: inline-block }
@page { margin: 16mm }
@media print {
  body { margin: 0; padding: 0; max-width: none; font-size: 13px }
  figure, .zoom { overflow: visible }
  .chart > input, .chart > label, .zoom + .zoom { display: none !important }
  .zoom { display: block !important }
  table, figcaption, pre, .tiles span { font-size: 11px }
  .tiles b { font-size: 17px }
  th, td { padding: 2px 4px }
  td { white-space: normal }
}
)";

constexpr std::string_view kChartStyle = R"(
svg text { fill: #1b1f24; white-space: pre }
svg .jobs rect { stroke: #3d86b8; stroke-width: .7 }
svg .plan rect { stroke: #4a525c; stroke-width: .5 }
svg .jobs rect.plain, svg .plan rect.plain { stroke: none }
svg .small { font-size: 10px }
svg .jobs text, svg .plan text { pointer-events: none }
svg .middle { text-anchor: middle }
svg .end { text-anchor: end }
svg .muted { fill: #525a64 }
svg .strong { font-weight: bold }
)";

constexpr std::size_t kShortTableRows = 20;  // A table of up to so many rows is printed on one page.

std::string with_commas(std::string number) {
  const auto point = static_cast<std::ptrdiff_t>(std::min(number.find('.'), number.size()));
  for (auto place = point - 3; place > 0; place -= 3) number.insert(place, ",");
  return number;
}

std::string row_markup(const std::vector<std::string>& cells, std::string_view tag,
                       std::string_view style = "") {
  std::string markup = style.empty() ? "<tr>" : fmt::format("<tr class='{}'>", style);
  for (const std::string& cell : cells) markup += fmt::format("<{0}>{1}</{0}>", tag, escape(cell));
  return markup + "</tr>\n";
}

std::string table_markup(const Table& table, std::string_view layout,
                         const std::vector<std::string_view>& row_styles = {}) {
  std::string markup =
      fmt::format("<table class='{}'>\n<thead>{}</thead><tbody>", layout, row_markup(table.front(), "th"));
  for (std::size_t row = 1; row < table.size(); ++row)
    markup += row_markup(table[row], "td", row_styles.empty() ? "" : row_styles[row - 1]);
  return markup + "</tbody></table>";
}

/// Gives the text of Svg::finish() what the page gave it: a size, a font, a background and the styles.
std::string svg_document(std::string_view drawing) {
  const std::size_t attributes = drawing.find("viewBox");
  const std::size_t body = drawing.find('>');
  const std::size_t width = drawing.find("0 0 ") + 4;
  const std::size_t height = drawing.find(' ', width) + 1;
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' font-size='12' "
      "font-family='Helvetica, Arial, Liberation Sans, sans-serif' {}>\n<style>{}</style>\n"
      "<rect width='100%' height='100%' fill='#fff'/>{}\n",
      drawing.substr(width, height - 1 - width), drawing.substr(height, drawing.find('\'', height) - height),
      drawing.substr(attributes, body - attributes), kChartStyle, drawing.substr(body + 1));
}

}  // namespace

std::string escape(std::string_view text) {
  std::string markup;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      markup += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t') {
      markup += "\uFFFD";
    } else {
      markup += c;
    }
  }
  return markup;
}

std::string shorten(std::string_view text, std::size_t characters) {
  std::size_t seen = 0;
  std::size_t cut = 0;
  for (std::size_t byte = 0; byte < text.size(); ++byte) {
    if ((text[byte] & 0xC0) == 0x80) continue;
    if (seen++ == characters) return std::string(text.substr(0, cut)) + "…";
    cut = byte;
  }
  return std::string(text);
}

std::string number_text(double value, int digits) {
  const std::string text = rounded_text(value, digits);
  return value < 1e4 || text.find('e') != std::string::npos ? text : with_commas(text);
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(std::to_string(count)), noun, count == 1 ? "" : "s");
}

std::string gap_text(double relative_gap) {
  if (std::isinf(relative_gap)) return uniga::gap_text(relative_gap);
  const double size = std::abs(relative_gap);
  if (size > 0 && size < 0.99e-4) return fmt::format("{:.3g} ppm", relative_gap * 1e6);
  return size < 9 ? fmt::format("{:.3g}%", relative_gap * 100) : rounded_text(relative_gap * 100, 6) + "%";
}

Page::Page(std::string_view title, std::string_view subtitle) : html_(kHead) {
  html_ += fmt::format("{}</style>\n<title>{}</title></head><body>\n", kChartStyle, escape(title));
  element("h1", "", title);
  element("p", "subtitle", subtitle);
}

void Page::element(std::string_view tag, std::string_view style, std::string_view text) {
  html_ += fmt::format("<{0}{1}>{2}</{0}>\n", tag, style.empty() ? "" : fmt::format(" class='{}'", style),
                       escape(text));
}

void Page::heading(std::string_view text) { element("h2", "", text); }
void Page::subheading(std::string_view text) { element("h3", "", text); }
void Page::paragraph(std::string_view text) { element("p", "", text); }
void Page::warning(std::string_view text) { element("p", "warning", text); }
void Page::verdict(std::string_view text) { element("p", "verdict", text); }

// Each word gets a span, or lines would break after the dashes of a flag.
void Page::code(std::string_view text) {
  html_ += "<pre><span>";
  for (const char c : escape(text)) html_ += c == ' ' ? std::string("</span> <span>") : std::string(1, c);
  html_ += "</span></pre>\n";
}

void Page::tiles(const std::vector<Tile>& tiles) {
  html_ += "<div class='tiles'>";
  for (const Tile& tile : tiles) {
    html_ += fmt::format("<div{}><span>{}</span><b>{}</b><span>{}</span></div>",
                         tile.is_alarming ? " class='late'" : "", escape(tile.label), escape(tile.value),
                         escape(tile.note));
  }
  html_ += "</div>\n";
}

void Page::figure(std::string_view name, std::string_view chart, std::string_view caption) {
  exhibits_.charts.push_back({std::string(name), std::string(chart)});
  figure_element(chart, caption);
}

void Page::figure_element(std::string_view markup, std::string_view caption) {
  html_ += fmt::format("<figure class='chart'>{}<figcaption><b>Figure {}.</b> {}</figcaption></figure>\n",
                       markup, ++figures_, escape(caption));
}

// The style sheet shows the level whose radio button is checked, so no script is needed.
void Page::zoomable_figure(std::string_view name, const std::vector<ZoomLevel>& levels,
                           std::string_view legend, std::string_view caption) {
  exhibits_.charts.push_back({std::string(name), levels[0].markup});
  if (levels.size() == 1) return figure_element(levels[0].markup + std::string(legend), caption);
  std::string markup;
  for (std::size_t level = 0; level < levels.size(); ++level) {
    markup += fmt::format(
        "<input type='radio' name='zoom{0}' id='zoom{0}-{1}'{2}><label for='zoom{0}-{1}'>{3}</label>",
        figures_, level, level == 0 ? " checked" : "", escape(levels[level].name));
  }
  for (const ZoomLevel& level : levels) markup += "<div class='zoom'>" + level.markup + "</div>";
  figure_element(markup.append(legend), caption);
}

void Page::table(const Table& table, std::string_view caption, std::string_view layout) {
  html_ += fmt::format("<figure class='{}'><figcaption><b>Table {}.</b> {}</figcaption>{}</figure>\n",
                       table.size() <= kShortTableRows ? "short" : "long", ++tables_, escape(caption),
                       table_markup(table, layout));
}

void Page::statistics(const Table& table, std::string_view caption) {
  exhibits_.tables.push_back({table, std::string(caption)});
  this->table(table, caption, "statistics");
}

void Page::list(const Table& table, const std::vector<std::string_view>& row_styles) {
  html_ += table_markup(table, "list", row_styles) + '\n';
}

std::string Page::finish() && { return std::move(html_) + "</body></html>\n"; }

Exhibits Page::exhibits() && {
  for (Exhibits::Chart& chart : exhibits_.charts) chart.svg = svg_document(chart.svg);
  return std::move(exhibits_);
}

}  // namespace uniga::report
