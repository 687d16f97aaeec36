uniga_add_tests(verify SOURCES order_verify_test.cpp verify_test.cpp LIBRARIES uniga_verify uniga_write)
