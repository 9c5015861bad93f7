#include "io/text/input_text.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "graph/large_buffer.hpp"
#include "io/text/limits.hpp"
#include "onetree/error.hpp"

namespace onetree {

void InputText::throw_at(std::size_t line, fmt::string_view format, fmt::format_args arguments) const {
  const std::string cause = fmt::vformat(format, arguments);
  throw InputError(line == 0 ? fmt::format("{}: {}", name, cause)
                             : fmt::format("{}: line {}: {}", name, line, cause));
}

InputText load_bytes(const std::filesystem::path& path) {
  const bool is_standard = path == "-";
  InputText input{.name = is_standard ? "standard input" : path.string()};
  const auto close = [](std::FILE* opened) { return opened == stdin ? 0 : std::fclose(opened); };
  const std::unique_ptr<std::FILE, decltype(close)> file(is_standard ? stdin
                                                                     : std::fopen(path.c_str(), "rb"));
  if (!file) input.fail(0, "cannot open: {}", std::generic_category().message(errno));

  struct stat status {};
  const bool has_size = fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode);
  constexpr std::size_t stream_block = std::size_t{1} << 20U;
  // One byte more than the size, so that the first read meets the end.
  std::size_t block = has_size ? static_cast<std::size_t>(status.st_size) + 1 : stream_block;
  if (block <= limits::file_bytes) reserve_large(input.content, block);
  for (std::size_t size = 0;; block = stream_block) {
    if (size + block > limits::file_bytes) {
      input.fail(0, "it is larger than the limit of {} GiB", limits::file_bytes >> 30U);
    }
    input.content.resize(size + block);
    const std::size_t count = std::fread(input.content.data() + size, 1, block, file.get());
    size += count;
    if (count == block) continue;
    if (std::ferror(file.get()) != 0)
      input.fail(0, "cannot read: {}", std::generic_category().message(errno));
    input.content.resize(size);
    return input;
  }
}

}  // namespace onetree
