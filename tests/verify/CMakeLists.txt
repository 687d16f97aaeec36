uniga_add_tests(verify SOURCES verify_test.cpp LIBRARIES uniga_verify uniga_write)
