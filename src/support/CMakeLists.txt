uniga_add_part(support SOURCES cores.cpp files.cpp text.cpp text_table.cpp LIBRARIES fmt::fmt)
