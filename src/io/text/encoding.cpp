#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <optional>

#include "io/text/input_text.hpp"
#include "io/text/words.hpp"
#include "system/system.hpp"

namespace onetree {
namespace {

using namespace std::string_view_literals;

using platform::transcode;

// Empty for encodings of single bytes. Without a mark, the zero bytes of the first letters tell.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4) return {};
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return {};
}

std::string declared_encoding(std::string_view text) {
  if (!text.starts_with("<?xml")) return {};
  text = text.substr(0, text.find('>'));
  const std::size_t open = text.find_first_of("\"'", text.find("encoding"));
  if (open == std::string_view::npos) return {};
  text.remove_prefix(open + 1);
  return lower_case(text.substr(0, text.find_first_of("\"'/")));
}

// The length of the well-formed sequence of several bytes at the start, or 0.
std::size_t sequence_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (length == 0 || length > text.size()) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if ((byte & 0xC0U) != 0x80) return 0;
    code = code << 6U | (byte & 0x3FU);
  }
  const std::uint32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  return code < least || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : length;
}

std::size_t utf8_prefix(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    std::uint64_t eight = ~std::uint64_t{0};
    if (at + sizeof eight <= text.size()) std::memcpy(&eight, text.data() + at, sizeof eight);
    const std::size_t length = (eight & 0x8080808080808080U) == 0 ? sizeof eight
                               : static_cast<unsigned char>(text[at]) < 0x80
                                   ? 1
                                   : sequence_length(text.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

std::size_t line_at(std::string_view text, std::size_t position) {
  return 1 + std::ranges::count(text.substr(0, position),
                                text.find('\n') == std::string_view::npos ? '\r' : '\n');
}

// Byte by byte, because a file that was edited on two systems mixes the two encodings. `unknown` gives the
// text for a byte that is in neither, from all that stands before it.
template <class Unknown>
std::string with_windows_letters(std::string_view text, const Unknown& unknown) {
  std::array<std::string, 256> letters;
  std::string mended;
  for (std::size_t valid = 0; (valid = utf8_prefix(text)) < text.size(); text.remove_prefix(valid + 1)) {
    mended += text.substr(0, valid);
    std::string& letter = letters[static_cast<unsigned char>(text[valid])];
    if (letter.empty()) letter = transcode(text.substr(valid, 1), "WINDOWS-1252").value_or("");
    mended += letter.empty() ? unknown(mended) : letter;
  }
  return mended.append(text);
}

void mend_as_windows_1252(InputText& input, std::size_t valid) {
  input.notices.push_back(fmt::format("line {} is not UTF-8; such letters were read as Windows-1252",
                                      line_at(input.content, valid)));
  input.content = with_windows_letters(input.content, [&](std::string_view before) -> std::string {
    input.fail(line_at(before, before.size()),
               "the text is neither UTF-8 nor Windows-1252; save it as UTF-8");
  });
}

void require_no_binary(const InputText& input) {
  const std::string_view bytes = input.content;
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    input.fail(0, "it is a zip archive or a spreadsheet; unpack it, or save the sheet as CSV");
  }
  const std::size_t zero = bytes.find('\0');
  if (zero == std::string_view::npos) return;
  constexpr std::size_t tar_mark = 257;
  if (bytes.size() > tar_mark && bytes.substr(tar_mark).starts_with("ustar")) {
    input.fail(0, "it is a tar archive; unpack it first");
  }
  input.fail(line_at(bytes, zero), "there is a zero byte, so this is not a text file");
}

}  // namespace

bool mend_text(std::string& text) {
  if (utf8_prefix(text) == text.size()) return false;
  text = with_windows_letters(text, [](std::string_view) { return std::string("\uFFFD"); });
  return true;
}

void convert_to_utf8(InputText& input) {
  const std::string wide = wide_encoding(input.content);
  if (!wide.empty()) {
    auto text = transcode(input.content, wide);
    if (!text) input.fail(0, "it begins as {} text, but is damaged or cut short", wide);
    input.content = std::move(*text);
  }
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (input.content.starts_with(byte_order_mark)) input.content.erase(0, byte_order_mark.size());
  require_no_binary(input);
  if (input.content.ends_with('\x1A')) input.content.pop_back();  // DOS's end of file

  const std::size_t valid = utf8_prefix(input.content);
  if (valid == input.content.size()) return;
  const std::string declared = declared_encoding(input.content);
  const bool is_western = declared.empty() || declared.starts_with("utf") || declared == "iso-8859-1";
  if (auto text = is_western ? std::nullopt : transcode(input.content, declared)) {
    input.content = std::move(*text);
  } else {
    mend_as_windows_1252(input, valid);
  }
}

}  // namespace onetree
