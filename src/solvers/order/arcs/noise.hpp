#pragma once

#include <array>
#include <cmath>

#include "support/random.hpp"

namespace uniga {

/// Draws that a move needs too often to take a logarithm for each. Any kMask bits pick one.
struct Noise {
  static constexpr std::size_t kMask = 4095;
  /// A move may read so many draws on from the one that it picked.
  static constexpr std::size_t kRun = 64;

  /// A move is taken if its energy over the temperature is below one of these: Metropolis's rule.
  std::array<float, kMask + 1> exponential{};
  /// Of several moves, the one whose energy over the temperature is least after subtracting one of these each
  /// is a draw from Boltzmann's distribution.
  std::array<float, kMask + 1 + kRun> gumbel{};

  Noise() {
    const auto quantile = [](std::size_t place, std::size_t count) {
      return -std::log((static_cast<double>(place) + 0.5) / static_cast<double>(count));
    };
    for (std::size_t place = 0; place < exponential.size(); ++place)
      exponential[place] = static_cast<float>(quantile(place, exponential.size()));
    for (std::size_t place = 0; place < gumbel.size(); ++place)
      gumbel[place] = static_cast<float>(-std::log(quantile(place, gumbel.size())));
    Random().shuffle(gumbel);
  }
};

}  // namespace uniga
