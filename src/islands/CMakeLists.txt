uniga_add_part(islands
  SOURCES async_rank.cpp checkpoint.cpp checkpointer.cpp complete_options.cpp envelope.cpp improvements.cpp
          lockstep_rank.cpp news.cpp plan.cpp publisher.cpp rank.cpp ring.cpp run.cpp site.cpp solve_mpi.cpp
          standing.cpp validation.cpp
  USES bounds ga comm mpi)
