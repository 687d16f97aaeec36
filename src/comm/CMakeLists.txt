uniga_add_part(comm SOURCES collectives.cpp launch.cpp transport.cpp USES support)
target_link_libraries(uniga_comm PUBLIC Boost::serialization)

add_subdirectory(mpi)
