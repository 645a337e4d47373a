#include <algorithm>

#include "task/network.hpp"
#include "task/reading.hpp"

namespace signalbox {
namespace {

/// What sending hard work to a weak model costs, on top of the 1 that any mistake costs.
constexpr double harm_of_underrating = 2;
constexpr double sure_above = 0.55;
constexpr int longest_follow_up = 6;

constexpr Cues hard_cues = cues(Cue::fault, Cue::diagnose, Cue::build, Cue::rework, Cue::design, Cue::plan);
constexpr Cues change_cues = cues(Cue::edit, Cue::add, Cue::fix, Cue::chore);
constexpr Cues question_cues = cues(Cue::wh_word, Cue::why, Cue::asks_fact, Cue::explain);

constexpr std::size_t index_of(Category category) { return static_cast<std::size_t>(category); }

bool is_hard(Category category) {
  return category == Category::code_complex || category == Category::design || category == Category::planning;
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
  const std::vector<Word> words = words_of(evidence);
  int known = 0;
  int unknown = 0;
  for (std::size_t i = 0; i < evidence.at.size(); ++i) {
    const std::string& token = evidence.request.tokens[i];
    if (evidence.at[i].filler || ends_clause(token) || token == code_token || token == number_token) continue;
    if (evidence.at[i].starting != 0 || in_vocabulary(words[i + 1])) {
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
         std::ranges::count(evidence.request.tokens, question_token) > 0;
}

/// "Is this a sound approach?" and "why does it crash?" are no look-ups, however plainly they are put.
bool asks_for_more_than_facts(const Evidence& evidence) {
  if (evidence.at.empty() || evidence.has(cues(Cue::explain, Cue::research))) return false;
  const Cues opening = evidence.at.front().starting;
  if ((opening & cues(Cue::why)) != 0) return evidence.has(cues(Cue::fault));
  return (opening & cues(Cue::auxiliary)) != 0 && evidence.has(cues(Cue::weigh, Cue::opinion, Cue::options));
}

/// "Now the tests" only says what the last task turns to next.
bool only_points_onward(const Evidence& evidence) {
  const std::vector<std::string>& tokens = evidence.request.tokens;
  const auto first =
      static_cast<std::size_t>(std::ranges::find(evidence.at, false, &TokenCues::filler) - evidence.at.begin());
  return evidence.request.words <= longest_follow_up && !evidence.request.pasted && first > 0 &&
         first < tokens.size() && tokens[first] == "the" &&
         !evidence.has(hard_cues | change_cues | cues(Cue::hard_topic, Cue::negation));
}

/// The two models make different mistakes, so their mean is better than either.
ByCategory scores_of_both(const Evidence& evidence) {
  ByCategory scores = scores_of(features_of(evidence));
  const ByCategory others = network_scores(words_of(evidence));
  for (std::size_t i = 0; i < scores.size(); ++i) scores[i] = (scores[i] + others[i]) / 2;
  return scores;
}

Profile profile_of(const Evidence& evidence, Category category, bool has_image) {
  const RequestText& request = evidence.request;
  const bool changes_code = category == Category::code_simple || category == Category::code_complex;
  const bool code = changes_code || request.pasted || evidence.has(cues(Cue::code)) ||
                    std::ranges::count(request.tokens, code_token) > 0;
  Profile profile;
  // Only an attached image counts: "resize the screenshots" needs no model that can see.
  if (has_image) {
    profile.modality = code ? Modality::mixed : Modality::vision;
  } else if (code) {
    profile.modality = Modality::code;
  }
  const bool plans = category == Category::design || category == Category::planning;
  const bool sums_up = category == Category::exploration && evidence.has(cues(Cue::sum_up));
  if (plans) profile.phase = Phase::planning;
  if (sums_up) profile.phase = Phase::synthesis;
  if (is_hard(category) || profile.modality == Modality::mixed) {
    const bool routine = category == Category::code_complex && !has_image &&
                         !evidence.has(cues(Cue::diagnose, Cue::hard_topic, Cue::design, Cue::rework));
    profile.reasoning = routine ? Depth::medium : Depth::high;
  } else if (category != Category::fallback || has_image) {
    profile.reasoning =
        category == Category::code_simple && evidence.has(cues(Cue::trifle, Cue::looks)) ? Depth::low : Depth::medium;
  }
  return profile;
}

/// "Retry" does, and "what does the retry option mean?" does not.
bool says_to_go_on(const Evidence& evidence) {
  return evidence.has(cues(Cue::go_ahead)) && !evidence.has(question_cues);
}

bool continues(const Evidence& evidence) {
  const RequestText& request = evidence.request;
  if (request.words > longest_follow_up || request.pasted) return false;
  if (!evidence.has(hard_cues | change_cues | question_cues | cues(Cue::research, Cue::auxiliary))) return true;
  if (says_to_go_on(evidence) || evidence.has(cues(Cue::back_reference))) return true;
  const std::string& last_word =
      request.tokens[request.tokens.size() - std::min<std::size_t>(2, request.tokens.size())];
  return (evidence.at.front().starting & cues(Cue::assent, Cue::connective)) != 0 || last_word == "this" ||
         last_word == "that";
}

/// "Still wrong" is a complaint; "check if it still fails" and a new bug report are not.
bool complains(const Evidence& evidence) {
  constexpr int reach = 4;
  int since_condition = reach;
  int since_still = reach;
  for (std::size_t i = 0; i < evidence.at.size(); ++i) {
    const Cues here = evidence.at[i].starting;
    if (ends_clause(evidence.request.tokens[i])) since_condition = since_still = reach;
    if ((here & cues(Cue::fault)) != 0 && since_still < reach) return true;
    if ((here & cues(Cue::complaint)) != 0 && since_condition >= reach) return true;
    since_still = (here & cues(Cue::still)) != 0 && since_condition >= reach ? 0 : since_still + 1;
    since_condition = (here & cues(Cue::condition)) != 0 ? 0 : since_condition + 1;
  }
  return false;
}

}  // namespace

Classification judge(const Evidence& evidence, const ByCategory& scores) {
  if (evidence.request.words == 0 && !evidence.request.pasted) return {.category = Category::fallback, .confidence = 1};
  const ByCategory chances = chances_of(scores);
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
  // Erring upward stops at tactical: the dearest model needs a better reason than doubt.
  const double needed = best == Category::design ? 0.4 : 0.25;
  if (is_hard(best) && chances[index_of(best)] < needed) best = Category::code_complex;
  if (chances[index_of(best)] < sure_above && only_points_onward(evidence)) best = Category::fallback;
  const double confidence = chances[index_of(best)];
  const bool unread = evidence.foreign && !legible;
  return {.category = best, .confidence = confidence, .unsure = unread || confidence < sure_above};
}

Reading read_prompt(std::string_view prompt, bool has_image, std::optional<Category> verdict) {
  const Evidence evidence = evidence_in(prompt);
  Classification classification =
      verdict ? Classification{.category = *verdict, .confidence = 1} : judge(evidence, scores_of_both(evidence));
  classification.profile = profile_of(evidence, classification.category, has_image);
  return {.classification = classification,
          .continues = continues(evidence),
          .resumes = says_to_go_on(evidence),
          .complains = complains(evidence)};
}

Classification classify(std::string_view prompt, bool has_image) {
  return read_prompt(prompt, has_image).classification;
}

}  // namespace signalbox
