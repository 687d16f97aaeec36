uniga_add_part(order
  SOURCES
    order_landscape.cpp order_problem.cpp
  USES order_bounds)
