#include "io/text/output_file.hpp"

#include <fmt/compile.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <system_error>

#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "system/paths.hpp"
#include "system/system.hpp"

namespace onetree {
namespace {

// The last two bytes occur in a no-break space and a byte-order mark.
constexpr std::array<bool, 256> calls_for_quotes = [] {
  std::array<bool, 256> table{};
  for (std::size_t byte = 0; byte <= ' '; ++byte) table[byte] = true;
  for (const char c : ",;|\"#%`'{\xA0\xEF") table[static_cast<unsigned char>(c)] = true;
  return table;
}();

}  // namespace

OutputFile::OutputFile(std::filesystem::path path) : path_(std::move(path)) {
  if (path_ == "-" || path_ == "/dev/stdout") {
    std::fflush(stdout);
    descriptor_ = dup(STDOUT_FILENO);
    if (descriptor_ < 0) fail();
    return;
  }
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::file_status status = platform::status(path_, error);
  const bool exists = fs::exists(status);
  if (exists && !fs::is_regular_file(status)) {
    descriptor_ = platform::open_to_write(path_, false);
    if (descriptor_ < 0) fail();
    return;
  }
  // A rename would replace a write-protected file, and a link in place of what it points to.
  constexpr fs::perms any_write = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
  if (exists && (status.permissions() & any_write) == fs::perms::none) refuse("it is write-protected");
  if (exists && !platform::may_replace(path_)) fail();
  target_ = platform::canonical(path_, error);
  if (error) target_ = path_;
  for (unsigned attempt = 0; descriptor_ < 0; ++attempt) {
    temporary_ = target_.parent_path() / fmt::format(".onetree-{}-{}.part", getpid(), attempt);
    descriptor_ = platform::open_to_write(temporary_, true);
    if (descriptor_ < 0 && errno != EEXIST) fail();
  }
  if (exists) fs::permissions(temporary_, status.permissions() & fs::perms::all, error);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) platform::remove_file(temporary_);
}

void OutputFile::write_number(double number) {
  constexpr double largest_plain = 1e15;
  if (number > 0 && number < largest_plain &&
      static_cast<double>(static_cast<std::int64_t>(number)) == number) {
    constexpr std::size_t most_digits = 15;
    buffer_.resize(buffer_.size() + most_digits);
    const auto written =
        std::to_chars(buffer_.end() - most_digits, buffer_.end(), static_cast<std::uint64_t>(number));
    buffer_.resize(written.ptr - buffer_.data());
  } else {
    fmt::format_to(fmt::appender(buffer_), FMT_COMPILE("{}"), number);
  }
}

void OutputFile::write_field(std::string_view text) {
  if (std::ranges::none_of(text, [](char c) { return calls_for_quotes[static_cast<unsigned char>(c)]; }))
    return write(text);
  buffer_.push_back('"');
  for (const char c : text) {
    if (c == '"') buffer_.push_back(c);
    buffer_.push_back(c);
  }
  write("\"");
}

void OutputFile::flush() {
  for (std::size_t done = 0; done < buffer_.size();) {
    const ssize_t count = ::write(descriptor_, buffer_.data() + done, buffer_.size() - done);
    if (count < 0 && errno != EINTR) fail();
    done += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }
  buffer_.clear();
}

void OutputFile::finish() {
  if (descriptor_ < 0) return;
  flush();
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
}

void OutputFile::commit() {
  finish();
  if (!temporary_.empty() && !platform::replace(temporary_, target_)) fail();
  temporary_.clear();
}

void OutputFile::refuse(std::string_view cause) const {
  throw InputError(
      fmt::format("{}: cannot write: {}", path_ == "-" ? "standard output" : path_.string(), cause));
}

void OutputFile::fail() const { refuse(platform::last_failure()); }

void require_writable(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  if (path.empty()) throw InputError("an output file's name is empty");
  std::error_code error;
  std::error_code status_error;
  const fs::file_status status = platform::status(path, status_error);
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("{}: cannot write: {}", path.string(), cause));
  };
  if (fs::is_directory(status)) refuse("it is a folder");
  // Opening a pipe would end its reader's input.
  if (fs::is_other(status)) return;
  if (const auto failure = platform::share_failure(path)) refuse(*failure);
  const fs::path folder = platform::absolute(path).parent_path();
  if (!fs::is_directory(platform::status(folder, error))) refuse("there is no folder " + folder.string());
  if (status.type() == fs::file_type::none) refuse(status_error.message());
  const OutputFile trial(path);
}

std::string extension_of(const std::filesystem::path& path) { return lower_case(path.extension().string()); }

void write_text(const std::filesystem::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace onetree
