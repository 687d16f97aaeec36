// Conversion between the solver's integers and the user's units.

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "problem/deadline.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

using BigInt =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

struct Fraction {
  BigInt numerator;
  BigInt denominator;
};

Fraction reduced(const BigInt& numerator, const BigInt& denominator) {
  const BigInt factor = gcd(numerator, denominator);
  return {numerator / factor, denominator / factor};
}

/// What Time{1, 1} is in the user's units.
Fraction time_step(Unit time, Unit speed) {
  const int exponent = time.exponent - speed.exponent;
  const BigInt power = pow(BigInt{10}, static_cast<unsigned>(std::abs(exponent)));
  return {BigInt{time.numerator} * speed.denominator * (exponent > 0 ? power : BigInt{1}),
          BigInt{time.denominator} * speed.numerator * (exponent < 0 ? power : BigInt{1})};
}

/// Every row of a schedule needs one, and std::pow() takes longer than all the rest of that row.
long double power_of_ten(int exponent) {
  constexpr int kLargestExact = 27;
  if (exponent > kLargestExact) return std::pow(10.0L, exponent);
  long double power = 1;
  for (; exponent > 0; --exponent) power *= 10;
  return power;
}

// One division at the end, so that 3/10 comes out as the double nearest to 0.3.
double scaled(long double numerator, long double denominator, int exponent) {
  const long double power = power_of_ten(std::abs(exponent));
  return static_cast<double>(exponent > 0 ? numerator * power / denominator
                                          : numerator / (denominator * power));
}

long double product(std::int64_t a, std::int64_t b) { return static_cast<long double>(Wide{a} * b); }

BigInt parse_digits(const std::string& digits, const std::string& text) {
  constexpr std::size_t kMaxDigits = 2000;
  if (digits.empty() || digits.size() > kMaxDigits ||
      !std::all_of(digits.begin(), digits.end(), [](char c) { return c >= '0' && c <= '9'; })) {
    throw InputError("'" + text.substr(0, 60) + "' is not a whole number or a fraction such as 152/5");
  }
  BigInt number = 0;
  for (const char digit : digits) number = number * 10 + (digit - '0');
  return number;
}

Fraction parse_fraction(const std::string& text) {
  const std::size_t slash = text.find('/');
  const BigInt numerator = parse_digits(text.substr(0, slash), text);
  const BigInt denominator =
      slash == std::string::npos ? BigInt{1} : parse_digits(text.substr(slash + 1), text);
  if (denominator == 0) throw InputError("'" + text + "' divides by zero");
  return reduced(numerator, denominator);
}

std::string exact_form(const Fraction& value) {
  return value.numerator.str() + (value.denominator == 1 ? "" : "/" + value.denominator.str());
}

/// The latest Time that is not after above / below. The convergents of its continued fraction lie under and
/// over it in turn. Where the next would outgrow a Time, the last one and the longest step towards the next
/// that fits enclose the value, and no Time lies between them.
Time latest_time_until(BigInt above, BigInt below) {
  constexpr Load kMostLoad = 4 * kMaxTotalWork;  // Far enough past any finish to be off a chart.
  Time before{0, 1};
  Time last{1, 0};
  for (bool last_is_over = true; below != 0; last_is_over = !last_is_over) {
    const BigInt term = above / below;
    const std::int64_t room = std::min(last.load == 0 ? kMostLoad : (kMostLoad - before.load) / last.load,
                                       last.speed == 0 ? kMostLoad : (kMaxSpeed - before.speed) / last.speed);
    const auto steps = term > room ? room : term.convert_to<std::int64_t>();
    const Time next{before.load + steps * last.load, before.speed + steps * last.speed};
    if (term > room) return last_is_over ? next : last;
    before = std::exchange(last, next);
    above = std::exchange(below, above % below);
  }
  return last;
}

/// A weighted sum of Times in the user's units.
Fraction weighted_time(const Instance& instance, const Fraction& sum) {
  const Fraction step = time_step(instance.time_unit(), instance.speed_unit());
  return reduced(step.numerator * sum.numerator,
                 step.denominator * sum.denominator * instance.rules().weight_divisor);
}

Fraction tardiness_of_steps(const Instance& instance, Tardiness steps) {
  const TardinessStep step = instance.tardiness_step();
  return weighted_time(instance, {BigInt{steps} * step.load, step.speed});
}

