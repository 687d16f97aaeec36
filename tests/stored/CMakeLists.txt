if(Python3_FOUND)
  uniga_add_python_test(stored_rounding rounding_test.py)
  uniga_add_python_test(stored_without_order without_order_test.py)
endif()
# Python cannot load a module that needs a sanitizer's runtime.
if(UNIGA_BUILD_PYTHON AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  uniga_add_python_test(python_stored python_test.py PYTHON ${Python_EXECUTABLE})
endif()
