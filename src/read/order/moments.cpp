#include "read/order/moments.hpp"

#include "read/tables/column_times.hpp"

namespace uniga::reading {

std::vector<Number> Moments::read(const RuleColumn& column) const {
  RuleColumn amounts = column;
  for (RuleColumn::Cell& cell : amounts.cells) {
    if (cell.text.starts_with('-')) cell.text.erase(0, 1);
  }
  std::vector<Number> numbers = in_jobs_unit(amounts, jobs_);
  for (std::size_t place = 0; place < numbers.size(); ++place) {
    if (column.cells[place].text.starts_with('-')) numbers[place].digits *= -1;
  }
  return numbers;
}

}  // namespace uniga::reading
