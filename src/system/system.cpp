#include "system/system.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <memory>
#include <system_error>

#include "onetree/host.hpp"
#include "system/paths.hpp"

#ifdef _WIN32
#include <io.h>
#include <windows.h>
// It needs the one above.
#include <shellapi.h>

#include <map>

namespace onetree {
namespace {

std::optional<std::string> narrowed(std::wstring_view wide) {
  std::string text(3 * wide.size() + 1, '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(), static_cast<int>(wide.size()),
                                  text.data(), static_cast<int>(text.size()), nullptr, nullptr));
  return text.empty() == wide.empty() ? std::optional(text) : std::nullopt;
}

std::optional<std::wstring> from_units(std::string_view bytes, std::size_t width, bool is_big_endian) {
  if (bytes.size() % width != 0) return std::nullopt;
  std::wstring wide;
  for (; !bytes.empty(); bytes.remove_prefix(width)) {
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < width; ++i)
      code = code << 8U | static_cast<unsigned char>(bytes[is_big_endian ? i : width - 1 - i]);
    if (code > 0x10FFFF) return std::nullopt;
    if (code > 0xFFFF) wide += static_cast<wchar_t>(0xD7C0 + (code >> 10U));
    wide += static_cast<wchar_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FFU) : code);
  }
  return wide;
}

/// 0 if there is none.
unsigned code_page_of(std::string name) {
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
  for (const auto& [start, first] :
       {std::pair<std::string, unsigned>{"windows-", 0}, {"cp", 0}, {"iso-8859-", 28590}}) {
    if (name.starts_with(start)) return first + std::atoi(name.c_str() + start.size());
  }
  return std::map<std::string, unsigned>{{"shift_jis", 932}, {"gbk", 936},  {"gb2312", 936},
                                         {"euc-kr", 949},    {"big5", 950}, {"koi8-r", 20866},
                                         {"euc-jp", 20932}}[name];
}

}  // namespace

std::FILE* platform::open_to_read(const std::filesystem::path& path) {
  return _wfopen(platform::absolute(path).c_str(), L"rb");
}

int platform::open_to_write(const std::filesystem::path& path, bool must_be_new) {
  return _wopen(platform::absolute(path).c_str(),
                O_WRONLY | O_BINARY | O_NOINHERIT | (must_be_new ? O_CREAT | O_EXCL : 0), 0666);
}

// A rename fails while any program has the file open.
bool platform::may_replace(const std::filesystem::path& path) {
  const HANDLE file = CreateFileW(platform::absolute(path).c_str(), GENERIC_WRITE | DELETE, 0, nullptr,
                                  OPEN_EXISTING, 0, nullptr);
  errno = EACCES;
  return file != INVALID_HANDLE_VALUE && CloseHandle(file) != 0;
}

bool platform::replace(const std::filesystem::path& source, const std::filesystem::path& target) {
  if (MoveFileExW(platform::absolute(source).c_str(), platform::absolute(target).c_str(),
                  MOVEFILE_REPLACE_EXISTING) != 0)
    return true;
  // That says only that access is denied, and this says why.
  may_replace(target);
  return false;
}

std::string platform::last_failure() {
  const DWORD code = GetLastError();
  if (code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION)
    return "another program has it open; close it there";
  return std::generic_category().message(errno);
}

std::optional<std::string> platform::transcode(std::string_view bytes, const std::string& encoding) {
  if (encoding.starts_with("UTF-")) {
    const auto wide = from_units(bytes, encoding.starts_with("UTF-16") ? 2 : 4, encoding.ends_with("BE"));
    return wide ? narrowed(*wide) : std::nullopt;
  }
  const unsigned page = code_page_of(encoding);
  std::wstring wide(page == 0 ? 0 : bytes.size(), L'\0');
  if (wide.empty()) return std::nullopt;
  wide.resize(MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), static_cast<int>(bytes.size()),
                                  wide.data(), static_cast<int>(wide.size())));
  // Windows passes the bytes that its own pages lack as control codes.
  const bool has_gap =
      page < 2000 && std::ranges::any_of(wide, [](wchar_t c) { return c >= 0x80 && c < 0xA0; });
  return wide.empty() || has_gap ? std::nullopt : narrowed(wide);
}

