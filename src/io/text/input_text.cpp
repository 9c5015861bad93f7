#include "io/text/input_text.hpp"

#include <algorithm>
#include <cstdio>
#include <memory>
#include <system_error>

#include "graph/large_buffer.hpp"
#include "io/text/limits.hpp"
#include "onetree/error.hpp"
#include "system/paths.hpp"

namespace onetree {

void InputText::throw_at(std::size_t line, fmt::string_view format, fmt::format_args arguments) const {
  const std::string cause = fmt::vformat(format, arguments);
  throw InputError(line == 0 ? fmt::format("{}: {}", name, cause)
                             : fmt::format("{}: line {}: {}", name, line, cause));
}

InputText load_bytes(const std::filesystem::path& path) {
  const bool is_standard = path == "-";
  InputText input{.name = is_standard ? "standard input" : path.string()};
  std::error_code unknown;
  if (!is_standard && std::filesystem::is_directory(platform::status(path, unknown)))
    input.fail(0, "cannot read: Is a directory");
  const auto close = [](std::FILE* opened) { return opened == stdin ? 0 : std::fclose(opened); };
  const std::unique_ptr<std::FILE, decltype(close)> file(is_standard ? stdin : platform::open_to_read(path));
  if (!file) {
    const std::string cause = platform::last_failure();
    input.fail(0, "cannot open: {}", platform::share_failure(path).value_or(cause));
  }

  std::error_code no_size;
  const std::uintmax_t whole = is_standard ? 0 : std::filesystem::file_size(path, no_size);
  constexpr std::size_t stream_block = std::size_t{1} << 20U;
  // One byte more than the size, so that the first read meets the end.
  std::size_t block = !is_standard && !no_size ? whole + 1 : stream_block;
  if (block <= limits::file_bytes) reserve_large(input.content, block);
  for (std::size_t size = 0;; block = stream_block) {
    if (size + block > limits::file_bytes) {
      input.fail(0, "it is larger than the limit of {} GiB", limits::file_bytes >> 30U);
    }
    input.content.resize(size + block);
    const std::size_t count = std::fread(input.content.data() + size, 1, block, file.get());
    size += count;
    if (count == block) continue;
    if (std::ferror(file.get()) != 0) input.fail(0, "cannot read: {}", platform::last_failure());
    input.content.resize(size);
    return input;
  }
}

}  // namespace onetree
