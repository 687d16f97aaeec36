uniga_add_part(write
  SOURCES json_writer.cpp proof_file.cpp result_json.cpp schedule_csv.cpp schedule_rows.cpp schedule_xlsx.cpp
  USES read stats LIBRARIES fmt::fmt)
