uniga_add_part(problem
  SOURCES fingerprint.cpp instance.cpp model.cpp schedule.cpp units.cpp
  USES support LIBRARIES Boost::headers fmt::fmt)
