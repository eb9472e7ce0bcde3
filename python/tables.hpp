#pragma once

#include <pybind11/pybind11.h>

#include "engine/routing/metrics/matrix_metric.hpp"
#include "io/text/source.hpp"

// These functions turn Python's data into what the readers take, without a loop in Python. They need the GIL,
// and throw InputError.
namespace minlat::python {

// `columns` maps each name to a buffer of doubles or to a list. None and NaN are empty cells, and a cell that
// is a list is joined by "|", or by commas if it lists jobs. Errors count the header as line 1.
Source table_of(const std::string& name, const pybind11::dict& columns);

// `rows` is a square buffer of doubles, or a list of lists. Infinity and None say that there is no way.
MatrixMetric matrix_of(const pybind11::object& rows);

}  // namespace minlat::python
