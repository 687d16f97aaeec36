#include "drivers/deadline/trials.hpp"

#include <algorithm>
#include <filesystem>

#include "islands/no_search.hpp"
#include "problem/fingerprint.hpp"
#include "problem/instance_record.hpp"
#include "solvers/risk/assessment.hpp"

namespace uniga {
namespace {

std::optional<double> limit_of_series(const Options& options) {
  return options.time_limit || options.generations ? options.time_limit : kDefaultTimeLimit;
}

bool is_request(StopReason reason) {
  return reason == StopReason::cancelled || reason == StopReason::sigterm || reason == StopReason::sigint ||
         reason == StopReason::sigusr1;
}

}  // namespace

Trials::Trials(const DeadlineQuestion& question, RunOnAll run_on_all)
    : question_(question),
      run_on_all_(std::move(run_on_all)),
      end_(limit_of_series(question.options).value_or(kForever) - question.hooks.host.reserved_seconds) {}

Result Trials::greedy(const Instance& part, Objective objective) {
  Options options = options_for(part);
  options.objective = objective;
  options.time_limit = 0;
  options.checkpoint = {};
  // Even a first schedule can take long where the rules hardly hold on so few machines, so a trial on some of
  // them gets a quarter of the time that is left. A limit of 0 asks for the first schedule on all of them.
  const Stopwatch& clock = question_.clock;
  double latest = end_;
  if (&part != &question_.instance) {
    latest = (3 * clock.seconds() + end_) / 4;
  } else if (question_.options.time_limit == 0.0) {
    latest = kForever;
  }
  Hooks hooks = hooks_for(part);
  hooks.callbacks.cancelled = [&] { return is_asked_to_stop() || clock.seconds() >= latest; };
  SoloTransport alone;
  return run_islands(alone, &part, options, hooks, {}).value();
}

Result Trials::search(const Instance& part, std::span<const Machine> machines, double seconds) {
  Options options = options_for(part);
  options.time_limit = std::max(0.0, std::min(seconds, end_ - question_.clock.seconds()));
  if (options.time_limit == kForever) options.time_limit.reset();
  Hooks hooks = hooks_for(part);
  std::optional<EarlierRounding> earlier;
  if (!options.checkpoint.empty()) {
    std::error_code ignored;  // If this fails, so does the trial's own folder, and that gives a message.
    std::filesystem::create_directory(options.checkpoint, ignored);
    const std::string folder = options.checkpoint + "/";
    options.checkpoint = folder + fingerprint_text(part);
    // An earlier version named the trial's folder after the instance as it read it.
    if (question_.hooks.earlier != nullptr && !std::filesystem::exists(options.checkpoint, ignored)) {
      hooks.earlier = &earlier.emplace(*question_.hooks.earlier);
      if (&part != &question_.instance) earlier->instance = on_machines(earlier->instance, machines).value();
      const std::string stored = folder + fingerprint_text(earlier->instance);
      if (std::filesystem::exists(stored, ignored)) options.checkpoint = stored;
    }
  }
  Result result = run_on_all_(part, options, hooks).value();
  ranks_ = result.ranks;
  // The request may have come to another rank, and then this is the only sign of it.
  if (is_request(result.stop_reason)) stop_ = result.stop_reason;
  return result;
}

bool Trials::stopped() {
  // A sampled trial ends with an assessment, however early it is told to stop.
  const double closing = assessment_reserve(question_.instance, question_.options);
  if (!is_asked_to_stop() && question_.clock.seconds() + closing >= end_) stop_ = StopReason::time_limit;
  had_time_ |= stop_ == StopReason::running;
  return stop_ != StopReason::running;
}

bool Trials::must_hurry() {
  constexpr std::size_t kMostJobsOfSmall = 50'000;
  if (question_.instance.job_count() <= kMostJobsOfSmall) return false;
  return question_.options.time_limit == 0.0 ? is_asked_to_stop() : stopped();
}

void Trials::warn_if_never_searched() {
  const double limit = limit_of_series(question_.options).value_or(0);
  if (!had_time_ && limit > 0 && stopped() && stop_ == StopReason::time_limit) warn(no_search_warning(limit));
}

void Trials::sum_up(Result& result) const {
  result.seconds = question_.clock.seconds();
  result.earlier_seconds = 0;
  result.ranks = std::max(result.ranks, ranks_);
  result.options.time_limit = limit_of_series(question_.options);
  result.options.checkpoint = question_.options.checkpoint;
  result.warnings = warnings_;
  result.history = {
      {result.seconds, result.schedule.makespan, result.bound.time, result.source, result.island}};
}

// The start schedule and the machines' names fit only the whole instance.
Options Trials::options_for(const Instance& part) const {
  Options options = question_.options;
  if (&part != &question_.instance) {
    options.start_from = {};
    options.start_sequence = {};
  }
  return options;
}

Hooks Trials::hooks_for(const Instance& part) {
  const Hooks& given = question_.hooks;
  Hooks hooks{{.cancelled = given.callbacks.cancelled,
               .on_warning = [this](const std::string& text) { warn(text); },
               .signalled = given.callbacks.signalled},
              given.host};
  hooks.host.reserved_seconds = 0;
  if (&part == &question_.instance) hooks.naming = given.naming;
  return hooks;
}

bool Trials::is_asked_to_stop() {
  if (is_request(stop_)) return true;
  const StopReason request = question_.hooks.stop_request();
  if (request != StopReason::running) stop_ = request;
  return request != StopReason::running;
}

void Trials::warn(const std::string& text) {
  if (std::find(warnings_.begin(), warnings_.end(), text) != warnings_.end()) return;
  warnings_.push_back(text);
  if (question_.hooks.callbacks.on_warning) question_.hooks.callbacks.on_warning(text);
}

}  // namespace uniga
