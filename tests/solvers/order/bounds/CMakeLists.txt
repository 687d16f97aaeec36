uniga_add_tests(order_bounds
  SOURCES
    cross_check_test.cpp
    exact_order_test.cpp
    first_bound_test.cpp
    sequence_proof_test.cpp
    tardiness_paths_test.cpp
  LIBRARIES uniga_solvers uniga_drivers)
