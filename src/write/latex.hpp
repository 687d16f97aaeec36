#pragma once

#include "report/exhibits.hpp"

namespace uniga {

/// A whole document with the tables, which needs nothing beyond a basic installation of LaTeX.
std::string latex_document(const std::vector<Exhibits::CaptionedTable>& tables);

}  // namespace uniga
