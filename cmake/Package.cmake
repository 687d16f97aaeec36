set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "the uniga-islands authors" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "Schedules jobs on uniform machines (Q||Cmax) with genetic algorithm islands over
MPI, and proves how far from optimal the schedule can be. Holds the programs,
the C++ library, presets and Slurm job scripts.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# No linked library reveals these: mpirun, and the Python that gathers a job array's results.
if(UNIGA_WITH_MPI)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS python3)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, libopenmpi-dev, slurm-client")
include(CPack)
