#include "read/json/json_setups.hpp"

#include "read/tables/headers.hpp"

namespace uniga::reading {

bool is_setups_key(const JsonEvent& member) {
  return !member.is_scalar() && stem_key(member.path.back()) == "setups";
}

void take_setups(std::vector<SetupGrid>& tables, const JsonEvent& event, std::size_t depth,
                 const Input& input) {
  if (event.kind == JsonEvent::Kind::end) return;
  const std::string& key = event.path.back();
  if (depth == 0) {
    const NumberStyle style{Mark::point, input.style.clock};
    tables.push_back({{input.document,
                       Grid::Origin::key,
                       shown(key),
                       {input.document, Quantity::time, style, LonePoint::decimal}}});
    const std::string time = "time" + key.substr(header_stem(key).size());
    tables.back().grid.add_row(std::to_array<std::string_view>({"from", "to", time}), event.line);
  }
  SetupGrid& table = tables.back();
  if (event.kind == JsonEvent::Kind::literal && event.text == "null") return;
  if (depth == 2 && event.is_scalar() && table.misshapen_line == 0) {
    const std::string_view from = event.path[event.path.size() - 2];
    table.grid.add_row(std::to_array({trim(from), trim(key), trim(event.text)}), event.line);
  } else if ((depth > 1 || event.kind != JsonEvent::Kind::object) && table.misshapen_line == 0) {
    table.misshapen_line = event.line;
  }
}

}  // namespace uniga::reading
