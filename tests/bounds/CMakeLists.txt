uniga_add_tests(bounds SOURCES at_size_test.cpp bounds_test.cpp LIBRARIES uniga_bounds)
uniga_add_tests(team SOURCES team_test.cpp LIBRARIES uniga_test_network)

if(Python3_FOUND)
  uniga_add_python_test(proof_cli proof_cli_test.py)
endif()
