#pragma once

#include "problem/target_grid.hpp"
#include "uniga/instance.hpp"

namespace uniga {

/// The grid that has every whole load of every machine, as a set-up or a wait may end at any of them.
class LoadGrid : public TargetGrid {
 public:
  explicit LoadGrid(const Instance& instance) {
    std::vector<Line> lines;
    for (const Speed speed : instance.speeds()) lines.push_back({speed, 0});
    lay_out(std::move(lines), 1, kMaxTotalWork, 20 * instance.machine_count());
  }
};

}  // namespace uniga
