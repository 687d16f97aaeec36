uniga_add_part(order_bounds
  SOURCES
    exact_order.cpp
    first_bound.cpp
    heaviest_sequences.cpp
    jobs_alone.cpp
    least_setups.cpp
    order_proof.cpp
    sequence_cover.cpp
    sequence_graph.cpp
    sequence_pool.cpp
    sequence_proof.cpp
    sequence_weights.cpp
    subset_orders.cpp
    tardiness_paths.cpp
    tardiness_proof.cpp
    twin_machines.cpp
  USES rules)
