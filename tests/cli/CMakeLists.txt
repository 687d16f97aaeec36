uniga_add_tests(option_table SOURCES option_table_test.cpp LIBRARIES uniga_cli)

if(Python3_FOUND)
  uniga_add_python_test(solver_cli solver_test.py)
  uniga_add_python_test(export export_test.py)
  uniga_add_python_test(programs programs_test.py)
  uniga_add_python_test(variants_cli variants_test.py)
endif()

# It needs openpyxl, which comes with the Python package's test environment.
if(UNIGA_BUILD_PYTHON)
  uniga_add_python_test(week week_test.py PYTHON ${Python_EXECUTABLE})
endif()
