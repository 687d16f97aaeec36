uniga_add_part(problem
  SOURCES fingerprint.cpp incumbent.cpp instance.cpp model.cpp schedule.cpp spread.cpp units.cpp
              
  USES support LIBRARIES Boost::headers fmt::fmt)
