uniga_add_tests(read SOURCES data_test.cpp fuzz_target.cpp misread_test.cpp read_test.cpp rules_test.cpp table_test.cpp text_test.cpp
                     dates_test.cpp order_test.cpp packed_test.cpp reports_test.cpp rounding_test.cpp uncertainty_test.cpp
                     warnings_test.cpp
                LIBRARIES uniga_read fmt::fmt)
if(TARGET PkgConfig::MINIZIP)
  target_sources(test_read PRIVATE planner_workbook_test.cpp)
endif()
target_compile_definitions(test_read PRIVATE UNIGA_EXAMPLES="${PROJECT_SOURCE_DIR}/examples"
                                             UNIGA_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/seeds")
