uniga_add_tests(bounds SOURCES at_size_test.cpp bounds_test.cpp LIBRARIES uniga_bounds)
