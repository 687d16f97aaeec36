#pragma once

// The page around the charts. Parameters named `text` are escaped here; those named `markup` are not.

#include <string>
#include <string_view>
#include <vector>

#include "report/exhibits.hpp"
#include "stats/text.hpp"

namespace uniga::report {

/// Makes text safe between tags and in quoted attributes. Control characters become U+FFFD.
std::string escape(std::string_view text);

/// Cuts text to at most `characters` code points, the last of which is then an ellipsis.
std::string shorten(std::string_view text, std::size_t characters);

/// Rounds as rounded_text() does, and from 10,000 on puts commas between the thousands.
std::string number_text(double value, int digits);
std::string counted(std::uint64_t count, std::string_view noun);  ///< "1 job", "1,000 jobs"
std::string gap_text(double relative_gap);                        ///< "2.5%", "40 ppm"

struct Tile {
  std::string label;
  std::string value;
  std::string note;
  bool is_alarming = false;
};

/// One of the sizes at which a chart can be seen.
struct ZoomLevel {
  std::string name;
  std::string markup;
};

class Page {
 public:
  Page(std::string_view title, std::string_view subtitle);

  void heading(std::string_view text);
  void subheading(std::string_view text);
  void paragraph(std::string_view text);
  void warning(std::string_view text);
  void verdict(std::string_view text);
  void code(std::string_view text);
  void tiles(const std::vector<Tile>& tiles);
  /// Figures and tables are numbered in order. A chart is one Svg, and has its `name` among the exhibits.
  void figure(std::string_view name, std::string_view chart, std::string_view caption);
  /// A figure with buttons that choose among at most three levels. The first is shown at the start and in
  /// print, and the others scroll sideways. `legend` is markup, and no part of the exhibit.
  void zoomable_figure(std::string_view name, const std::vector<ZoomLevel>& levels, std::string_view legend,
                       std::string_view caption);
  /// `layout` is a class of the style sheet: "" for numbers, "list" for a table with names that may be long.
  void table(const Table& table, std::string_view caption, std::string_view layout = "");
  /// A table that is also among the exhibits.
  void statistics(const Table& table, std::string_view caption);
  /// A table in the layout "list" without a caption. Each row below the header has a class of the style
  /// sheet.
  void list(const Table& table, const std::vector<std::string_view>& row_styles);

  std::string finish() &&;
  Exhibits exhibits() &&;

 private:
  void element(std::string_view tag, std::string_view style, std::string_view text);
  void figure_element(std::string_view markup, std::string_view caption);

  std::string html_;
  Exhibits exhibits_;  ///< Its charts are still inline drawings.
  int figures_ = 0;
  int tables_ = 0;
};

}  // namespace uniga::report
