#pragma once

#include "support/text.hpp"

namespace uniga {

/// A file's content as UTF-8 with '\n' line ends, and what its reader has to say about it.
class Document {
 public:
  /// A byte-order mark wins over `encoding`. With neither, the bytes are UTF-16 if they look it, UTF-8 if
  /// they are valid as that, else Windows-1252. Throws InputError for a file that is not text.
  Document(std::string bytes, std::string source, const std::string& encoding = {});

  std::string_view text() const { return text_; }
  const std::string& source() const { return source_; }
  const std::vector<std::string>& notes() const { return notes_; }

  /// Line 0 stands for the whole file.
  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
  void note(std::size_t line, std::string_view remark);

 private:
  std::string place(std::size_t line) const;
  void decode(const std::string& encoding);
  void convert_from(const std::string& encoding);

  std::string text_;
  std::string source_;
  std::vector<std::string> notes_;
};

}  // namespace uniga
