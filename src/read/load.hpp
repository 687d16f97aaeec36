#pragma once

// The steps that files and a program's own data share on their way to an instance.

#include <memory>

#include "read/reader.hpp"
#include "read/workbook/sheet_choice.hpp"

namespace uniga::reading {

/// Machines that come from another place than the jobs.
struct GivenMachines {
  Listing machines;
  std::unique_ptr<Document> document;  ///< The columns of their rules refer to it.
  OrderSheets order = {};              ///< Of the workbook that --machines names.
};

/// The document with the flags that hold for jobs and machines alike.
Input input_of(Document& document, const ReadOptions& options);

/// The machines of --machines and --speeds, which may be none.
GivenMachines flagged_machines(const ReadOptions& options);

/// Applies the flags that work on any format, settles the uncertainty and the rules, and collects the notes.
LoadedInstance load_content(Content content, std::string_view format, Document& document, GivenMachines given,
                            const ReadOptions& options);

}  // namespace uniga::reading
