uniga_add_part(support SOURCES files.cpp text.cpp text_table.cpp LIBRARIES fmt::fmt)
