uniga_add_part(search SOURCES greedy.cpp hole_index.cpp job_pool.cpp kernels.cpp local_search.cpp packing.cpp
                              pair_search.cpp partial_schedule.cpp pool_search.cpp quick_fill.cpp splitter.cpp
                              subset_fill.cpp tight_cover.cpp tight_fits.cpp
               shop/ejection_chain.cpp shop/lot_split.cpp shop/machine_prices.cpp shop/placement.cpp
  shop/core_knapsack.cpp shop/machine_fill.cpp shop/shop_search.cpp
  USES problem)
