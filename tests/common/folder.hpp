#pragma once

#include <cstdlib>
#include <filesystem>

#include "common/catch.hpp"

namespace uniga::testing {

/// A temporary folder.
struct Folder {
  std::string path = std::filesystem::temp_directory_path() / "uniga test XXXXXX";

  Folder() { REQUIRE(mkdtemp(path.data()) != nullptr); }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  std::string operator/(const char* name) const { return path + "/" + name; }
  auto files() const { return std::distance(std::filesystem::directory_iterator(path), {}); }
};

}  // namespace uniga::testing
