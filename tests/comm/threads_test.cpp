#include "comm/threads.hpp"

#include <atomic>

#include "comm/collectives.hpp"
#include "common/catch.hpp"

using namespace uniga;

TEST_CASE("the threads of all processes are the ranks of one transport, and messages keep their order") {
  const int processes = GENERATE(1, 3);
  constexpr int kThreads = 3;
  constexpr int kMessages = 20;
  std::atomic<int> in_order = 0;
  SoloTransport solo;
  run_on_threads(solo, processes, [&](Transport& process) {
    run_on_threads(process, kThreads, [&](Transport& thread) {
      const auto text = [](int from, int to, int serial) {
        return serial == 0 ? "" : std::to_string((from * 100 + to) * 100 + serial);
      };
      for (int serial = 0; serial < kMessages; ++serial) {
        for (int to = 0; to < thread.size(); ++to)
          thread.send(to, Tag::news, text(thread.rank(), to, serial));
      }
      for (int from = 0; from < thread.size(); ++from) {
        for (int serial = 0; serial < kMessages; ++serial)
          in_order += receive(thread, from, Tag::news) == text(from, thread.rank(), serial) ? 1 : 0;
      }
    });
  });
  CHECK(in_order == processes * kThreads * processes * kThreads * kMessages);
}

TEST_CASE("a thread's exception ends those that wait for it, and reaches the caller") {
  SoloTransport solo;
  const auto body = [](Transport& thread) {
    if (thread.rank() == 2) throw std::domain_error("mine");
    receive(thread, 2, Tag::news);
  };
  CHECK_THROWS_AS(run_on_threads(solo, 4, body), std::domain_error);
}

TEST_CASE("no message of one search reaches the next") {
  std::atomic<int> fresh = 0;
  SoloTransport solo;
  run_on_threads(solo, 4, [&](Transport& transport) {
    const int partner = transport.rank() ^ 1;
    for (int search = 0; search < 20; ++search) {
      transport.send(partner, Tag::incumbent, "old");
      discard_leftovers(transport);
      on_all(transport, [] {});
      transport.send(partner, Tag::incumbent, "new");
      fresh += receive(transport, partner, Tag::incumbent) == "new" ? 1 : 0;
    }
  });
  CHECK(fresh == 80);
}
