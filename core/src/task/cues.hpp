// Classes of words that signal what a prompt asks for. The words are in data/prompt_cues.inc.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace signalbox {

enum class Cue : std::uint8_t {
  assent,
  go_ahead,
  connective,
  polite,
  back_reference,
  news,
  condition,
  still,
  complaint,
  fault,
  negation,
  symptom,
  diagnose,
  fix,
  build,
  rework,
  hard_topic,
  breadth,
  edit,
  add,
  chore,
  looks,
  trifle,
  design,
  structure,
  quality,
  weigh,
  opinion,
  options,
  plan,
  make_plan,
  schedule,
  what_next,
  carry_out,
  wh_word,
  why,
  asks_fact,
  auxiliary,
  about_what_is,
  explain,
  research,
  review,
  wish,
  sum_up,
  code,
  english,
  foreign,
};

/// One bit for each `Cue`.
using Cues = std::uint64_t;

template <class... Each>
[[nodiscard]] constexpr Cues cues(Each... each) {
  return ((Cues{1} << static_cast<unsigned>(each)) | ...);
}

inline constexpr Cues hard_cues = cues(Cue::fault, Cue::diagnose, Cue::build, Cue::rework, Cue::design, Cue::plan);
inline constexpr Cues change_cues = cues(Cue::edit, Cue::add, Cue::fix, Cue::chore);
inline constexpr Cues question_cues = cues(Cue::wh_word, Cue::why, Cue::asks_fact, Cue::explain);

struct TokenCues {
  Cues starting = 0;    ///< The phrases that start at this token.
  bool filler = false;  ///< Part of "ok", "now", "can you" and the like, which come before the verb.
};

[[nodiscard]] std::vector<TokenCues> find_cues(std::span<const std::string> tokens);

/// FNV-1a, a byte at a time, so that every prefix of a phrase can be looked up on the way.
inline constexpr std::uint32_t empty_hash = 2166136261U;
[[nodiscard]] constexpr std::uint32_t mix(std::uint32_t hash, char byte) {
  return (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
}

}  // namespace signalbox
