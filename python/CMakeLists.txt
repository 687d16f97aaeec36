find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(uniga_python NB_SUPPRESS_WARNINGS
                    core/keywords.cpp core/module.cpp core/operators.cpp core/request.cpp core/rows.cpp core/solution.cpp
                    core/study.cpp)
uniga_configure(uniga_python)
target_link_libraries(uniga_python PRIVATE uniga_solver_cli uniga_study_cli)
target_compile_definitions(uniga_python PRIVATE UNIGA_VERSION="${PROJECT_VERSION}" UNIGA_WITH_MPI=$<BOOL:${UNIGA_WITH_MPI}>)

# The build tree holds the package too, laid out as in the wheel.
set(package ${CMAKE_CURRENT_BINARY_DIR}/uniga)
set_target_properties(uniga_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS uniga/*.py uniga/*.pyi uniga/py.typed)
foreach(source ${sources} ${PROJECT_BINARY_DIR}/bin ${PROJECT_BINARY_DIR}/share)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()

if(SKBUILD)
  install(TARGETS uniga_python DESTINATION uniga)
  install(TARGETS ${UNIGA_PROGRAMS} DESTINATION uniga/bin)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/configs DESTINATION uniga/share/uniga)
endif()
