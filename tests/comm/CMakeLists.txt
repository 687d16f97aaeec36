uniga_add_tests(comm SOURCES archive_test.cpp launch_test.cpp threads_test.cpp LIBRARIES uniga_comm)
