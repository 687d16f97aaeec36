uniga_add_part(support SOURCES calendar.cpp cores.cpp files.cpp kernels.cpp text.cpp text_table.cpp LIBRARIES fmt::fmt)

if(TARGET PkgConfig::MINIZIP)
  target_sources(uniga_support PRIVATE zip.cpp)
  target_link_libraries(uniga_support PRIVATE PkgConfig::MINIZIP)
else()
  target_sources(uniga_support PRIVATE no_zip.cpp)
endif()