void platform::ask_for_huge_pages(void* /*begin*/, std::size_t /*bytes*/) {}
void platform::release_free_memory() {}
std::filesystem::path platform::own_folder() { return {}; }
void* platform::load_symbol(const std::filesystem::path&, const char*, std::string&) { return nullptr; }

std::string_view platform::why_no_gdal() {
  return "onetree for Windows has none; use the QGIS plugin, or save the layer as GeoJSON in EPSG:4326";
}

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
  for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), O_BINARY);
  int count = 0;
  const std::unique_ptr<wchar_t*, decltype(&LocalFree)> words(CommandLineToArgvW(GetCommandLineW(), &count),
                                                              LocalFree);
  std::vector<std::string> arguments;
  for (int i = 0; i < count; ++i) arguments.push_back(narrowed(words.get()[i]).value_or("?"));
  return arguments;
}

bool errors_go_to_terminal() {
  const HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(console, &mode) != 0 &&
         SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

}  // namespace onetree

#else
#include <dlfcn.h>
#include <iconv.h>
#include <malloc.h>
#include <sys/auxv.h>
#include <sys/mman.h>

namespace onetree {

std::FILE* platform::open_to_read(const std::filesystem::path& path) {
  return std::fopen(path.c_str(), "rb");
}

int platform::open_to_write(const std::filesystem::path& path, bool must_be_new) {
  return open(path.c_str(), O_WRONLY | O_CLOEXEC | (must_be_new ? O_CREAT | O_EXCL : 0), 0666);
}

bool platform::may_replace(const std::filesystem::path& path) { return access(path.c_str(), W_OK) == 0; }

bool platform::replace(const std::filesystem::path& source, const std::filesystem::path& target) {
  return std::rename(source.c_str(), target.c_str()) == 0;
}

std::string platform::last_failure() { return std::generic_category().message(errno); }

std::optional<std::string> platform::transcode(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, decltype(&iconv_close)> cleanup(opened, iconv_close);
  std::string text;
  char* next = const_cast<char*>(bytes.data());
  for (std::size_t left = bytes.size(); left > 0;) {
    std::array<char, 1U << 14U> block;
    char* out = block.data();
    std::size_t room = block.size();
    if (iconv(opened, &next, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG) {
      return std::nullopt;
    }
    text.append(block.data(), out);
  }
  return text;
}

void platform::ask_for_huge_pages(void* begin, std::size_t bytes) {
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  const std::size_t skipped = huge_page - reinterpret_cast<std::uintptr_t>(begin) % huge_page;
  if (bytes > 2 * huge_page)
    madvise(static_cast<char*>(begin) + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
}

void platform::release_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

std::filesystem::path platform::own_folder() {
  static const int anchor = 0;
  Dl_info own{};
  Dl_info program{};
  std::error_code ignored;
  const bool is_known = dladdr(&anchor, &own) != 0;
  // For the program itself dladdr repeats argv[0], which need not be a path.
  const bool is_program = is_known &&
                          dladdr(reinterpret_cast<void*>(getauxval(AT_PHDR)), &program) != 0 &&  // NOLINT
                          program.dli_fbase == own.dli_fbase;
  return std::filesystem::canonical(is_known && !is_program ? own.dli_fname : "/proc/self/exe", ignored)
      .parent_path();
}

void* platform::load_symbol(const std::filesystem::path& module, const char* name, std::string& failure) {
  void* const loaded = dlopen(module.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* const symbol = loaded != nullptr ? dlsym(loaded, name) : nullptr;
  if (symbol == nullptr) failure = dlerror();
  return symbol;
}

std::string_view platform::why_no_gdal() {
  return "this onetree was built without GDAL (install libgdal-dev and build it again)";
}

std::vector<std::string> start_program(int argc, char** argv) {
  // A limit on file size is then a failed write, which leaves no stray part.
  std::signal(SIGXFSZ, SIG_IGN);
  return {argv, argv + argc};
}

bool errors_go_to_terminal() { return isatty(STDERR_FILENO) != 0; }

}  // namespace onetree
#endif
