#include "bindings.hpp"
#include "uniga/bound.hpp"

NB_MODULE(_core, module) {  // NOLINT
  using namespace uniga;
  using namespace uniga::python;
  module.attr("version") = UNIGA_VERSION;
  module.attr("has_mpi") = UNIGA_WITH_MPI != 0;
  module.attr("has_lp") = has_lp_solver();
  const nb::exception<InputError> input_error(module, "InputError", PyExc_ValueError);
  const nb::exception<NoSchedule> no_schedule(module, "NoSchedule", PyExc_ValueError);
  bind_rows(module);
  bind_operators(module);
  bind_solution(module);
  bind_request(module);
  bind_study(module);
}
