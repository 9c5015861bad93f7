#include <array>
#include <sstream>
#include "bindings.hpp"
#include "program.hpp"

namespace onetree::python {
namespace {

void raise_in_python(const char* class_name, std::string_view with_flags) {
  const std::string message = respelled(with_flags, python_spelling());
  const nb::object type = nb::module_::import_("onetree._errors").attr(class_name);
  // A message may quote bytes from a damaged file.
  const nb::object text = nb::bytes(message.data(), message.size()).attr("decode")("utf-8", "replace");
  PyErr_SetObject(type.ptr(), text.ptr());
}

void translate_errors(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_in_python("InputError", error.what());
  } catch (const CheckFailed& error) {
    raise_in_python("CheckFailed", error.what());
  } catch (const Cancelled& error) {
    raise_in_python("Cancelled", error.what());
  } catch (const Error& error) {
    raise_in_python("Error", error.what());
  }
}

int run_program(const std::vector<nb::bytes>& arguments) {
  std::vector<std::string> texts;
  std::vector<char*> pointers;
  texts.reserve(arguments.size());
  pointers.reserve(arguments.size());
  for (const nb::bytes& argument : arguments) pointers.push_back(texts.emplace_back(argument.c_str()).data());
  const nb::gil_scoped_release released;
  return app::run_program(static_cast<int>(pointers.size()), pointers.data());
}

}  // namespace

RunOptions interruptible_options(const RunArguments& arguments, std::exception_ptr& raised) {
  const auto poll = [&raised, callback = nb::handle(std::get<3>(arguments))](const Progress& progress) {
    if (raised) return false;
    const nb::gil_scoped_acquire acquired;
    try {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      if (callback.is_none()) return true;
      nb::object answer = callback(progress.stage, progress.fraction);
      // NumPy has a False of its own.
      if (nb::hasattr(answer, "dtype") && nb::hasattr(answer, "item")) answer = answer.attr("item")();
      return !answer.is(nb::bool_(false));
    } catch (...) {
      raised = std::current_exception();
      return false;
    }
  };
  return {std::get<0>(arguments), std::get<1>(arguments), std::get<2>(arguments), poll};
}

void transfer_release(Archive& archive) {
  std::string release = ONETREE_VERSION;
  archive(release);
  const auto numbers_of = [](const std::string& version) {
    std::array<int, 3> numbers{};
    std::istringstream text(version);
    for (int& number : numbers) (text >> number).ignore();
    return numbers;
  };
  if (numbers_of(release) > numbers_of(ONETREE_VERSION)) {
    throw InputError("the pickle is from onetree " + release + ", and this is " ONETREE_VERSION);
  }
}

}  // namespace onetree::python

NB_MODULE(_core, module) {
  using namespace onetree::python;
  module.attr("version") = ONETREE_VERSION;
  nb::register_exception_translator(translate_errors);
  module.def("run_program", run_program);
  bind_graphs(module);
  bind_trees(module);
  bind_results(module);
  bind_parts(module);
  bind_specs(module);
  bind_steps(module);
  bind_views(module);
}
