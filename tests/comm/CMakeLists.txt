uniga_add_tests(comm SOURCES launch_test.cpp LIBRARIES uniga_comm)
