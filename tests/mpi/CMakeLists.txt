if(NOT UNIGA_WITH_MPI)
  return()
endif()

# Run by mpirun_test.py.
add_executable(test_mpi_library library_caller.cpp)
uniga_configure(test_mpi_library)
target_link_libraries(test_mpi_library PRIVATE uniga_drivers)

if(Python3_FOUND)
  uniga_add_python_test(order_runs order_test.py)
  uniga_add_python_test(lost_rank lost_rank_test.py)
  foreach(name mpirun faults)
    uniga_add_python_test(${name} ${name}_test.py)
    uniga_add_python_test(${name}_open_mpi_5 ${name}_test.py WRAPPER ${CMAKE_CURRENT_SOURCE_DIR}/with-open-mpi-5)
  endforeach()
endif()
