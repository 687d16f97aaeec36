uniga_add_part(write
  SOURCES json_writer.cpp proof_file.cpp result_json.cpp save.cpp schedule_csv.cpp schedule_rows.cpp schedule_xlsx.cpp
          search_json.cpp study_data.cpp summary.cpp
  USES report LIBRARIES fmt::fmt)
