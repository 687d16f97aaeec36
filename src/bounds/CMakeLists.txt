uniga_add_part(bounds
  SOURCES attempt.cpp certificate.cpp coarse_instance.cpp configuration_lp.cpp counting.cpp easy_bound.cpp knapsack.cpp lane.cpp lp_dive.cpp
          machine_count.cpp proof_state.cpp prover.cpp resumable.cpp search_by_job.cpp search_by_machine.cpp
          subset_sums.cpp team.cpp
          shop/assignment_lp.cpp shop/conflicts.cpp shop/lagrangian.cpp shop/pairing.cpp shop/price_bound.cpp
          shop/rule_search.cpp shop/shop_proof.cpp shop/shop_tree.cpp
          subsets/fills.cpp subsets/subset_list.cpp subsets/subset_search.cpp
          tree/branch_and_price.cpp tree/ledger.cpp tree/proof_tree.cpp tree/subproblem.cpp
  USES search LIBRARIES Boost::context)

if(TARGET PkgConfig::CLP)
  target_sources(uniga_bounds PRIVATE clp_program.cpp)
  target_link_libraries(uniga_bounds PRIVATE PkgConfig::CLP)
else()
  target_sources(uniga_bounds PRIVATE no_linear_program.cpp)
endif()
