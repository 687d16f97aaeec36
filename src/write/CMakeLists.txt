uniga_add_part(write SOURCES json_writer.cpp result_json.cpp schedule_csv.cpp USES read stats LIBRARIES fmt::fmt)
