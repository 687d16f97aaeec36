uniga_add_part(bounds SOURCES attempt.cpp certificate.cpp configuration_lp.cpp counting.cpp easy_bound.cpp
                              knapsack.cpp lp_dive.cpp proof_state.cpp prover.cpp resumable.cpp search_by_job.cpp
                              search_by_machine.cpp subset_sums.cpp
               USES search LIBRARIES Boost::context)

if(TARGET PkgConfig::CLP)
  target_sources(uniga_bounds PRIVATE clp_program.cpp)
  target_link_libraries(uniga_bounds PRIVATE PkgConfig::CLP)
else()
  target_sources(uniga_bounds PRIVATE no_linear_program.cpp)
endif()
