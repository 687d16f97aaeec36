#pragma once

// The folder of --export: the data as CSV, each chart as an SVG file, and the tables as LaTeX.

#include <functional>

#include "stats/study.hpp"
#include "uniga/read.hpp"
#include "uniga/result.hpp"

namespace uniga {

using FileWriter = std::function<void(const std::string& path, const std::string& text)>;

/// Makes the folder if it is missing. Throws InputError if no file can be written there.
void prepare_export(const std::string& folder);

std::string replicates_path(const std::string& folder);

/// For a run with Options::compare.
void export_comparison(const std::string& folder, const LoadedInstance& loaded, const Result& result);
void export_study(const std::string& folder, const Study& study, const StudyAnalysis& analysis,
                  const FileWriter& write);

}  // namespace uniga
