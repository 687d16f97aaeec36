# In dependency order.
foreach(solver common uniform rules risk order/bounds order)
  add_subdirectory(${solver})
endforeach()

# What depends on which solver an instance needs.
uniga_add_part(solvers
  SOURCES
    certificate.cpp lot_problem.cpp make_problem.cpp
  USES risk order)
