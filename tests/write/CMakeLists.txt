uniga_add_tests(write SOURCES latex_test.cpp plan_test.cpp result_json_test.cpp write_test.cpp LIBRARIES uniga_write)

# It needs openpyxl, which comes with the Python package's test environment.
if(UNIGA_BUILD_PYTHON)
  uniga_add_python_test(plan_workbook plan_workbook_test.py PYTHON ${Python_EXECUTABLE})
endif()
