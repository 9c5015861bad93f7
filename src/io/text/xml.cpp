#include "io/text/xml.hpp"

#include <expat.h>

#include <algorithm>
#include <exception>

#include "io/text/limits.hpp"
#include "io/text/words.hpp"

namespace onetree {

std::string_view xml_attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (name == attributes[0]) return attributes[1];
  }
  return {};
}

class XmlReader::Stream {
 public:
  Stream(const InputText& input, XmlReader& reader) : input_(input), reader_(reader) {
    if (!parser_) throw std::bad_alloc();
    XML_Parser parser = parser_.get();
    XML_SetUserData(parser, this);
    XML_SetElementHandler(parser, call<&Stream::open>, call<&Stream::close>);
    XML_SetCharacterDataHandler(parser, call<&Stream::characters>);
    XML_SetEntityDeclHandler(parser, call<&Stream::refuse_entity>);
    XML_SetSkippedEntityHandler(parser, call<&Stream::refuse_entity_use>);
    XML_SetAttlistDeclHandler(parser, call<&Stream::refuse_attribute_list>);
  }

  [[nodiscard]] std::size_t line() const { return blank_lines_ + XML_GetCurrentLineNumber(parser_.get()); }

  void parse() {
    std::string_view rest = input_.content;
    const std::size_t blanks = std::min(rest.find_first_not_of(" \t\r\n"), rest.size());
    blank_lines_ = std::ranges::count(rest.substr(0, blanks), '\n');
    rest.remove_prefix(blanks);
    // Growing pieces, because Expat scans a token that spans pieces from its start each time.
    constexpr std::size_t largest_piece = std::size_t{1} << 28U;
    for (std::size_t piece = std::size_t{1} << 20U;; piece = std::min(2 * piece, largest_piece)) {
      const std::size_t size = std::min(piece, rest.size());
      const bool is_last = size == rest.size();
      const auto status = XML_Parse(parser_.get(), rest.data(), static_cast<int>(size), is_last ? 1 : 0);
      if (failure_) std::rethrow_exception(failure_);
      if (status != XML_STATUS_OK) {
        input_.fail(line(), "the XML is malformed or cut short: {}",
                    XML_ErrorString(XML_GetErrorCode(parser_.get())));
      }
      if (is_last) return;
      rest.remove_prefix(size);
    }
  }

 private:
  // No exception may pass through Expat's C frames.
  template <auto handler, class... Arguments>
  static void call(void* data, Arguments... arguments) {
    auto& stream = *static_cast<Stream*>(data);
    if (stream.failure_) return;
    try {
      (stream.*handler)(arguments...);
    } catch (...) {
      stream.failure_ = std::current_exception();
      XML_StopParser(stream.parser_.get(), XML_FALSE);
    }
  }

  static std::string_view local_name(std::string_view tag) { return tag.substr(tag.find(':') + 1); }

  void open(const char* tag, const char** attributes) {
    if (++depth_ > limits::nesting)
      input_.fail(line(), "elements are nested deeper than the limit of {}", limits::nesting);
    reader_.open(local_name(tag), attributes);
  }
  void close(const char* tag) {
    --depth_;
    reader_.close(local_name(tag));
  }
  void characters(const char* text, int length) {
    reader_.characters({text, static_cast<std::size_t>(length)});
  }

  void refuse_entity(const char* name, int, const char*, int, const char*, const char*, const char*,
                     const char*) {
    input_.fail(line(),
                "the XML entity {} is refused: entities can expand without limit, or read other files",
                shown(name));
  }

  void refuse_entity_use(const char* name, int) {
    input_.fail(line(), "the XML entity {} is defined outside the file, and so refused", shown(name));
  }

  void refuse_attribute_list(const char*, const char*, const char*, const char*, int) {
    input_.fail(line(), "an <!ATTLIST> is refused: its defaults can expand without limit");
  }

  const InputText& input_;
  XmlReader& reader_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate("UTF-8"),
                                                                       XML_ParserFree};
  std::exception_ptr failure_;
  std::size_t blank_lines_ = 0;
  std::size_t depth_ = 0;
};

XmlReader::XmlReader(const InputText& input) : stream_(std::make_unique<Stream>(input, *this)) {}
XmlReader::~XmlReader() = default;
void XmlReader::parse() { stream_->parse(); }
std::size_t XmlReader::line() const { return stream_->line(); }

}  // namespace onetree
