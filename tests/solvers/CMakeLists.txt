foreach(solver uniform rules risk order/bounds)
  add_subdirectory(${solver})
endforeach()
