// Picks the output that a path asks for, and puts it there.

#include <algorithm>

#include "problem/machines_in_use.hpp"
#include "report/solve_report.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "uniga/write.hpp"
#include "write/schedule_csv.hpp"

namespace uniga {

std::string report_html(const LoadedInstance& loaded, const Result& result, const RunInputs& inputs) {
  return solve_report(MachinesInUse(loaded, result).loaded(), result, inputs.command);
}

OutputKind output_kind(const std::string& path) {
  const std::string ending = lower(path.substr(std::min(path.rfind('.'), path.size())));
  if (ending == ".csv") return OutputKind::csv;
  if (ending == ".xlsx") return OutputKind::xlsx;
  if (ending == ".html" || ending == ".htm") return OutputKind::html;
  if (ending == ".json" || is_stream(path)) return OutputKind::json;
  throw InputError("--output '" + path +
                   "' must end in .json, .csv, .xlsx or .html, or be - for JSON on standard output");
}

void save_result(const std::string& path, const LoadedInstance& loaded, const Result& result,
                 const RunInputs& inputs) {
  switch (output_kind(path)) {
    case OutputKind::json:
      return write_file(path, result_json(loaded, result, inputs));
    case OutputKind::csv: {
      OutputFile file(path);
      write_schedule_csv(loaded, result, [&](std::string_view piece) { file.write(piece); });
      return file.commit();
    }
    case OutputKind::xlsx:
      return write_file(path, schedule_xlsx(loaded, result));
    case OutputKind::html:
      return write_file(path, report_html(loaded, result, inputs));
  }
}

void save_proof(const std::string& path, const LoadedInstance& loaded, const Result& result) {
  write_file(path, proof_text(loaded, result));
}

}  // namespace uniga
