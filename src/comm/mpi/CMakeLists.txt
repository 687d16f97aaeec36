uniga_add_part(mpi COLD SOURCES mpi_transport.cpp session.cpp USES comm)
# <uniga/mpi.hpp> includes <mpi.h>, whose C++ bindings would need another library.
target_link_libraries(uniga_mpi PUBLIC MPI::MPI_C)
target_compile_definitions(uniga_mpi PUBLIC OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
