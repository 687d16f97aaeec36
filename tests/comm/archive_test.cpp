#include "comm/archive.hpp"

#include "comm/records.hpp"
#include "common/catch.hpp"

using namespace uniga;

TEST_CASE("The archive's bytes are fixed") {
  const Schedule schedule{{1, 258}, {300, 7}};
  const Bytes bytes = pack(schedule, std::optional<std::string>("ok"), 2.0);
  CHECK(bytes == Bytes("\1\2\2\1\0\2\1\0\xac\2\7\0\0\1\2ok\x80\x80\x80\x80\x80\x80\x80\x80\x40", 26));
  // Version 0 of a schedule has neither a sequence nor an objective.
  Schedule old;
  unpack(Bytes("\0\2\2\1\0\2\1\0\xac\2\7", 11), old);
  CHECK(old.assignment == schedule.assignment);
  CHECK(old.makespan == schedule.makespan);
  std::vector<std::int64_t> extremes = {-1, 0, std::numeric_limits<std::int64_t>::min()};
  std::vector<std::int64_t> loaded;
  unpack(pack(extremes), loaded);
  CHECK(loaded == extremes);
  CHECK_THROWS_AS(unpack(pack(std::uint64_t{1} << 60, 8), loaded), ArchiveError);
}

TEST_CASE("A table of changeovers takes a few bytes an entry") {
  Rules rules{.machine_setups = {std::nullopt, SetupTable(), SetupTable()}};
  for (Family pair = 0; pair < 100 * 100; ++pair)
    rules.machine_setups[1].value().push_back({pair / 100, pair % 100, pair});
  const Bytes bytes = pack(rules);
  CHECK(bytes.size() < 5 * 100 * 100);
  Rules loaded;
  unpack(bytes, loaded);
  CHECK(loaded == rules);
}
