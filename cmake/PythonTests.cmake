find_package(Python3 3.10 QUIET COMPONENTS Interpreter)

# A unittest script, which exits with 77 to skip. It finds the build in UNIGA_BUILD_DIR and CMake in UNIGA_CMAKE,
# and starts ranks with UNIGA_MPIEXEC. WRAPPER goes before the command. PYTHON is another interpreter.
# Other arguments are test properties.
function(uniga_add_python_test name script)
  cmake_parse_arguments(TEST "" "WRAPPER;PYTHON" "" ${ARGN})
  if(NOT TEST_PYTHON)
    set(TEST_PYTHON ${Python3_EXECUTABLE})
  endif()
  add_test(NAME ${name} COMMAND ${TEST_WRAPPER} ${TEST_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set(environment UNIGA_BUILD_DIR=${PROJECT_BINARY_DIR} UNIGA_CMAKE=${CMAKE_COMMAND}
                  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/common:${PROJECT_BINARY_DIR}/python
                  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=^tcp,ofi
                  UNIGA_MPIEXEC=${MPIEXEC_EXECUTABLE} OMPI_MCA_rmaps_base_oversubscribe=1
                  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300 ENVIRONMENT "${environment}"
                                          ${TEST_UNPARSED_ARGUMENTS})
endfunction()
