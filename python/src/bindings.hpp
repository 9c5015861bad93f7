// What the files of the extension share. It speaks in vertex indices; the Python modules map those to the
// caller's own vertices.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <exception>

#include "archive.hpp"
#include "onetree/solution.hpp"

/// A point is a pair of floats.
template <>
struct nanobind::detail::type_caster<onetree::Point> {
  using Pair = std::pair<double, double>;
  NB_TYPE_CASTER(onetree::Point, const_name("tuple[float, float]"))

  bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    Pair pair;
    if (!try_cast(source, pair)) return false;
    value = {pair.first, pair.second};
    return true;
  }
  static handle from_cpp(const onetree::Point& point, rv_policy policy, cleanup_list* cleanup) noexcept {
    return make_caster<Pair>::from_cpp(Pair(point.x, point.y), policy, cleanup);
  }
};

namespace onetree::python {

namespace nb = nanobind;
using Path = std::filesystem::path;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

void bind_graphs(nb::module_& module);
void bind_specs(nb::module_& module);
void bind_trees(nb::module_& module);
void bind_parts(nb::module_& module);
void bind_results(nb::module_& module);
void bind_steps(nb::module_& module);
void bind_views(nb::module_& module);

/// Python's word for each flag.
Spelling python_spelling();

/// Seed, threads, time limit, and a progress callback or None.
using RunArguments = std::tuple<std::uint64_t, unsigned, double, nb::object>;

/// Options whose callback runs Python's signal handlers and the caller's callback. If one raises, the work is
/// told to stop and the exception is left in `raised`.
RunOptions interruptible_options(const RunArguments& arguments, std::exception_ptr& raised);

/// Returns `work(options)`, run without the GIL.
template <class Work>
auto run_interruptibly(const RunArguments& arguments, Work&& work) {
  std::exception_ptr raised;
  const RunOptions options = interruptible_options(arguments, raised);
  try {
    const nb::gil_scoped_release released;
    auto result = work(options);
    if (!raised) return result;
  } catch (...) {
    if (!raised) throw;
  }
  std::rethrow_exception(raised);
}

/// Throws InputError for the pickle of another release, whose structs may differ.
void transfer_release(Archive& archive);

template <class Value>
Value blank() {
  if constexpr (std::is_same_v<Value, Problem>) {
    return Problem(ProblemParts());
  } else {
    return {};
  }
}

template <class Value>
nb::class_<Value> picklable_class(nb::module_& module, const char* name) {
  nb::class_<Value> bound(module, name);
  bound.def("__getstate__", [](Value& value) {
    Archive archive;
    transfer_release(archive);
    archive(value);
    return nb::bytes(archive.bytes().data(), archive.bytes().size());
  });
  bound.def("__setstate__", [](Value& place, const nb::bytes& bytes) {
    Archive archive({bytes.c_str(), bytes.size()});
    transfer_release(archive);
    Value value = blank<Value>();
    archive(value);
    new (&place) Value(std::move(value));
  });
  return bound;
}

}  // namespace onetree::python
