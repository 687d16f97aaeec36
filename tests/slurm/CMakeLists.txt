if(NOT (UNIGA_INSTALL AND UNIGA_WITH_MPI AND Python3_FOUND))
  return()
endif()

uniga_add_python_test(slurm jobs_test.py WRAPPER ${PROJECT_SOURCE_DIR}/scripts/with-slurm TIMEOUT 900
                      RESOURCE_LOCK install)
uniga_add_python_test(slurm_helpers helpers_test.py)
