uniga_add_tests(problem SOURCES order_test.cpp problem_test.cpp timetable_test.cpp)
