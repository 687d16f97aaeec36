uniga_add_part(verify COLD SOURCES verify.cpp USES bounds read LIBRARIES fmt::fmt)
