#pragma once

#include <string>
#include <vector>

#include "support/text_table.hpp"

namespace uniga {

/// The charts of a report and its tables of statistics, for use outside of it.
struct Exhibits {
  struct Chart {
    std::string name;  ///< It names the file.
    std::string svg;   ///< A document that needs no style sheet.
  };
  struct CaptionedTable {
    Table cells;
    std::string caption;
  };

  std::vector<Chart> charts;
  std::vector<CaptionedTable> tables;
};

}  // namespace uniga
