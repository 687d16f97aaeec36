uniga_add_tests(generate SOURCES generate_test.cpp LIBRARIES uniga_generate)
