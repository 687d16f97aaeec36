#include "read/order/grid.hpp"

#include <algorithm>

#include "read/order/grid_columns.hpp"
#include "read/tables/headers.hpp"

namespace uniga::reading {

std::optional<FromAndTo> find_from_and_to(const Grid& grid, std::string_view from_keys,
                                          std::string_view to_keys) {
  for (std::size_t row = 0; row < std::min(grid.rows(), kGridHeaderRows); ++row) {
    const std::optional<std::size_t> from = column_headed(grid, row, from_keys);
    const std::optional<std::size_t> to = column_headed(grid, row, to_keys);
    if (from && to) return FromAndTo{row, *from, *to};
  }
  return std::nullopt;
}

bool heads_machines(std::string_view header) {
  return is_among(stem_key(header),
                  "machine machines machinename machineid machineno line lines press station resource "
                  "workcenter workcentre maschine linie anlage");
}

}  // namespace uniga::reading
