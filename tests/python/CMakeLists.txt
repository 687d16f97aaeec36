# These need the packages of tests/requirements.txt.
if(NOT UNIGA_BUILD_PYTHON)
  return()
endif()

# The example of docs/operators.md, which python_operators runs.
add_executable(example_crossover ${PROJECT_SOURCE_DIR}/examples/library/crossover.cpp)
uniga_configure(example_crossover)
target_link_libraries(example_crossover PRIVATE uniga::uniga)

foreach(name data operators order package replan shards study workbook)
  uniga_add_python_test(python_${name} ${name}_test.py PYTHON ${Python_EXECUTABLE})
endforeach()
uniga_add_python_test(package_wheel wheel_test.py PYTHON ${Python_EXECUTABLE} LABELS package TIMEOUT 1800 RUN_SERIAL ON COST 900)
# Python cannot load a module that needs a sanitizer's runtime.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  set_tests_properties(python_data python_operators python_order python_package python_replan python_study
                       PROPERTIES DISABLED ON)
endif()
