uniga_add_part(islands
  SOURCES asynchronous.cpp complete_options.cpp elite.cpp gather.cpp improvements.cpp island_runner.cpp
          lockstep.cpp migration.cpp news.cpp plan.cpp problems/uniform.cpp publisher.cpp rank.cpp relay.cpp run.cpp
          topology.cpp
  USES bounds ga checkpoint)

if(UNIGA_WITH_MPI)
  target_sources(uniga_islands PRIVATE solve_mpi.cpp)
endif()
