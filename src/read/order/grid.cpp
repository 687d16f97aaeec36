#include "read/order/grid.hpp"

#include <algorithm>

#include "read/tables/headers.hpp"

namespace uniga::reading {

std::optional<FromAndTo> find_from_and_to(const Grid& grid, std::string_view from_keys,
                                          std::string_view to_keys) {
  for (std::size_t row = 0; row < std::min(grid.rows(), kGridHeaderRows); ++row) {
    const auto headed = [&](std::string_view keys) {
      std::size_t column = 0;
      while (column < grid.width(row) && !is_among(stem_key(grid.cell(row, column)), keys)) ++column;
      return column;
    };
    const FromAndTo found{row, headed(from_keys), headed(to_keys)};
    if (std::max(found.from, found.to) < grid.width(row)) return found;
  }
  return std::nullopt;
}

bool heads_machines(std::string_view header) {
  return is_among(stem_key(header),
                  "machine machines machinename machineid machineno line lines press station resource "
                  "workcenter workcentre maschine linie anlage");
}

}  // namespace uniga::reading
