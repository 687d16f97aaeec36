#include "support/cores.hpp"

#include <sched.h>

#include "common/folder.hpp"
#include "support/files.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("the tightest quota of a control group and its parents counts, rounded up") {
  const Folder mount;
  std::filesystem::create_directories(mount / "a/b");
  std::filesystem::create_directories(mount / "cpu");
  write_file(mount / "a/b/cpu.max", "max 100000\n");
  CHECK(quota_cores("0::/a/b\n", mount.path) == UINT32_MAX);
  write_file(mount / "a/cpu.max", "250000 100000\n");
  CHECK(quota_cores("0::/a/b\n", mount.path) == 3);
  CHECK(quota_cores("0::/\n", mount.path) == UINT32_MAX);
  write_file(mount / "cpu/cpu.cfs_quota_us", "50000\n");
  write_file(mount / "cpu/cpu.cfs_period_us", "100000\n");
  CHECK(quota_cores("5:cpuset:/\n4:cpu,cpuacct:/docker/7f\n", mount.path) == 1);
}

TEST_CASE("a process that is pinned has one core") {
  cpu_set_t before;
  REQUIRE(sched_getaffinity(0, sizeof before, &before) == 0);
  cpu_set_t one{};
  CPU_SET(sched_getcpu(), &one);
  REQUIRE(sched_setaffinity(0, sizeof one, &one) == 0);
  CHECK(usable_cores() == 1);
  sched_setaffinity(0, sizeof before, &before);
}
