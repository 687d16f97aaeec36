uniga_add_part(write
  SOURCES export.cpp json_writer.cpp latex.cpp plan_summary.cpp proof_file.cpp result_json.cpp save.cpp
          schedule_csv.cpp schedule_rows.cpp schedule_table.cpp schedule_xlsx.cpp search_json.cpp sheet_names.cpp
          study_data.cpp summary.cpp workbook_writer.cpp
  USES report LIBRARIES fmt::fmt)
