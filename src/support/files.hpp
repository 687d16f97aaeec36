#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace uniga {

inline constexpr std::uint64_t kMaxFileBytes = std::uint64_t{4} << 30;

/// The whole file; "-" is standard input. Throws InputError, which names the path and the cause.
std::string read_file(const std::string& path, std::uint64_t max_bytes = kMaxFileBytes);

/// "-", a device, a FIFO or an open descriptor such as /dev/stdout. What is written there cannot be
/// replaced, so write it only once.
bool is_stream(const std::string& path);

/// Throws InputError unless an OutputFile can be made at the path. Leaves nothing behind.
void check_writable(const std::string& path);

/// A file that appears whole or not at all: it is written beside its path, synced and renamed. A symbolic
/// link keeps pointing at it. A stream is written directly. Failures throw std::system_error, which names
/// the path and the cause.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Without commit(), the path keeps what it had.
  ~OutputFile();

  /// Unbuffered: pass large pieces.
  void write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;     ///< The path with its links followed.
  std::string temporary_;  ///< Empty for a stream.
  int descriptor_ = -1;
};

/// One OutputFile, written and committed.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace uniga
