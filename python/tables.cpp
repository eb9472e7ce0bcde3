#include "python/tables.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

#include "io/routing/read/sites.hpp"
#include "io/table/table_text.hpp"
#include "io/text/strings.hpp"

namespace minlat::python {
namespace {

namespace py = pybind11;

// These are the items of a list, or the numbers of a buffer of any strides.
class Items {
 public:
  Items(const py::handle& items, py::ssize_t dimensions) {
    if (py::isinstance<py::buffer>(items)) {
      py::buffer_info buffer = py::reinterpret_borrow<py::buffer>(items).request();
      if (buffer.format == "d" && buffer.ndim == dimensions) {
        buffer_ = std::move(buffer);
        return;
      }
    }
    list_ = py::list(py::reinterpret_borrow<py::object>(items));
  }

  bool is_buffer() const { return buffer_.ndim > 0; }
  std::size_t size(int axis = 0) const { return is_buffer() ? buffer_.shape[axis] : list_.size(); }
  py::object item(std::size_t index) const { return list_[index]; }
  double number(py::ssize_t row, py::ssize_t column = 0) const {
    double value = 0;
    std::memcpy(
        &value,
        static_cast<const char*>(buffer_.ptr) + row * buffer_.strides[0] + column * buffer_.strides.back(),
        sizeof value);
    return value;
  }

 private:
  py::buffer_info buffer_;
  py::list list_;
};

// The shortest text that reads back as the same number.
std::string cell_of(double number) { return std::isnan(number) ? "" : fmt::format("{}", number); }

// A list within a list is spelt as in JSON records.
std::string cell_of(const py::handle& value) {
  if (value.is_none()) return "";
  if (py::isinstance<py::float_>(value)) return cell_of(value.cast<double>());
  if (!py::isinstance<py::list>(value)) return py::str(value);
  std::string cell;
  for (const py::handle part : value) {
    const std::string text = cell_of(part);
    cell += (py::isinstance<py::list>(part) ? "[" + text + "]" : text) + "|";
  }
  return cell.substr(0, cell.empty() ? 0 : cell.size() - 1);
}

double entry_of(const py::handle& value, std::size_t row, std::size_t column) {
  if (value.is_none()) return no_way;
  const double entry = PyFloat_AsDouble(value.ptr());
  if (PyErr_Occurred() == nullptr) return entry;
  PyErr_Clear();
  throw InputError("matrix", fmt::format("the entry [{}][{}] is not a number", row, column));
}

}  // namespace

Source table_of(const std::string& name, const py::dict& columns) {
  TableText text(name, limits::file_bytes / 100);
  std::vector<Items> cells;
  for (const auto& [heading, column] : columns) {
    const std::string title = py::str(heading);
    text.set(cells.size(), title);
    if (cells.emplace_back(column, 1).size() != cells.front().size())
      throw InputError(name, fmt::format("the column {} has {} rows, but the first has {}", in_quotes(title),
                                         cells.back().size(), cells.front().size()));
  }
  if (cells.empty()) throw InputError(name, "there are no columns");
  text.end_row(1);
  for (std::size_t row = 0; row < cells.front().size(); ++row) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const Items& items = cells[column];
      const bool is_number = items.is_buffer() || py::isinstance<py::float_>(items.item(row));
      text.set(column, items.is_buffer() ? cell_of(items.number(row)) : cell_of(items.item(row)),
               is_number ? TableText::Kind::number : TableText::Kind::text);
    }
    text.end_row(row + 2);
  }
  Source source(name, "to be replaced");
  std::move(text).write_to(source);
  return source;
}

MatrixMetric matrix_of(const py::object& rows) {
  const Items all(rows, 2);
  const std::size_t size = all.size();
  if (size == 0 || size > limits::matrix_nodes)
    throw InputError("matrix",
                     fmt::format("it must have from 1 to {} rows, not {}", limits::matrix_nodes, size));
  MatrixMetric matrix{static_cast<Node>(size), {}};
  matrix.entries.reserve(size * size);
  for (std::size_t row = 0; row < size; ++row) {
    const Items own(all.is_buffer() ? py::list() : all.item(row), 1);
    if (const std::size_t columns = all.is_buffer() ? all.size(1) : own.size(); columns != size)
      throw InputError("matrix", fmt::format("it is not square: it has {} rows, and row {} has {} entries",
                                             size, row, columns));
    for (std::size_t column = 0; column < size; ++column) {
      const double entry = all.is_buffer()   ? all.number(row, column)
                           : own.is_buffer() ? own.number(column)
                                             : entry_of(own.item(column), row, column);
      if (row != column && !(entry >= 0))
        throw InputError("matrix", fmt::format("the entry [{}][{}] is {}; write inf where there is no way",
                                               row, column, entry));
      matrix.entries.push_back(row == column ? 0 : is_sentinel(entry) ? no_way : entry);
    }
  }
  return matrix;
}

}  // namespace minlat::python
