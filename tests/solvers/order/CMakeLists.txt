uniga_add_tests(order_search
  SOURCES
    arc_search_test.cpp
    order_moves_test.cpp
    order_search_test.cpp
  LIBRARIES uniga_test_network)
