#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace uniga {

/// The files of a zip archive. Each function throws InputError with the cause alone, also in a build without
/// minizip.
class ZipArchive {
 public:
  /// No more than `most_bytes` are unpacked in all.
  ZipArchive(std::string bytes, std::size_t most_bytes);
  ~ZipArchive();

  /// Nothing if it has no such file, in any letter case.
  std::optional<std::string> read(const std::string& name);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

struct ZipEntry {
  std::string name;
  std::string content;
};
std::string zip_entries(const std::vector<ZipEntry>& entries);

}  // namespace uniga
