#pragma once

#include <cstdint>
#include <utility>

namespace uniga {

/// SplitMix64's finaliser: a bijection that spreads every bit of the input over the output.
constexpr std::uint64_t mix_bits(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/// SplitMix64 with its own draws: the standard distributions differ between libraries, and a seed must
/// give the same run everywhere.
class Random {
 public:
  Random() = default;
  /// Streams of one seed are independent.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(mix_bits(mix_bits(seed + kStep) + stream)) {}

  std::uint64_t next() { return mix_bits(state_ += kStep); }

  /// Uniform in [0, count), to within count / 2^64.
  std::uint64_t below(std::uint64_t count) {
    __extension__ using Product = unsigned __int128;
    return static_cast<std::uint64_t>((Product{next()} * count) >> 64);
  }

  /// Uniform in [0, count), for jobs and machines.
  std::uint32_t index(std::uint64_t count) { return static_cast<std::uint32_t>(below(count)); }

  /// Like index(), but never `excluded`.
  std::uint32_t index_except(std::uint64_t count, std::uint64_t excluded) {
    const std::uint32_t drawn = index(count - 1);
    return drawn >= excluded ? drawn + 1 : drawn;
  }

  /// Uniform in [low, high].
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(below(static_cast<std::uint64_t>(high - low) + 1));
  }

  /// Uniform in [0, 1).
  double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  /// Uniform in [least, least + width).
  struct Range {
    double least;
    double width;
  };
  double within(Range range) { return range.least + range.width * fraction(); }

  bool chance(double probability) { return fraction() < probability; }

  template <class List>
  void shuffle(List& list) {
    for (std::size_t left = list.size(); left > 1; --left) std::swap(list[left - 1], list[below(left)]);
  }

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& state_;
  }

 private:
  static constexpr std::uint64_t kStep = 0x9e3779b97f4a7c15;
  std::uint64_t state_ = 0;
};

}  // namespace uniga
