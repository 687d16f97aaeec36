// Stands in for zip.cpp in a build without minizip.

#include "support/zip.hpp"
#include "uniga/error.hpp"

namespace uniga {
namespace {

constexpr const char* kNoMinizip = "this build lacks minizip, and so knows no workbooks: use CSV";

}  // namespace

struct ZipArchive::State {};

// NOLINTBEGIN(performance-unnecessary-value-param,readability-convert-member-functions-to-static)
ZipArchive::ZipArchive(std::string /*bytes*/, std::size_t /*most_bytes*/) { throw InputError(kNoMinizip); }
ZipArchive::~ZipArchive() = default;
std::optional<std::string> ZipArchive::read(const std::string& /*name*/) { return std::nullopt; }
// NOLINTEND(performance-unnecessary-value-param,readability-convert-member-functions-to-static)

std::string zip_entries(const std::vector<ZipEntry>& /*entries*/) { throw InputError(kNoMinizip); }

}  // namespace uniga
