if(Python3_FOUND)
  uniga_add_python_test(reports report_test.py)
endif()
