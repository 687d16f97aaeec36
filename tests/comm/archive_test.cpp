#include "comm/archive.hpp"

#include "common/catch.hpp"
#include "uniga/schedule.hpp"

using namespace uniga;

TEST_CASE("The archive's bytes are fixed") {
  const Schedule schedule{{1, 258}, {300, 7}};
  const Bytes bytes = pack(schedule, std::optional<std::string>("ok"), 2.0);
  CHECK(bytes == Bytes("\0\2\2\1\0\2\1\0\xac\2\7\1\2ok\x80\x80\x80\x80\x80\x80\x80\x80\x40", 24));
  std::vector<std::int64_t> extremes = {-1, 0, std::numeric_limits<std::int64_t>::min()};
  std::vector<std::int64_t> loaded;
  unpack(pack(extremes), loaded);
  CHECK(loaded == extremes);
  CHECK_THROWS_AS(unpack(pack(std::uint64_t{1} << 60, 8), loaded), ArchiveError);
}
