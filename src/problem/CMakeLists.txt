uniga_add_part(problem
  SOURCES earlier_rounding.cpp fingerprint.cpp incumbent.cpp instance.cpp instance_record.cpp lots.cpp model.cpp
          objective.cpp order.cpp order_rules.cpp rules.cpp schedule_check.cpp shop.cpp spread.cpp standing.cpp target_grid.cpp timetable.cpp
          topology.cpp units.cpp unused_order.cpp variant_settings.cpp warnings.cpp
  USES support LIBRARIES Boost::headers fmt::fmt)
