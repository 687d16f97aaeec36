uniga_add_part(read
  SOURCES
    assemble.cpp machine_finder.cpp parse_time.cpp read.cpp reader.cpp rule_columns.cpp scaling.cpp
    time_unit.cpp uncertainty.cpp
    data/load_data.cpp data/row_scan.cpp
    json/json.cpp json/json_rules.cpp json/json_scan.cpp json/json_setups.cpp
    order/breaks.cpp order/changeovers.cpp order/families.cpp order/family_checks.cpp order/grid.cpp order/grid_columns.cpp
    order/moments.cpp order/order_files.cpp order/order_reader.cpp order/order_times.cpp
    order/shifts.cpp order/stoppages.cpp
    reports/case_times.cpp reports/input_files.cpp reports/junit.cpp reports/junit_scan.cpp reports/listed_groups.cpp
    reports/logs.cpp reports/test_list.cpp reports/test_names.cpp reports/test_suite.cpp
    stored/plan_sheet.cpp stored/stored_proof.cpp stored/stored_result.cpp
    tables/column_times.cpp tables/doubts.cpp tables/headers.cpp tables/kept_columns.cpp tables/layout.cpp
    tables/matrix.cpp tables/measure.cpp tables/records.cpp tables/rows.cpp tables/sample.cpp tables/speed_fit.cpp
    tables/table.cpp tables/totals.cpp
    text/bare_numbers.cpp text/document.cpp text/duration.cpp text/foreign.cpp text/gzip.cpp text/gzip_size.cpp text/ini.cpp
    text/native.cpp text/number.cpp text/number_list.cpp text/shape.cpp text/vallada_ruiz.cpp
    text/words.cpp text/xml.cpp
    workbook/cell_format.cpp workbook/escapes.cpp workbook/sheet.cpp workbook/sheet_choice.cpp workbook/workbook.cpp
  USES problem LIBRARIES fmt::fmt nlohmann_json::nlohmann_json EXPAT::EXPAT ZLIB::ZLIB)
