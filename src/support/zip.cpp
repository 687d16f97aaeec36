#include "support/zip.hpp"

#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <array>
#include <cstdio>
#include <cstdlib>

#include "uniga/error.hpp"

namespace uniga {
namespace {

/// Makes minizip work on a stream in memory, which it closes.
zlib_filefunc64_def access_to(std::FILE* stream) {
  if (stream == nullptr) throw std::bad_alloc();
  zlib_filefunc64_def access{};
  fill_fopen64_filefunc(&access);
  access.opaque = stream;
  access.zopen64_file = [](void* opaque, const void* /*name*/, int /*mode*/) { return opaque; };
  return access;
}

}  // namespace

struct ZipArchive::State {
  std::string bytes;
  std::size_t most_bytes;
  std::size_t unpacked = 0;
  unzFile archive = nullptr;
};

ZipArchive::ZipArchive(std::string bytes, std::size_t most_bytes)
    : state_(new State{std::move(bytes), most_bytes}) {
  zlib_filefunc64_def access = access_to(fmemopen(state_->bytes.data(), state_->bytes.size(), "rb"));
  state_->archive = unzOpen2_64("", &access);
  if (state_->archive == nullptr) throw InputError("the zip archive is damaged or cut short");
}

ZipArchive::~ZipArchive() { unzClose(state_->archive); }

std::optional<std::string> ZipArchive::read(const std::string& name) {
  constexpr int kAnyCase = 2;
  if (unzLocateFile(state_->archive, name.c_str(), kAnyCase) != UNZ_OK) return std::nullopt;
  std::string content;
  std::array<char, 1 << 16> block{};
  int count = unzOpenCurrentFile(state_->archive) == UNZ_OK ? 1 : -1;
  while (count > 0 && (count = unzReadCurrentFile(state_->archive, block.data(), block.size())) > 0) {
    content.append(block.data(), count);
    state_->unpacked += count;
    if (state_->unpacked > state_->most_bytes)
      throw InputError("it unpacks to more than " + std::to_string(state_->most_bytes >> 20) + " MiB");
  }
  if (unzCloseCurrentFile(state_->archive) != UNZ_OK || count < 0)
    throw InputError("its part " + name + " is damaged");
  return content;
}

std::string zip_entries(const std::vector<ZipEntry>& entries) {
  char* buffer = nullptr;
  std::size_t size = 0;
  zlib_filefunc64_def access = access_to(open_memstream(&buffer, &size));
  zipFile archive = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &access);
  zip_fileinfo info{};
  info.tmz_date.tm_mday = 1;  // Of 1980, the first year that the format knows.
  bool written = true;
  for (const auto& [name, content] : entries) {
    written = written && content.size() < UINT32_MAX &&
              zipOpenNewFileInZip(archive, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                                  Z_BEST_SPEED) == ZIP_OK &&
              zipWriteInFileInZip(archive, content.data(), static_cast<unsigned>(content.size())) == ZIP_OK;
  }
  written = zipClose(archive, nullptr) == ZIP_OK && written;
  const std::unique_ptr<char, void (*)(void*)> owner(buffer, std::free);
  if (!written) throw std::bad_alloc();
  return {buffer, size};
}

}  // namespace uniga
