uniga_add_tests(support SOURCES files_test.cpp text_table_test.cpp)
