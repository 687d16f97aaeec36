uniga_add_part(order
  SOURCES
    annealing_landscape.cpp order_landscape.cpp order_problem.cpp order_shop.cpp
    arcs/arc_annealer.cpp arcs/arc_costs.cpp arcs/arc_landscape.cpp arcs/piece_moves.cpp arcs/tour_repair.cpp
    arcs/tours.cpp arcs/worm.cpp
    homes/fewer_moves.cpp homes/move_budget.cpp homes/rebalancing.cpp
    search/annealer.cpp search/chain_search.cpp search/exchange.cpp search/insertion.cpp search/lane.cpp
    search/order_floor.cpp search/descent.cpp search/focus.cpp search/gap_scan.cpp
    search/kicks.cpp search/list_beam.cpp search/list_guide.cpp
  USES order_bounds)
