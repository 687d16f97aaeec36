uniga_add_tests(support SOURCES cores_test.cpp files_test.cpp text_table_test.cpp)
