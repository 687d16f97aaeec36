#include "checkpoint/envelope.hpp"

#include <boost/crc.hpp>

#include "uniga/error.hpp"

namespace uniga {
namespace {

constexpr std::string_view kMagic = "UNIGACP\n";
constexpr std::size_t kHeaderBytes = kMagic.size() + 4 + 8 + 4;

std::uint32_t checksum(std::string_view payload) {
  boost::crc_32_type crc;
  crc.process_bytes(payload.data(), payload.size());
  return crc.checksum();
}

void append_number(Bytes& bytes, std::uint64_t number, int width) {
  for (int byte = 0; byte < width; ++byte) bytes += static_cast<char>(number >> (8 * byte));
}

std::uint64_t take_number(std::string_view& bytes, int width) {
  std::uint64_t number = 0;
  for (int byte = width - 1; byte >= 0; --byte)
    number = number << 8 | static_cast<unsigned char>(bytes[byte]);
  bytes.remove_prefix(width);
  return number;
}

// One flipped bit must not turn a version into another that is known.
std::uint64_t version_mark(std::uint64_t version) { return version >= 3 ? version : 0; }

}  // namespace

Bytes seal(std::string_view payload) {
  Bytes file(kMagic);
  append_number(file, kCheckpointVersion, 4);
  append_number(file, payload.size(), 8);
  append_number(file, checksum(payload) ^ version_mark(kCheckpointVersion), 4);
  return file.append(payload);
}

std::string_view unseal(std::string_view file) {
  if (file.size() < kHeaderBytes || !file.starts_with(kMagic))
    throw InputError("it has no checkpoint header");
  file.remove_prefix(kMagic.size());
  const std::uint64_t version = take_number(file, 4);
  const std::uint64_t length = take_number(file, 8);
  const std::uint64_t crc = take_number(file, 4);
  if (version == 0 || version > kCheckpointVersion) {
    throw InputError("it has format version " + std::to_string(version) + ", and this release reads up to " +
                     std::to_string(kCheckpointVersion));
  }
  if (length != file.size()) {
    throw InputError("it holds " + std::to_string(file.size()) + " bytes of " + std::to_string(length));
  }
  if (crc != (checksum(file) ^ version_mark(version))) throw InputError("its checksum is wrong");
  return file;
}

}  // namespace uniga
