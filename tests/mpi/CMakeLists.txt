# Run by mpirun_test.py.
add_executable(test_mpi_library library_caller.cpp)
uniga_configure(test_mpi_library)
target_link_libraries(test_mpi_library PRIVATE uniga_islands)

if(Python3_FOUND)
  uniga_add_python_test(mpirun mpirun_test.py)
  uniga_add_python_test(faults faults_test.py)
endif()
