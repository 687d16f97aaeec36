uniga_add_part(read
  SOURCES assemble.cpp bare_numbers.cpp column_times.cpp document.cpp duration.cpp foreign.cpp gzip.cpp headers.cpp
          ini.cpp input_files.cpp json.cpp json_rules.cpp json_scan.cpp junit.cpp layout.cpp logs.cpp
          machine_finder.cpp matrix.cpp native.cpp number.cpp number_list.cpp read.cpp reader.cpp records.cpp rows.cpp
          rule_columns.cpp sample.cpp shape.cpp speed_fit.cpp stored_proof.cpp stored_result.cpp table.cpp
          test_list.cpp test_suite.cpp totals.cpp uncertainty.cpp words.cpp xml.cpp
          workbook/cell_format.cpp workbook/sheet.cpp workbook/sheet_choice.cpp workbook/workbook.cpp
  USES problem LIBRARIES fmt::fmt nlohmann_json::nlohmann_json EXPAT::EXPAT ZLIB::ZLIB)
