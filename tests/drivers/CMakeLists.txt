uniga_add_tests(drivers SOURCES api_test.cpp deadline_test.cpp order_test.cpp replan_test.cpp LIBRARIES uniga_test_network uniga_verify)
