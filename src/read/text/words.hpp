#pragma once

#include "read/reader.hpp"

namespace uniga::reading {

/// The words of the formats that are not tables. Blanks, semicolons and bars part them, and '#' starts a
/// comment.
class Words {
 public:
  /// With `in_cells`, the text is a sheet's, and a blank within a cell parts nothing.
  Words(Cursor start, bool commas_separate, bool in_cells = false)
      : cursor_(start), commas_separate_(commas_separate), in_cells_(in_cells) {}

  /// For a format whose keywords show that its text was pasted into the sheet.
  Words split_cells() const { return {cursor_, commas_separate_}; }

  /// Empty at the end.
  std::string_view next();
  /// Adds `word`, which next() just gave, and any whole numbers after it.
  void add_run(std::string_view word, NumberList& list) {
    const Number number = list.parse(word, line());
    list.add(number, word, line());
    if (number.exponent == 0 && !in_cells_) list.add_whole_numbers(cursor_);
  }
  /// Of the last word.
  std::size_t line() const { return cursor_.line; }

 private:
  bool separates(char c) const;
  void skip_gap();

  Cursor cursor_;
  bool commas_separate_;
  bool in_cells_;
};

/// Decides whether commas stand between numbers or within them. Throws InputError if both readings fit.
Words words_from(Cursor start, const Input& input);

/// The counts of jobs and machines, and a line for each job with pairs of a machine and a time.
Content read_times_by_machine(const Input& input, Words words);

/// The first line that `starts_data`, if only comments and a short title come before it.
std::optional<Cursor> find_data(const Input& input, bool (*starts_data)(std::string_view line));
/// The same, with a note for each line of title; without such a line, the start of the text.
Cursor skip_title(const Input& input, bool (*starts_data)(std::string_view line));

}  // namespace uniga::reading