/// `lateness` has a load for each machine.
Fraction tardiness_of_loads(const Instance& instance, std::span<const Wide> lateness) {
  std::map<Speed, BigInt> by_speed;
  for (Machine machine = 0; machine < lateness.size(); ++machine) {
    if (lateness[machine] > 0) by_speed[instance.speed(machine)] += lateness[machine];
  }
  Fraction sum{0, 1};
  for (const auto& [speed, load] : by_speed) {
    const Speed shared = std::gcd(speed, (sum.denominator % speed).convert_to<Speed>());
    sum = {sum.numerator * (speed / shared) + load * (sum.denominator / shared),
           sum.denominator * (speed / shared)};
  }
  return weighted_time(instance, sum);
}

/// Its terms may be far beyond the range of a double.
double nearest_double(const Fraction& value) {
  if (value.numerator == 0) return 0;
  constexpr int kBits = 62;
  const int shift = kBits + static_cast<int>(msb(value.denominator)) - static_cast<int>(msb(value.numerator));
  const BigInt above = value.numerator << std::max(shift, 0);
  const BigInt below = value.denominator << std::max(-shift, 0);
  // The lowest bit records a remainder, so that the conversion rounds as it would the exact value.
  const std::uint64_t digits = (above / below).convert_to<std::uint64_t>() | (above % below == 0 ? 0U : 1U);
  return std::ldexp(static_cast<double>(digits), -shift);
}

}  // namespace

std::string Instance::exact_tardiness(Tardiness tardiness) const {
  return exact_form(tardiness_of_steps(*this, tardiness));
}

double Instance::tardiness_value(Tardiness tardiness) const {
  return nearest_double(tardiness_of_steps(*this, tardiness));
}

std::string Timetable::exact_tardiness() const {
  return exact_form(tardiness_of_loads(*instance_, lateness_));
}

double Timetable::tardiness_value() const {
  return nearest_double(tardiness_of_loads(*instance_, lateness_));
}

std::string Instance::exact(Time time) const {
  const Fraction step = time_step(time_unit_, speed_unit_);
  return exact_form(reduced(step.numerator * time.load, step.denominator * time.speed));
}

Deadline parse_deadline(const Instance& instance, const std::string& text) {
  const Fraction asked = parse_fraction(text);
  const Fraction step = time_step(instance.time_unit(), instance.speed_unit());
  const Time time = latest_time_until(asked.numerator * step.denominator, asked.denominator * step.numerator);
  Deadline deadline{time, exact_form(asked), instance.value(time)};
  if (deadline.exact != instance.exact(time)) {
    deadline.value = static_cast<double>(asked.numerator.convert_to<long double>() /
                                         asked.denominator.convert_to<long double>());
  }
  return deadline;
}

Deadline deadline_of(const Instance& instance, const Options& options) {
  const Time time = options.deadline.value();
  if (!options.deadline_exact.empty()) {
    if (Deadline asked = parse_deadline(instance, options.deadline_exact); asked.time == time) return asked;
  }
  return {time, instance.exact(time), instance.value(time)};
}

Time Instance::parse_exact(const std::string& text) const {
  const Deadline moment = parse_deadline(*this, text);
  if (moment.exact != exact(moment.time) || moment.time.load > 2 * kMaxTotalWork)
    throw InputError("'" + text + "' is not a finish time of this instance");
  return moment.time;
}

double Instance::value(Time time) const {
  return scaled(product(time.load, time_unit_.numerator) * static_cast<long double>(speed_unit_.denominator),
                product(time.speed, speed_unit_.numerator) * static_cast<long double>(time_unit_.denominator),
                time_unit_.exponent - speed_unit_.exponent);
}

double Instance::work_value(Load load) const {
  return scaled(product(load, time_unit_.numerator), static_cast<long double>(time_unit_.denominator),
                time_unit_.exponent);
}

double Instance::speed_value(Machine machine) const {
  return scaled(product(speeds_[machine], speed_unit_.numerator),
                static_cast<long double>(speed_unit_.denominator), speed_unit_.exponent);
}

double relative_gap(Time makespan, Time bound) {
  if (makespan == bound) return 0;
  const Wide base = Wide{bound.load} * makespan.speed;
  if (base == 0) return std::numeric_limits<double>::infinity();
  return static_cast<double>(Wide{makespan.load} * bound.speed - base) / static_cast<double>(base);
}

}  // namespace uniga
