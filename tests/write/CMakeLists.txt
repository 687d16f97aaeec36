uniga_add_tests(write SOURCES plan_test.cpp result_json_test.cpp write_test.cpp LIBRARIES uniga_write)
