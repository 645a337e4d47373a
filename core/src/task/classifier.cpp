#include <algorithm>

#include "task/follow_up.hpp"
#include "task/network.hpp"
#include "task/reading.hpp"

namespace signalbox {
namespace {

/// The two models make different mistakes, so a blend is better than either. Training has the same shares.
ByCategory scores_of_both(const Evidence& evidence) {
  ByCategory scores = scores_of(features_of(evidence));
  const ByCategory others = network_scores(evidence.words);
  for (std::size_t i = 0; i < scores.size(); ++i) scores[i] = 0.35 * scores[i] + 0.65 * others[i];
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

}  // namespace

Reading read_prompt(std::string_view prompt, bool has_image, std::optional<Category> verdict) {
  const Evidence evidence = evidence_in(prompt);
  Classification classification =
      verdict ? Classification{.category = *verdict, .confidence = 1} : judge(evidence, scores_of_both(evidence));
  classification.profile = profile_of(evidence, classification.category, has_image);
  const bool no_task = classification.category == Category::fallback;
  return {.classification = classification,
          .continues = continues(evidence),
          .brief = is_brief(evidence),
          .resumes =
              says_to_go_on(evidence) || only_points_onward(evidence) || (no_task && evidence.has(cues(Cue::go_ahead))),
          .complains = complains(evidence)};
}

Classification classify(std::string_view prompt, bool has_image) {
  return read_prompt(prompt, has_image).classification;
}

}  // namespace signalbox
