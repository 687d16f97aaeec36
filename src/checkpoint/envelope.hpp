#pragma once

// The frame of a checkpoint file: 8 bytes of magic, then the format version (4 bytes), the payload's length
// (8) and its CRC-32 (4), all little-endian, then the payload. From version 3 the CRC is XORed with
// the version.

#include <string_view>

#include "comm/transport.hpp"

namespace uniga {

inline constexpr std::uint32_t kCheckpointVersion = 5;

Bytes seal(std::string_view payload);

/// The payload, once everything in the frame has been checked. Throws InputError with the cause.
std::string_view unseal(std::string_view file);

}  // namespace uniga
