// From the models' scores to a category.
#include <algorithm>
#include <bit>

#include "task/follow_up.hpp"
#include "task/network.hpp"
#include "task/reading.hpp"

namespace signalbox {
namespace {

/// What sending hard work to a weak model costs, on top of the 1 that any mistake costs.
constexpr double harm_of_underrating = 2;
constexpr double sure_above = 0.55;
constexpr Cues judgement_cues = cues(Cue::weigh, Cue::opinion, Cue::options);

constexpr std::size_t index_of(Category category) { return static_cast<std::size_t>(category); }

/// The training prompts are mostly written ones. Real prompts more often have no task, and their length says more.
ByCategory as_for_real_prompts(ByCategory scores, int words) {
  constexpr ByCategory per_doubling{-0.28, 0.28, 0.28, 0.28, -0.14, -0.28};
  constexpr unsigned usual_words = 20;
  const double doublings = static_cast<double>(std::bit_width(static_cast<unsigned>(words))) -
                           static_cast<double>(std::bit_width(usual_words));
  for (std::size_t i = 0; i < scores.size(); ++i) scores[i] += doublings * per_doubling[i];
  scores[index_of(Category::fallback)] += 0.5;
  return scores;
}

bool may_have_no_task(const Evidence& evidence) {
  const RequestText& request = evidence.request;
  if (request.pasted_error || request.words == 0) return false;
  const Cues opening = evidence.at.front().starting;
  if ((opening & hard_cues) != 0) return false;
  if (request.words == 1 || (request.words == 2 && evidence.anywhere != 0)) return true;
  const bool replies = evidence.has(cues(Cue::go_ahead)) || (opening & cues(Cue::assent)) != 0;
  if (evidence.foreign) return request.words <= longest_follow_up && (replies || evidence.has(cues(Cue::assent)));
  // An unknown first word may be the verb of an order.
  return replies || opening != 0 || request.tokens.front() == number_token;
}

/// Whether the models know most of the words, and in English the first, which may be the verb of an order.
bool is_legible(const Evidence& evidence) {
  int known = 0;
  int unknown = 0;
  for (std::size_t i = 0; i < evidence.at.size(); ++i) {
    const std::string& token = evidence.request.tokens[i];
    if (evidence.at[i].filler || ends_clause(token) || token == code_token || token == number_token) continue;
    if (evidence.at[i].starting != 0 || in_vocabulary(evidence.words[i + 1])) {
      ++known;
    } else if (++unknown == 1 && known == 0 && !evidence.foreign) {
      return false;
    }
  }
  return known > unknown;
}

/// For a prompt that is not legible. Unknown words look like no task at all, so an easy category needs a cue.
bool has_cue_for(Category category, const Evidence& evidence) {
  if (category == Category::fallback) return may_have_no_task(evidence);
  if (is_hard(category)) return evidence.has(~cues(Cue::foreign));
  const bool explores = category == Category::exploration;
  if (evidence.foreign) return !evidence.has(hard_cues) && evidence.has(explores ? question_cues : change_cues);
  if (!explores) return evidence.has(change_cues | cues(Cue::trifle, Cue::looks));
  return evidence.has(question_cues | cues(Cue::research, Cue::auxiliary)) ||
         (evidence.has(cues(Cue::english)) && std::ranges::count(evidence.request.tokens, question_token) > 0);
}

/// "Is this a sound approach?" and "why does it crash?" are no look-ups, however plainly they are put.
bool asks_for_more_than_facts(const Evidence& evidence) {
  if (evidence.at.empty() || evidence.has(cues(Cue::explain, Cue::research))) return false;
  const Cues opening = evidence.at.front().starting;
  if ((opening & cues(Cue::why)) != 0) return evidence.has(cues(Cue::fault));
  return (opening & cues(Cue::auxiliary)) != 0 && evidence.has(judgement_cues);
}

}  // namespace

Classification judge(const Evidence& evidence, const ByCategory& scores) {
  if (evidence.request.words == 0 && !evidence.request.pasted) return {.category = Category::fallback, .confidence = 1};
  const ByCategory chances = chances_of(as_for_real_prompts(scores, evidence.request.words));
  const double hard = chances[index_of(Category::code_complex)] + chances[index_of(Category::design)] +
                      chances[index_of(Category::planning)];
  const auto worth = [&](Category category) {
    return chances[index_of(category)] - (is_hard(category) ? 0 : harm_of_underrating * hard);
  };
  const bool legible = is_legible(evidence);
  Category best = Category::code_complex;
  for (std::size_t i = 0; i < chances.size(); ++i) {
    const auto category = static_cast<Category>(i);
    if (category == Category::exploration && asks_for_more_than_facts(evidence)) continue;
    if ((legible || has_cue_for(category, evidence)) && worth(category) > worth(best)) best = category;
  }
  // Erring upward stops at tactical: the dearest model needs a better reason than doubt or length.
  const bool unasked = best == Category::design && !evidence.has(judgement_cues | cues(Cue::design));
  const bool doubtful = unasked ? chances_of(scores)[index_of(best)] < 0.5 : chances[index_of(best)] < 0.25;
  if (is_hard(best) && doubtful) best = Category::code_complex;
  if (chances[index_of(best)] < sure_above && only_points_onward(evidence)) best = Category::fallback;
  const double confidence = chances[index_of(best)];
  const bool unread = evidence.foreign && !legible;
  return {.category = best, .confidence = confidence, .unsure = unread || confidence < sure_above};
}

}  // namespace signalbox
