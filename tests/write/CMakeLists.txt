uniga_add_tests(write SOURCES result_json_test.cpp write_test.cpp LIBRARIES uniga_write)
