uniga_add_tests(write SOURCES write_test.cpp LIBRARIES uniga_write)
