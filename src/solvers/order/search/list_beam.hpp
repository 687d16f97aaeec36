#pragma once

#include "solvers/order/search/order_floor.hpp"
#include "support/effort.hpp"

namespace uniga {

/// The most machines that share one list.
constexpr std::size_t kListMachines = 4;

/// Whether a job may always take the machine that is free first, and loses nothing by it. The machines must
/// be alike, with no set-ups, no breaks, no commitments and no rules that tie jobs to each other. They must
/// also have few enough jobs for a search with that much work.
bool suits_list_beam(const OrderFloor& floor, std::span<const Machine> machines, Work work);

/// Lowers the tardiness of machines that suit it, or leaves them as they are. It takes about all of `effort`.
void search_list_beam(OrderFloor& floor, std::span<const Machine> machines, const Effort& effort);

}  // namespace uniga
