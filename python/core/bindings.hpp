#pragma once

// The parts of the module uniga._core, which python/uniga/_core.pyi describes.

#include <nanobind/nanobind.h>

namespace uniga::python {

namespace nb = nanobind;

/// Lets other Python threads run during a call.
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

void bind_rows(nb::module_& module);
void bind_operators(nb::module_& module);
void bind_request(nb::module_& module);
void bind_solution(nb::module_& module);
void bind_study(nb::module_& module);

}  // namespace uniga::python
