#include "io/text/plain_json.hpp"

namespace onetree {

std::string with_plain_numbers(std::string_view json) {
  std::string mended;
  bool is_in_text = false;
  for (std::size_t at = 0; at < json.size(); ++at) {
    const std::string_view rest = json.substr(at);
    if (!is_in_text && rest.starts_with("NaN")) {
      mended += "null";
      at += 2;
    } else if (!is_in_text && (rest.starts_with("Infinity") || rest.starts_with("-Infinity"))) {
      mended += rest[0] == '-' ? R"("-inf")" : R"("inf")";
      at += rest.find('y');
    } else {
      const std::size_t length = is_in_text && rest[0] == '\\' ? 2 : 1;
      is_in_text = is_in_text != (rest[0] == '"');
      mended += rest.substr(0, length);
      at += length - 1;
    }
  }
  return mended;
}

}  // namespace onetree
