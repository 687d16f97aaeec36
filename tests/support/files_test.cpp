#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/folder.hpp"

using namespace uniga;
using namespace uniga::testing;
namespace fs = std::filesystem;

TEST_CASE("a file is replaced whole or not at all") {
  const Folder folder;
  check_writable(folder / "out");
  CHECK(folder.files() == 0);
  write_file(folder / "out", "old");
  fs::permissions(folder / "out", fs::perms::owner_read | fs::perms::owner_write);
  {
    OutputFile abandoned(folder / "out");
    abandoned.write("new");
    CHECK(read_file(folder / "out") == "old");
  }
  CHECK(folder.files() == 1);
  write_file(folder / "out", "new");
  CHECK(read_file(folder / "out") == "new");
  CHECK(fs::status(folder / "out").permissions() == (fs::perms::owner_read | fs::perms::owner_write));
}

TEST_CASE("links and FIFOs stay what they are") {
  const Folder folder;
  fs::create_symlink("target", folder / "link");
  write_file(folder / "link", "text");
  CHECK(fs::is_symlink(folder / "link"));
  CHECK(read_file(folder / "target") == "text");

  REQUIRE(mkfifo((folder / "fifo").c_str(), 0600) == 0);
  CHECK(is_stream(folder / "fifo"));
  check_writable(folder / "fifo");
  const int reader = open((folder / "fifo").c_str(), O_RDONLY | O_NONBLOCK);
  write_file(folder / "fifo", "text");
  std::string received(8, ' ');
  CHECK(::read(reader, received.data(), received.size()) == 4);
  close(reader);
  CHECK(fs::is_fifo(folder / "fifo"));
}

TEST_CASE("file errors name the path and the cause") {
  const Folder folder;
  CHECK_THROWS_WITH(check_writable(folder / "no/out"),
                    "cannot write " + folder / "no/out" + ": No such file or directory");
  CHECK_THROWS_WITH(check_writable(folder.path), "cannot write " + folder.path + ": Is a directory");
  CHECK_THROWS_WITH(write_file("/dev/full", "x"), "cannot write /dev/full: No space left on device");
  CHECK_THROWS_WITH(read_file(folder.path), "cannot read " + folder.path + ": Is a directory");
  CHECK_THROWS_WITH(read_file("/dev/zero", 1 << 20),
                    "cannot read /dev/zero: it is larger than the limit of 1 MiB");
  write_file(folder / "huge", "");
  fs::resize_file(folder / "huge", kMaxFileBytes + 1);
  CHECK_THROWS_WITH(read_file(folder / "huge"), says("larger than the limit of 4096 MiB"));
}
