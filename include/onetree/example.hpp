#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace onetree {

struct WrittenExample {
  /// The project file's path, and the names of all files in its folder.
  std::string project;
  std::vector<std::string> files;
  /// What plans it, as it is typed into this system's shell.
  std::string command;
};

/// Writes a generated town with its catalogues and a commented project file. `kind` is "heat", "fibre" or
/// "graph". The folder is made if need be. If one of the files exists, it throws InputError and writes none.
WrittenExample write_example(std::string_view kind, const std::string& folder);

}  // namespace onetree
