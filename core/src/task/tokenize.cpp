#include <algorithm>
#include <utility>

#include "base/utf8.hpp"
#include "signalbox/text.hpp"
#include "task/request.hpp"

namespace signalbox {
namespace {

constexpr std::size_t longest_word = 40;

bool within(char32_t point, char32_t first, char32_t last) { return point >= first && point <= last; }

bool is_unspaced(char32_t point) {
  return within(point, 0x0E00, 0x109F) || within(point, 0x1780, 0x17FF) || within(point, 0x3040, 0xD7AF);
}

/// Lower case without accents, and ASCII for other scripts' punctuation. Symbols become a space.
char32_t fold(char32_t point) {
  constexpr std::string_view latin = "aaaaaaaceeeeiiiidnooooo ouuuuyps";
  if (point < 0x80) return point;
  if (within(point, 0xC0, 0xFF)) return static_cast<char32_t>(latin[(point - 0xC0) % latin.size()]);
  if (point == 0x401 || point == 0x451) return 0x435;
  if (within(point, 0x410, 0x42F)) return point + 0x20;
  if (within(point, 0xFF01, 0xFF5E)) return point - 0xFEE0;
  switch (point) {
    case 0x2019: return '\'';
    case 0x061F: return '?';
    case 0x3001: return ',';
    case 0x3002: return '!';
    default: return within(point, 0x100, 0x1FFF) || is_unspaced(point) ? point : ' ';
  }
}

bool looks_like_code(std::string_view chunk) {
  if (chunk.size() > longest_word || chunk.find_first_of("/\\_=(){}[]<>@`$|.:") != std::string_view::npos) return true;
  const auto hump = [](char a, char b) { return a >= 'a' && a <= 'z' && b >= 'A' && b <= 'Z'; };
  return chunk.starts_with("--") || std::ranges::adjacent_find(chunk, hump) != chunk.end();
}

/// The name of a document says what it is, as `docs/PLAN.md` does. Empty for any other path.
std::string_view document_name(std::string_view path) {
  const std::size_t dot = std::min(path.rfind('.'), path.size());
  if (!same_ignoring_case(path.substr(dot), ".md") && !same_ignoring_case(path.substr(dot), ".txt")) return {};
  const std::string_view name = path.substr(0, dot);
  return name.substr(name.find_last_of("/\\:") + 1).substr(0, longest_word);
}

void push_mark(std::string_view mark, std::vector<std::string>& tokens) {
  if (tokens.empty()) return;
  if (!ends_clause(tokens.back())) {
    tokens.emplace_back(mark);
  } else if (mark == question_token || tokens.back() == pause_token) {
    tokens.back() = mark;
  }
}

void push_words(std::string_view chunk, std::vector<std::string>& tokens) {
  std::string word;
  for (const char c : chunk) {
    if (is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80) {
      word += lower(c);
    } else if (c != '\'' && !word.empty()) {
      tokens.push_back(std::exchange(word, {}));
    }
  }
  if (!word.empty()) tokens.push_back(std::move(word));
}

/// A chunk is what stands between spaces.
void push_chunk(std::string_view chunk, std::vector<std::string>& tokens) {
  chunk.remove_prefix(std::min(chunk.find_first_not_of("\"'(*_#>"), chunk.size()));
  const std::string_view body = chunk.substr(0, chunk.find_last_not_of("\"')*_.:;,!?") + 1);
  const std::string_view marks = chunk.substr(body.size());
  if (!body.empty() && is_digit(body.front())) {
    tokens.emplace_back(number_token);
  } else if (looks_like_code(body)) {
    push_words(document_name(body), tokens);
    if (tokens.empty() || tokens.back() != code_token) tokens.emplace_back(code_token);
  } else {
    push_words(body, tokens);
  }
  if (contains(marks, "?")) {
    push_mark(question_token, tokens);
  } else if (marks.find_first_of(".!") != std::string_view::npos) {
    push_mark(stop_token, tokens);
  } else if (marks.find_first_of(",:;") != std::string_view::npos) {
    push_mark(pause_token, tokens);
  }
}

}  // namespace

bool is_syllable(std::string_view token) {
  std::size_t at = 0;
  return token.size() == 3 && is_unspaced(next_code_point(token, at));
}

void tokenize(std::string_view line, std::vector<std::string>& tokens) {
  std::string chunk;
  const auto flush = [&] {
    if (!chunk.empty()) push_chunk(chunk, tokens);
    chunk.clear();
  };
  for (std::size_t at = 0; at < line.size();) {
    // Text copied from a terminal keeps its colour codes.
    if (line.substr(at).starts_with("\x1b[")) {
      at = std::min(line.find_first_not_of("0123456789;", at + 2), line.size() - 1) + 1;
      continue;
    }
    const char32_t point = fold(next_code_point(line, at));
    if (point <= ' ') {
      flush();
    } else if (is_unspaced(point)) {
      flush();
      append_utf8(tokens.emplace_back(), point);
    } else {
      append_utf8(chunk, point);
      if (point == ',' || (point == '.' && chunk.ends_with(".."))) flush();
    }
  }
  flush();
}

}  // namespace signalbox
