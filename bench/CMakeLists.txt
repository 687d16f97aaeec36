# An executable bench/bench_<name> from <name>.cpp and the given libraries, run by `bench/run <name>`.
function(uniga_add_benchmark name)
  add_executable(bench_${name} ${name}.cpp)
  uniga_configure(bench_${name})
  target_link_libraries(bench_${name} PRIVATE ${ARGN})
  if(NOT UNIGA_BUILD_BENCHMARKS)
    set_target_properties(bench_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

uniga_add_benchmark(formats uniga_generate uniga_write fmt::fmt)
uniga_add_benchmark(kernels uniga_uniform fmt::fmt)
uniga_add_benchmark(polls uniga_drivers uniga_generate fmt::fmt)
target_include_directories(bench_polls PRIVATE ${PROJECT_SOURCE_DIR}/tests)
uniga_add_benchmark(simulate uniga_solver_cli Boost::context)

include(Peers.cmake)
