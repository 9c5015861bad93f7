#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <string>

#include "onetree/io.hpp"

namespace onetree::testing {

/// A file of tests/io/samples.
std::filesystem::path sample(const std::string& name);
std::string content_of(const std::filesystem::path& path);
/// From the bytes of a file called "input".
Network network_from(const std::string& bytes, const ReadOptions& options = {});
/// The edges kept, by name and sorted, as in "a-b:2 b-c:0.5".
std::string edges_of(const Graph& graph);
/// As in "a>b:2#1", with each edge's number from 1.
std::string edges_of(const Tree& tree);
/// Whether the call throws an onetree::Error whose message holds this text.
::testing::AssertionResult is_refused(const std::function<void()>& call, const std::string& cause);
::testing::AssertionResult is_refused(const std::string& bytes, const std::string& cause,
                                      const ReadOptions& options = {});

/// A folder that lasts for one test.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(folder); }

  [[nodiscard]] std::filesystem::path write(const std::string& name, const std::string& bytes) const;

  std::filesystem::path folder;
};

}  // namespace onetree::testing
