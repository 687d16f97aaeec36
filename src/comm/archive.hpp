#pragma once

// Boost.Serialization archives for messages and checkpoints. Boost's own binary archives depend on the
// platform and on Boost's version, and its text archives are too slow for populations of a million jobs. Here
// a number is a base-128 varint, and a vector of integers is a length, a width and little-endian values of
// that width. Reading checks every length against the bytes that remain. Pointers are not supported.

#include <algorithm>
#include <array>
#include <bit>
#include <boost/archive/detail/common_iarchive.hpp>
#include <boost/archive/detail/common_oarchive.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "comm/records.hpp"
#include "comm/transport.hpp"

namespace uniga {

class ArchiveError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

namespace archive_detail {

template <class T>
concept Integer = std::is_integral_v<T> && !std::is_same_v<T, bool>;

/// Boost's records for pointers and shared objects. Without them, its version does not show in the bytes.
template <class T>
concept Bookkeeping =
    std::is_same_v<T, boost::archive::object_id_type> || std::is_same_v<T, boost::archive::class_id_type> ||
    std::is_same_v<T, boost::archive::object_reference_type> ||
    std::is_same_v<T, boost::archive::class_id_reference_type> ||
    std::is_same_v<T, boost::archive::class_id_optional_type> ||
    std::is_same_v<T, boost::archive::class_name_type> || std::is_same_v<T, boost::archive::tracking_type>;

}  // namespace archive_detail

class PortableWriter : public boost::archive::detail::common_oarchive<PortableWriter> {
 public:
  PortableWriter() : common_oarchive(boost::archive::no_header | boost::archive::no_tracking) {}

  Bytes release() { return std::move(bytes_); }

  template <class T>
  void save_override(const T& value) {
    if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      put(static_cast<std::uint64_t>(value));
    } else if constexpr (std::is_floating_point_v<T>) {
      put(std::bit_cast<std::uint64_t>(static_cast<double>(value)));
    } else if constexpr (!archive_detail::Bookkeeping<T>) {
      common_oarchive::save_override(value);
    }
  }
  void save_override(const boost::archive::version_type& version) { put(version); }
  void save_override(const std::string& text) {
    put(text.size());
    bytes_ += text;
  }
  template <class T>
  void save_override(const std::optional<T>& value) {
    put(value.has_value());
    if (value) *this << *value;
  }
  template <class T, std::size_t kSize>
  void save_override(const std::array<T, kSize>& values) {
    for (const T& value : values) *this << value;
  }
  template <class T>
  void save_override(const std::vector<T>& values) {
    put(values.size());
    if constexpr (archive_detail::Integer<T>) {
      put_packed(values);
    } else {
      for (const T& value : values) *this << value;
    }
  }
  /// A table can have millions of entries, so it goes as three lists of integers.
  void save_override(const SetupTable& table) {
    put_column(table, &Changeover::from);
    put_column(table, &Changeover::to);
    put_column(table, &Changeover::time);
  }

 private:
  template <class T>
  void put_column(const SetupTable& table, T Changeover::*field) {
    std::vector<T> column(table.size());
    for (std::size_t row = 0; row < table.size(); ++row) column[row] = table[row].*field;
    save_override(column);
  }

  void put(std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) bytes_ += static_cast<char>(number | 0x80);
    bytes_ += static_cast<char>(number);
  }

  template <class T>
  void put_packed(const std::vector<T>& values) {
    using Bits = std::make_unsigned_t<T>;
    Bits all = 1;
    for (const T value : values) all |= static_cast<Bits>(value);
    const std::size_t width = (std::bit_width(all) + 7U) / 8;
    put(width);
    const std::size_t start = bytes_.size();
    bytes_.resize(start + values.size() * width);
    char* out = bytes_.data() + start;
    for (const T value : values) {
      for (std::size_t byte = 0; byte < width; ++byte) *out++ = static_cast<char>(value >> (8 * byte));
    }
  }

  Bytes bytes_;
};

class PortableReader : public boost::archive::detail::common_iarchive<PortableReader> {
 public:
  explicit PortableReader(std::string_view bytes)
      : common_iarchive(boost::archive::no_header | boost::archive::no_tracking), rest_(bytes) {}

  bool at_end() const { return rest_.empty(); }

  template <class T>
  void load_override(T& value) {
    if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      const std::uint64_t number = get();
      value = static_cast<T>(number);
      if (static_cast<std::uint64_t>(value) != number) throw ArchiveError("a number is out of range");
    } else if constexpr (std::is_floating_point_v<T>) {
      value = static_cast<T>(std::bit_cast<double>(get()));
    } else if constexpr (!archive_detail::Bookkeeping<T>) {
      common_iarchive::load_override(value);
    }
  }
  void load_override(boost::archive::tracking_type& tracking) { tracking = false; }
  void load_override(boost::archive::version_type& version) {
    version = boost::archive::version_type(static_cast<unsigned>(get()));
  }
  void load_override(std::string& text) { text = take(get()); }
  template <class T>
  void load_override(std::optional<T>& value) {
    value.reset();
    if (get() != 0) *this >> value.emplace();
  }
  template <class T, std::size_t kSize>
  void load_override(std::array<T, kSize>& values) {
    for (T& value : values) *this >> value;
  }
  template <class T>
  void load_override(std::vector<T>& values) {
    const std::uint64_t count = get();
    if (count > rest_.size()) throw ArchiveError("a list is longer than the data");
    values.clear();
    if constexpr (archive_detail::Integer<T>) {
      get_packed(values, count);
    } else {
      while (values.size() < count) {
        T value{};
        *this >> value;
        values.push_back(std::move(value));
      }
    }
  }
  void load_override(SetupTable& table) {
    std::vector<Family> from;
    std::vector<Family> to;
    std::vector<Load> times;
    *this >> from >> to >> times;
    if (to.size() != from.size() || times.size() != from.size()) throw ArchiveError("a table is ragged");
    table.resize(from.size());
    for (std::size_t row = 0; row < table.size(); ++row) table[row] = {from[row], to[row], times[row]};
  }

 private:
  std::string_view take(std::uint64_t count) {
    if (count > rest_.size()) throw ArchiveError("the data ends early");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  std::uint64_t get() {
    std::uint64_t number = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const auto byte = static_cast<unsigned char>(take(1).front());
      number |= std::uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) return number;
    }
    throw ArchiveError("a number is too long");
  }

  template <class T>
  void get_packed(std::vector<T>& values, std::size_t count) {
    const std::uint64_t width = get();
    if (width == 0 || width > sizeof(T)) throw ArchiveError("a list has an impossible width");
    const char* in = take(count * width).data();
    values.resize(count);
    for (T& value : values) {
      std::uint64_t bits = 0;
      for (std::size_t byte = 0; byte < width; ++byte) {
        bits |= std::uint64_t{static_cast<unsigned char>(*in++)} << (8 * byte);
      }
      value = static_cast<T>(bits);
    }
  }

  std::string_view rest_;
};

template <class... Values>
Bytes pack(const Values&... values) {
  PortableWriter writer;
  (writer << ... << values);
  return writer.release();
}

/// Throws ArchiveError unless the bytes hold exactly these values.
template <class... Values>
void unpack(std::string_view bytes, Values&... values) {
  PortableReader reader(bytes);
  (reader >> ... >> values);
  if (!reader.at_end()) throw ArchiveError("data follows the end");
}

}  // namespace uniga
