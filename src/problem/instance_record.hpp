#pragma once

#include "uniga/instance.hpp"

namespace uniga {

/// An Instance that can be filled field by field: for messages, and for a part of another instance.
struct InstanceRecord {
  std::vector<Load> times;
  std::vector<Speed> speeds;
  Unit time_unit;
  Unit speed_unit;
  Rules rules = {};  ///< As Instance::rules() has them.

  static InstanceRecord of(const Instance& instance);
  /// It checks nothing and keeps the units, so a Time means the same in both instances.
  Instance to_instance() &&;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& times& speeds& time_unit& speed_unit& rules;
  }
};

/// The instance on some of its machines, which ascend. Nothing if a job may run on none of them.
std::optional<Instance> on_machines(const Instance& instance, std::span<const Machine> machines);
/// The same for the first few of machines that any job may run on.
Instance on_first_machines(const Instance& instance, std::size_t count);

}  // namespace uniga
