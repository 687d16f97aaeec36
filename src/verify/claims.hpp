#pragma once

// What all checks of a result share. Each throws an InputError that says what is wrong.

#include "uniga/stored.hpp"

namespace uniga {

void require(bool condition, const std::string& flaw);

/// The exact value that stands under `key`.
Time claimed_time(const Instance& instance, const std::string& text, const std::string& key);

/// The most steps that are no more than a tardiness in the user's units. The text must be a valid fraction.
Tardiness steps_in(const Instance& instance, const std::string& text);

/// The rounded copies must be right too, as they are what most readers of the file see.
void check_rounded(std::string_view key, std::optional<double> claimed, double value);
/// The same for a list by job or by machine, as `noun` says. An empty one claims nothing.
void check_each(std::string_view key, std::span<const double> claimed, std::span<const double> values,
                std::string_view noun, const Names& names);

}  // namespace uniga
