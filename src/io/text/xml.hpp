#pragma once

#include <memory>
#include <string_view>

#include "io/text/input_text.hpp"

namespace onetree {

/// Empty if the element has no such attribute.
std::string_view xml_attribute(const char** attributes, std::string_view name);

/// Streams a text's XML to a subclass, through Expat. Entities of the file's own are refused where they are
/// declared, so none expands and nothing outside the file is opened.
class XmlReader {
 public:
  explicit XmlReader(const InputText& input);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  virtual ~XmlReader();

 protected:
  /// Throws InputError, and whatever the handlers throw.
  void parse();
  [[nodiscard]] std::size_t line() const;

 private:
  class Stream;

  /// Tags come without their namespace's prefix.
  virtual void open(std::string_view tag, const char** attributes) = 0;
  virtual void close(std::string_view tag) = 0;
  virtual void characters(std::string_view text) = 0;

  std::unique_ptr<Stream> stream_;
};

}  // namespace onetree
