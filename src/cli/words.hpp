#pragma once

// Words of a command line that both solving programs read or write.

#include <cstdint>
#include <string>
#include <string_view>

namespace uniga {

/// In the order of writing: the one that matters most comes first, in case a kill is on its way.
enum class OutputKind : std::uint8_t { json, csv, xlsx, html };

/// By the path's ending; a stream without one gets JSON. Throws InputError for any other path.
OutputKind output_kind(const std::string& path);

/// Quoted where a POSIX shell needs it.
std::string shell_word(std::string_view word);

}  // namespace uniga
