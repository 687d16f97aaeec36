#include "report/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "report/html.hpp"
#include "support/text.hpp"

namespace uniga::report {
namespace {

// The colours are Okabe and Ito's palette for the colour-blind, without its yellow. The three lists have
// coprime lengths, so it takes many series before a whole pen repeats.
constexpr auto kColours = std::to_array<std::string_view>(
    {kBlue, "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"});
constexpr auto kDashes = std::to_array<std::string_view>({"none", "9 3", "2 3", "9 3 2 3", "5 2"});
constexpr std::array kShapes = {Shape::circle,  Shape::square, Shape::triangle,
                                Shape::diamond, Shape::wedge,  Shape::cross};

/// Each outline lies around the origin, and has about the area of a unit circle.
std::string_view outline(Shape shape) {
  switch (shape) {
    case Shape::square:
      return "M-.9-.9H.9V.9H-.9Z";
    case Shape::triangle:
      return "M0-1.25L1.2 .9H-1.2Z";
    case Shape::diamond:
      return "M0-1.25L1.25 0 0 1.25-1.25 0Z";
    case Shape::wedge:
      return "M0 1.25L1.2-.9H-1.2Z";
    case Shape::cross:
      return "M-.4-1.2H.4V-.4H1.2V.4H.4V1.2H-.4V.4H-1.2V-.4H-.4Z";
    default:
      return "M-1 0A1 1 0 0 0 1 0A1 1 0 0 0-1 0";
  }
}

/// Estimates a character's width in ems from its first byte; the other bytes count as 0. The reader's font is
/// unknown, so the widths suit the widest ordinary ones, DejaVu Sans and Verdana. Those of digits suit bold
/// type too.
double glyph_width(char c) {
  const auto byte = static_cast<unsigned char>(c);
  if (byte >= 0xE0) return byte >= 0xF0 ? 1.35 : 1.05;
  if (byte >= 0x80) return byte >= 0xC0 ? 0.8 : 0;
  if (std::string_view("ijlftrI .,:;!|/()[]-'").find(c) != kNowhere) return 0.45;
  if (std::string_view("mwMW@%").find(c) != kNowhere) return 1.08;
  if (is_digit(c)) return 0.72;
  return c >= 'a' && c <= 'z' ? 0.66 : 0.85;
}

std::string close_element(std::string_view tag, std::string_view tooltip) {
  return tooltip.empty() ? "/>" : fmt::format("><title>{}</title></{}>", escape(tooltip), tag);
}

}  // namespace

Pen series_pen(std::size_t series) {
  return {kColours[series % kColours.size()], 2, kDashes[series % kDashes.size()],
          kShapes[series % kShapes.size()]};
}

double text_width(std::string_view text) {
  constexpr double kFontSize = 12;
  double ems = 0;
  for (const char c : text) ems += glyph_width(c);
  return ems * kFontSize;
}

std::string fit_text(std::string_view text, double width) {
  // No glyph is narrower than 3 units, so a longer text need not be measured.
  for (auto characters = std::min(text.size(), static_cast<std::size_t>(std::max(0.0, width) / 3));
       characters > 0; --characters) {
    std::string fitted = shorten(text, characters);
    if (text_width(fitted) <= width) return characters > 3 || fitted == text ? fitted : "";
  }
  return "";
}

void Svg::rect(Box box, std::string_view fill, std::string_view tooltip, std::string_view style) {
  body_ +=
      fmt::format("<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='{:.1f}' fill='{}'{}{}\n", box.left,
                  box.top, box.right - box.left, box.bottom - box.top, fill,
                  style.empty() ? "" : fmt::format(" class='{}'", style), close_element("rect", tooltip));
}

void Svg::line(const std::vector<Point>& points, const Pen& pen) {
  body_ += "<polyline points='";
  for (const Point& point : points) body_ += fmt::format("{:.1f},{:.1f} ", point.x, point.y);
  body_ += fmt::format("' fill='none' stroke='{}' stroke-width='{:.1f}' stroke-dasharray='{}'/>\n",
                       pen.colour, pen.width, pen.dashes);
}

void Svg::marker(Point centre, const Pen& pen, double radius, std::string_view tooltip) {
  if (pen.shape == Shape::none) return;
  body_ +=
      fmt::format("<path transform='translate({:.1f} {:.1f}) scale({:.1f})' d='{}' fill='{}'{}\n", centre.x,
                  centre.y, radius, outline(pen.shape), pen.colour, close_element("path", tooltip));
}

void Svg::text(Point at, std::string_view text, std::string_view style) {
  if (text.empty()) return;
  body_ +=
      fmt::format("<text x='{:.1f}' y='{:.1f}' class='{}'>{}</text>\n", at.x, at.y + 4, style, escape(text));
}

void Svg::upright_text(Point centre, std::string_view text, std::string_view style) {
  body_ += fmt::format("<text transform='translate({:.1f} {:.1f}) rotate(-90)' y='4' class='{}'>{}</text>\n",
                       centre.x, centre.y, style, escape(text));
}

double Svg::legend(Point start, const std::vector<LegendEntry>& entries) {
  constexpr double kSample = 32;
  constexpr double kLine = 19;
  double column = 0;
  for (const LegendEntry& entry : entries) column = std::max(column, kSample + 22 + text_width(entry.text));
  Point at = start;
  for (const LegendEntry& entry : entries) {
    if (at.x > start.x && at.x + column - 16 > kWidth) at = {start.x, at.y + kLine};
    line({at, {at.x + kSample, at.y}}, entry.pen);
    marker({at.x + kSample / 2, at.y}, entry.pen);
    text({at.x + kSample + 6, at.y}, entry.text);
    at.x += column;
  }
  return at.y + kLine;
}

VariantLabel::VariantLabel(std::string_view variant) {
  constexpr double kMostWidth = 250;
  while (!variant.empty()) {
    const std::string part(variant.substr(0, variant.find(':', 1)));
    variant.remove_prefix(part.size());
    if (lines.empty() || text_width(lines.back() + part) > kMostWidth) lines.emplace_back();
    lines.back() += fit_text(part, kMostWidth);
    width = std::max(width, text_width(lines.back()));
  }
}

double VariantLabel::height() const { return 13 * static_cast<double>(lines.size()); }

void VariantLabel::draw(Svg& svg, Point at, std::string_view style) const {
  const double line = height() / static_cast<double>(lines.size());
  at.y -= (height() + line) / 2;
  for (const std::string& text : lines) svg.text({at.x, at.y += line}, text, style);
}

std::string Svg::finish(double height, std::string_view description) const {
  const std::string size = width_ == kWidth ? "" : fmt::format(" style='width: {:.0f}px'", width_);
  return fmt::format("<svg viewBox='0 0 {:.0f} {:.0f}'{} role='img' aria-label='{}'>\n{}</svg>", width_,
                     height, size, escape(description), body_);
}

}  // namespace uniga::report
