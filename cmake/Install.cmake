include(CMakePackageConfigHelpers)

# Libraries from a module or a user's prefix are still found after installing, without LD_LIBRARY_PATH.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set_target_properties(uniga ${UNIGA_PROGRAMS} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/uniga)
install(TARGETS uniga EXPORT uniga INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(UNIGA_WITH_MPI)
  install(DIRECTORY include/uniga TYPE INCLUDE)
else()
  install(DIRECTORY include/uniga TYPE INCLUDE PATTERN mpi.hpp EXCLUDE)
endif()
install(EXPORT uniga NAMESPACE uniga:: FILE uniga-config.cmake DESTINATION ${config_folder})
write_basic_package_version_file(uniga-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/uniga-config-version.cmake DESTINATION ${config_folder})
install(FILES LICENSE TYPE DOC RENAME copyright)

if(NOT UNIGA_BUILD_PROGRAMS)
  return()
endif()

# Not CMAKE_INSTALL_DATADIR: the programs look for ../share/uniga beside their own folder.
cmake_path(SET data_folder NORMALIZE ${CMAKE_INSTALL_BINDIR}/../share/uniga)
install(TARGETS ${UNIGA_PROGRAMS})
install(FILES slurm/uniga-slurm.sh TYPE BIN)
install(DIRECTORY configs examples slurm DESTINATION ${data_folder}
        PATTERN uniga-slurm.sh EXCLUDE PATTERN __pycache__ EXCLUDE)
install(FILES README.md CITATION.cff TYPE DOC)
install(DIRECTORY docs TYPE DOC)

# Each program prints its own man page and completion from its option table.
set(printed ${PROJECT_BINARY_DIR}/printed)
file(MAKE_DIRECTORY ${printed})
foreach(program ${UNIGA_PROGRAMS})
  add_custom_command(OUTPUT ${printed}/${program}.1 ${printed}/${program}.bash
                     COMMAND ${program} --print-man > ${printed}/${program}.1
                     COMMAND ${program} --print-completion > ${printed}/${program}.bash
                     DEPENDS ${program} VERBATIM)
  list(APPEND man_pages ${printed}/${program}.1)
  install(FILES ${printed}/${program}.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
add_custom_target(uniga_manuals ALL DEPENDS ${man_pages})
install(FILES ${man_pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
