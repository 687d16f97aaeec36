#pragma once

#include <algorithm>

#include "problem/instance_record.hpp"
#include "uniga/read.hpp"
#include "uniga/result.hpp"

namespace uniga {

/// The instance that a result is about. For a deadline the reader may invent a machine for each job, and of
/// those only the ones in use count. Any other instance is passed through without a copy.
class MachinesInUse {
 public:
  MachinesInUse(const LoadedInstance& loaded, std::optional<std::uint32_t> used) : whole_(&loaded) {
    if (!loaded.machines_invented || !used || *used >= loaded.instance.machine_count()) return;
    LoadedInstance& part = part_.emplace(loaded);
    part.instance = on_first_machines(part.instance, std::max(*used, 1U));
    if (part.earlier) part.earlier->instance = on_first_machines(part.earlier->instance, std::max(*used, 1U));
  }
  MachinesInUse(const LoadedInstance& loaded, const Result& result)
      : MachinesInUse(loaded, result.machines ? std::optional(result.machines->used) : std::nullopt) {}

  const LoadedInstance& loaded() const { return part_ ? *part_ : *whole_; }
  /// Nothing if the result is about the whole instance.
  std::optional<LoadedInstance> part() && { return std::move(part_); }

 private:
  const LoadedInstance* whole_;
  std::optional<LoadedInstance> part_;
};

}  // namespace uniga
