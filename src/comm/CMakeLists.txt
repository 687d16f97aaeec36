uniga_add_part(comm COLD
  SOURCES collectives.cpp gossip.cpp launch.cpp liveness.cpp threads.cpp transport.cpp watched_transport.cpp
  USES problem)
target_link_libraries(uniga_comm PUBLIC Boost::serialization Threads::Threads)

if(UNIGA_WITH_MPI)
  target_sources(uniga_comm PRIVATE mpi/mpi_transport.cpp mpi/session.cpp)
  # <uniga/mpi.hpp> includes <mpi.h>, whose C++ bindings would need another library.
  target_link_libraries(uniga_comm PUBLIC MPI::MPI_C)
  target_compile_definitions(uniga_comm PUBLIC OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
else()
  target_sources(uniga_comm PRIVATE no_mpi_session.cpp)
endif()
