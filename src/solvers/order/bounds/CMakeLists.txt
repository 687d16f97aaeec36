uniga_add_part(order_bounds
  SOURCES
    first_bound.cpp
    jobs_alone.cpp
    least_setups.cpp
    order_proof.cpp
  USES rules)
