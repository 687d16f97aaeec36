foreach(solver uniform rules risk order/bounds order)
  add_subdirectory(${solver})
endforeach()
