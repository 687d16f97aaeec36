#pragma once

#include <functional>

#include "comm/transport.hpp"

namespace uniga {

/// Runs `body` on `threads` threads of every process, as the ranks of one transport: thread t of process p is
/// rank p * threads + t. Every process calls it. The calling thread is thread 0, and the only one that uses
/// `processes`.
///
/// If some process cannot start its threads, all throw SharedFailure and no body has run. If a body throws,
/// the process's other threads are ended by an exception from poll(), and the first one is thrown here.
void run_on_threads(Transport& processes, int threads, const std::function<void(Transport&)>& body);

}  // namespace uniga
