#include "solvers/make_problem.hpp"

#include "problem/order.hpp"
#include "solvers/lot_problem.hpp"
#include "solvers/order/order_problem.hpp"
#include "solvers/rules/bounds/price_bound.hpp"
#include "solvers/uniform/bounds/easy_bound.hpp"
#include "solvers/uniform/uniform_problem.hpp"

namespace uniga {

std::unique_ptr<Problem> make_problem(const Instance& instance, const Options& options,
                                      const Naming& naming) {
  if (searches_order(instance, options.objective))
    return make_order_problem(instance, options.objective, naming);
  if (!instance.rules().binds() && !options.objective.is_sampled()) return make_uniform_problem(instance);
  return make_lot_problem(instance, options, naming);
}

std::optional<BreedingDefaults> breeding_defaults(const Instance& instance, Objective objective,
                                                  std::uint32_t islands) {
  return searches_order(instance, objective) ? order_breeding_defaults(instance, objective, islands)
                                             : std::nullopt;
}

LowerBound easy_bound(const Instance& instance) {
  Meter meter;
  if (!has_only_lots(instance.rules())) return easy_bound(Shop(instance), meter);
  const Instance merged = Lots(instance).merged(instance);
  return easy_bound(Model(merged), meter);
}

}  // namespace uniga
