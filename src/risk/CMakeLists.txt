uniga_add_part(risk SOURCES assessment.cpp factor.cpp risk_bound.cpp risk_search.cpp scenario_floor.cpp scenarios.cpp
                            segregation.cpp
               USES search LIBRARIES Boost::headers)
