uniga_add_part(verify COLD SOURCES bound_claims.cpp claims.cpp schedule_claims.cpp verify.cpp
  USES drivers LIBRARIES Boost::headers fmt::fmt)
