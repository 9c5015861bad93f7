// The project file, and a plan's record of how it was built. No file that they name is opened.
#include <cstdint>
#include <cstdlib>

#include "onetree/error.hpp"
#include "project/project_file.hpp"
#include "project/record.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace onetree;
  const InputText input{.name = "folder/input.toml", .content = std::string(data, data + size)};
  if (const auto record = Record::parse(input.content))
    std::ignore = record->difference_from(Record(Spec(), {}));
  try {
    const Spec spec = parse_project(input);
    for (const Option& option : all_options()) {
      if (option.type == Option::Type::output && spec.has(option.name)) std::abort();
    }
    const Record record(spec, {.keeps_edges = true});
    if (!Record::parse(record.text()).value().difference_from(record).empty()) std::abort();
  } catch (const InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
