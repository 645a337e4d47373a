#include "task/features.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/merge_sort.hpp"
#include "signalbox/text.hpp"

namespace signalbox {
namespace {

// A feature's id is the hash of its kind and its text.
enum class Kind : char {
  shape = 's',
  length = 'n',
  anywhere = 'a',
  repeated = 'r',
  opens_clause = 'c',
  opens_prompt = 'o',
  early = 'e',
  in_question = 'q',
  opens_question = 'u',
  word = 'w',
  word_pair = 'p',
  verb = 'v',
};

/// Enough to tell a few thousand ids from all others. Each further bit is one more to store for each.
constexpr unsigned id_bits = 22;
constexpr std::size_t stem_bytes = 6;
constexpr std::size_t early_tokens = 10;

std::uint32_t id_of(Kind kind, std::string_view text, std::string_view more = {}) {
  std::uint32_t hash = mix(empty_hash, static_cast<char>(kind));
  for (const char c : text) hash = mix(hash, c);
  hash = mix(hash, ' ');
  for (const char c : more) hash = mix(hash, c);
  return (hash ^ (hash >> id_bits)) & ((1U << id_bits) - 1);
}

std::uint32_t id_of(Kind kind, int number) {
  const char byte = static_cast<char>(number);
  return id_of(kind, std::string_view(&byte, 1));
}

std::string_view stem(std::string_view word) {
  if (word.size() > 3 && word.ends_with('s')) word.remove_suffix(1);
  // A letter of most other alphabets takes two bytes.
  const bool wide = !word.empty() && static_cast<unsigned char>(word.front()) >= 0xCE;
  return word.substr(0, wide ? stem_bytes + 2 : stem_bytes);
}

void add_cues(Kind kind, Cues found, double value, std::vector<Feature>& features) {
  found &= ~cues(Cue::english, Cue::foreign, Cue::condition);
  for (; found != 0; found &= found - 1) features.push_back({id_of(kind, std::countr_zero(found)), value});
}

/// Where a cue stands says more than that it is there: "plan the release" is not "implement the plan".
void add_placed_cues(const Evidence& evidence, std::vector<Feature>& features) {
  const std::vector<std::string>& tokens = evidence.request.tokens;
  Cues seen = 0;
  Cues repeated = 0;
  Cues opens_clause = 0;
  Cues opens_prompt = 0;
  Cues early = 0;
  Cues in_question = 0;
  Cues opens_question = 0;
  Cues sentence = 0;
  Cues sentence_openers = 0;
  bool awaits_verb = true;
  std::size_t past_fillers = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const auto [starting, filler] = evidence.at[i];
    repeated |= seen & starting;
    seen |= starting;
    sentence |= starting;
    if (past_fillers < early_tokens) early |= starting;
    if (tokens[i] == question_token) {
      in_question |= sentence;
      opens_question |= sentence_openers;
    }
    if (ends_sentence(tokens[i])) sentence = sentence_openers = 0;
    if (ends_clause(tokens[i]) || tokens[i] == "and") {
      awaits_verb = true;
      continue;
    }
    if (awaits_verb) sentence_openers |= starting;
    opens_clause |= sentence_openers;
    if (filler) continue;
    if (awaits_verb) features.push_back({id_of(Kind::verb, stem(tokens[i])), 0.5});
    if (past_fillers++ == 0) opens_prompt = starting;
    awaits_verb = false;
  }
  add_cues(Kind::anywhere, seen, 1, features);
  add_cues(Kind::repeated, repeated, 0.6, features);
  add_cues(Kind::opens_clause, opens_clause, 0.7, features);
  add_cues(Kind::opens_prompt, opens_prompt, 0.8, features);
  add_cues(Kind::early, early, 0.6, features);
  add_cues(Kind::in_question, in_question, 0.5, features);
  add_cues(Kind::opens_question, opens_question, 0.6, features);
  constexpr Cues orders =
      cues(Cue::edit, Cue::add, Cue::fix, Cue::build, Cue::rework, Cue::diagnose, Cue::chore, Cue::design, Cue::plan);
  if ((opens_clause & orders) == 0) features.push_back({id_of(Kind::shape, "no order"), 1});
  if (past_fillers == 0) features.push_back({id_of(Kind::shape, "only fillers"), 1});
}

void add_shape(const RequestText& request, std::vector<Feature>& features) {
  const auto add = [&](bool holds, std::string_view name) {
    if (holds) features.push_back({id_of(Kind::shape, name), 1});
  };
  const auto count = [&](std::string_view token) { return std::ranges::count(request.tokens, token); };
  add(true, "any");
  add(request.pasted, "paste");
  add(request.pasted_error, "error");
  add(request.list_items >= 2, "list");
  add(count(question_token) > 0, "question");
  add(!request.tokens.empty() && request.tokens.back() == question_token, "ends in question");
  add(count(code_token) > 0, "code");
  add(count(number_token) > 0, "number");
  for (const int words : {3, 5, 8, 13, 21, 34, 55}) {
    if (request.words >= words) features.push_back({id_of(Kind::length, words), 0.8});
  }
}

void add_words(const RequestText& request, std::vector<Feature>& features) {
  // A long prompt has more words, not more meaning.
  const double value = 5 / std::sqrt(static_cast<double>(request.tokens.size()) + 4);
  std::string_view previous = stop_token;
  for (const std::string& token : request.tokens) {
    const std::string_view word = stem(token);
    features.push_back({id_of(Kind::word, word), value});
    features.push_back({id_of(Kind::word_pair, previous, word), value});
    previous = word;
  }
}

/// Short English words such as "on" and "to" occur in many languages, so one of them proves little.
bool is_foreign(const Evidence& evidence) {
  int english = 0;
  int foreign = evidence.request.non_latin_words;
  int known = 0;
  int words = 0;
  for (std::size_t i = 0; i < evidence.at.size(); ++i) {
    const Cues here = evidence.at[i].starting;
    english += (here & cues(Cue::english)) != 0 ? 1 : 0;
    foreign += (here & cues(Cue::foreign)) != 0 ? 1 : 0;
    known += here != 0 ? 1 : 0;
    words += is_letter(evidence.request.tokens[i].front()) ? 1 : 0;
  }
  return foreign > english || (words > 6 && english == 0) || (words > 4 && known * 4 < words);
}

std::vector<Word> words_of(const Evidence& evidence) {
  constexpr unsigned filler_mark = static_cast<unsigned>(Cue::foreign) + 1;
  constexpr unsigned places = 6;
  static_assert(filler_mark + places < 64);
  std::vector<Word> words{{.id = id_of(Kind::word, "")}};
  for (std::size_t i = 0; i < evidence.at.size(); ++i) {
    const auto [starting, filler] = evidence.at[i];
    const auto place = std::min(static_cast<unsigned>(std::bit_width(i + 1)), places);
    words.push_back({id_of(Kind::word, stem(evidence.request.tokens[i])),
                     starting | (static_cast<Marks>(filler) << filler_mark) | (Marks{1} << (filler_mark + place))});
  }
  return words;
}

}  // namespace

Evidence evidence_in(std::string_view prompt) {
  Evidence evidence{.request = request_in(prompt)};
  evidence.at = find_cues(evidence.request.tokens);
  for (const TokenCues& token : evidence.at) evidence.anywhere |= token.starting;
  evidence.words = words_of(evidence);
  evidence.foreign = is_foreign(evidence);
  return evidence;
}

std::vector<Feature> features_of(const Evidence& evidence) {
  std::vector<Feature> features;
  features.reserve(evidence.at.size() * 3 + 64);
  add_shape(evidence.request, features);
  add_placed_cues(evidence, features);
  add_words(evidence.request, features);
  merge_sort(features, [](const Feature& a, const Feature& b) { return a.id < b.id; });
  features.erase(std::ranges::unique(features, {}, &Feature::id).begin(), features.end());
  return features;
}

}  // namespace signalbox
