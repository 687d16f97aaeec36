uniga_add_part(generate SOURCES generate.cpp generate_file.cpp USES read LIBRARIES fmt::fmt)
