uniga_add_part(ga SOURCES count_allocations.cpp cut_crossovers.cpp fitness.cpp gap_operators.cpp greedy_allocation.cpp
  island.cpp landscape_ga.cpp
                          machine_crossovers.cpp mutation.cpp memetic_ga.cpp paper_ga.cpp replacement.cpp variant.cpp
               USES search)
