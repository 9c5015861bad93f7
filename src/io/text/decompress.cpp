#include <archive.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <new>

#include "graph/large_buffer.hpp"
#include "io/text/input_text.hpp"
#include "io/text/limits.hpp"

namespace onetree {
namespace {

constexpr std::size_t inflate_block = std::size_t{1} << 18U;

[[noreturn]] void fail_as_damaged(const InputText& input, const char* cause) {
  input.fail(0, "the compressed data is damaged or cut short ({})",
             cause != nullptr ? cause : "it ends early");
}

// The ratio is taken as the data flows, so that a bomb is refused after little work, whatever its size.
void require_modest_expansion(const InputText& input, std::size_t consumed, std::size_t produced) {
  if (produced > limits::file_bytes) {
    input.fail(0, "decompressed, it is larger than the limit of {} GiB", limits::file_bytes >> 30U);
  }
  if (produced > limits::free_expansion_bytes && produced / limits::expansion > consumed) {
    input.fail(0, "it expands more than the limit of {} times; if you trust it, decompress it first",
               limits::expansion);
  }
}

// Room that is never written costs no memory, and saves the copies of a growing string.
std::string room_for_expansion(const InputText& input) {
  constexpr std::size_t usual_expansion = 10;
  std::string plain;
  reserve_large(plain, std::min(usual_expansion * input.content.size(), limits::free_expansion_bytes));
  return plain;
}

// Not by libarchive, which does not check gzip's checksum.
std::string gunzip(const InputText& input, std::size_t enough) {
  z_stream stream{};
  constexpr int gzip_wrapper = 16;
  if (inflateInit2(&stream, gzip_wrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> cleanup(&stream, inflateEnd);
  std::string plain = room_for_expansion(input);
  std::string block(inflate_block, '\0');
  for (std::string_view rest = input.content;;) {
    const std::size_t offered = std::min(rest.size(), inflate_block);
    stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = inflate_block;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) fail_as_damaged(input, stream.msg);
    rest.remove_prefix(offered - stream.avail_in);
    plain.append(block, 0, inflate_block - stream.avail_out);
    require_modest_expansion(input, input.content.size() - rest.size(), plain.size());
    if (plain.size() >= enough) return plain;
    if (status != Z_STREAM_END) continue;
    if (rest.find_first_not_of('\0') == std::string_view::npos) return plain;
    inflateReset(&stream);  // Another member follows.
  }
}

std::string unpack(const InputText& input, int filter, std::size_t enough) {
  const std::unique_ptr<archive, decltype(&archive_read_free)> reader(archive_read_new(), archive_read_free);
  if (!reader) throw std::bad_alloc();
  archive* const source = reader.get();
  // Anything but ARCHIVE_OK means that libarchive would start an outside program.
  if (archive_read_support_filter_by_code(source, filter) != ARCHIVE_OK) {
    input.fail(0, "this system's libarchive lacks its kind of compression; decompress it first");
  }
  archive_read_support_format_raw(source);
  archive_read_support_format_empty(source);
  archive_entry* entry = nullptr;
  if (archive_read_open_memory(source, input.content.data(), input.content.size()) != ARCHIVE_OK ||
      archive_filter_code(source, 0) != filter) {
    fail_as_damaged(input, archive_error_string(source));
  }
  std::string plain = room_for_expansion(input);
  int status = archive_read_next_header(source, &entry);
  while (status == ARCHIVE_OK) {
    const void* block = nullptr;
    std::size_t size = 0;
    la_int64_t offset = 0;
    status = archive_read_data_block(source, &block, &size, &offset);
    if (status == ARCHIVE_OK) plain.append(static_cast<const char*>(block), size);
    require_modest_expansion(input, static_cast<std::size_t>(archive_filter_bytes(source, -1)), plain.size());
    if (plain.size() >= enough) return plain;
  }
  if (status != ARCHIVE_EOF) fail_as_damaged(input, archive_error_string(source));
  // libarchive takes a stream that is cut within its first bytes for padding.
  const auto consumed = static_cast<std::size_t>(archive_filter_bytes(source, -1));
  if (input.content.find_first_not_of('\0', consumed) != std::string::npos) fail_as_damaged(input, nullptr);
  return plain;
}

// The mark that ends a bzip2 stream, and its checksum, stand at any bit.
bool ends_as_bzip2(std::string_view bytes) {
  constexpr std::uint64_t end_mark = 0x177245385090;
  const std::size_t last = bytes.find_last_not_of('\0') + 1;
  for (std::size_t end = last; end <= std::min(last + 6, bytes.size()); ++end) {
    if (end < 11) continue;
    std::uint64_t bits = 0;
    for (const char c : bytes.substr(end - 11, 7)) bits = bits << 8U | static_cast<unsigned char>(c);
    for (unsigned padding = 0; padding < 8; ++padding) {
      if ((bits >> padding & 0xffffffffffffU) == end_mark) return true;
    }
  }
  return false;
}

// pzstd begins with a frame that is to be skipped.
bool starts_as_zstd(std::string_view bytes) {
  return bytes.starts_with("\x28\xB5\x2F\xFD") ||
         (bytes.size() > 4 && (bytes[0] & 0xF0) == 0x50 && bytes.substr(1).starts_with("\x2A\x4D\x18"));
}

}  // namespace

void decompress(InputText& input, std::size_t enough) {
  const std::string_view bytes = input.content;
  if (bytes.starts_with("\x1F\x8B")) {
    input.content = gunzip(input, enough);
  } else if (bytes.starts_with("\xFD\x37zXZ")) {
    input.content = unpack(input, ARCHIVE_FILTER_XZ, enough);
  } else if (starts_as_zstd(bytes)) {
    input.content = unpack(input, ARCHIVE_FILTER_ZSTD, enough);
  } else if (bytes.starts_with("BZh") && bytes.size() > 4 &&
             (bytes.substr(4).starts_with("1AY") || bytes[4] == '\x17')) {
    if (!ends_as_bzip2(bytes)) fail_as_damaged(input, nullptr);
    input.content = unpack(input, ARCHIVE_FILTER_BZIP2, enough);
  }
}

}  // namespace onetree
