#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace uniga::report {

inline constexpr double kWidth = 900;  ///< A chart that fits the page; at full size a unit is a pixel.
inline constexpr std::string_view kInk = "#1b1f24";
inline constexpr std::string_view kGrey = "#7b838d";
inline constexpr std::string_view kFaint = "#e4e7eb";
inline constexpr std::string_view kBlue = "#0072b2";
inline constexpr std::string_view kPaleBlue = "#bcd9ee";

struct Point {
  double x = 0;
  double y = 0;
};

struct Box {
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;
};

enum class Shape { none, circle, square, triangle, diamond, wedge, cross };

/// How a series looks. Shape and dashes repeat what the colour says, for print and for the colour-blind.
struct Pen {
  std::string_view colour = kInk;
  double width = 1;
  std::string_view dashes = "none";
  Shape shape = Shape::none;
};

inline constexpr Pen kBoundPen{kInk, 1.5, "6 4"};
Pen series_pen(std::size_t series);

struct LegendEntry {
  std::string text;
  Pen pen;
};

/// Estimates the width at the charts' font size, and errs on the wide side.
double text_width(std::string_view text);
/// Shortens the text to `width`, or to nothing if hardly any of it would be left.
std::string fit_text(std::string_view text, double width);

/// An inline drawing. All text is escaped here.
class Svg {
 public:
  /// A drawing of the usual width shrinks with the page. Any other keeps its size.
  explicit Svg(double width = kWidth) : width_(width) {}

  double width() const { return width_; }
  /// `style` is a class of the style sheet.
  void rect(Box box, std::string_view fill, std::string_view tooltip = "", std::string_view style = "");
  void line(const std::vector<Point>& points, const Pen& pen);
  void marker(Point centre, const Pen& pen, double radius = 4, std::string_view tooltip = "");
  /// The text is centred on `at.y`. `style` holds classes of the style sheet: middle, end, muted, strong,
  /// small.
  void text(Point at, std::string_view text, std::string_view style = "");
  void upright_text(Point centre, std::string_view text, std::string_view style = "middle");
  /// The legend flows over as many rows as it needs. Returns where the next row would be.
  double legend(Point start, const std::vector<LegendEntry>& entries);
  void add(std::string_view markup) { body_ += markup; }

  std::string finish(double height, std::string_view description) const;

 private:
  double width_;
  std::string body_;
};

/// A variant's name, broken before a setting wherever a line would grow too long.
struct VariantLabel {
  std::vector<std::string> lines;
  double width = 0;

  explicit VariantLabel(std::string_view variant);
  double height() const;
  /// The lines are centred on `at.y`.
  void draw(Svg& svg, Point at, std::string_view style = "") const;
};

}  // namespace uniga::report
