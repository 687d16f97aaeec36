uniga_add_part(search SOURCES greedy.cpp hole_index.cpp job_pool.cpp kernels.cpp local_search.cpp packing.cpp partial_schedule.cpp
                              pair_search.cpp pool_search.cpp splitter.cpp  tight_cover.cpp
                              tight_fits.cpp
               USES problem)
