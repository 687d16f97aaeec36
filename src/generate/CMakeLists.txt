uniga_add_part(generate SOURCES draw_order.cpp draw_rules.cpp generate.cpp generate_file.cpp shop_file.cpp
               USES read LIBRARIES fmt::fmt)
