#include "task/follow_up.hpp"

#include <algorithm>

namespace signalbox {
namespace {

/// The first token past "ok", "now", "can you" and the like.
std::size_t opening_of(const Evidence& evidence) {
  return static_cast<std::size_t>(std::ranges::find(evidence.at, false, &TokenCues::filler) - evidence.at.begin());
}

}  // namespace

bool is_brief(const Evidence& evidence) {
  return evidence.request.words <= longest_follow_up && !evidence.request.pasted;
}

bool only_points_onward(const Evidence& evidence) {
  const std::size_t opening = opening_of(evidence);
  return is_brief(evidence) && opening > 0 && opening < evidence.at.size() &&
         evidence.request.tokens[opening] == "the" &&
         !evidence.has(hard_cues | change_cues | cues(Cue::hard_topic, Cue::negation));
}

bool says_to_go_on(const Evidence& evidence) {
  const std::size_t opening = opening_of(evidence);
  return opening < evidence.at.size() && (evidence.at[opening].starting & cues(Cue::go_ahead)) != 0;
}

bool continues(const Evidence& evidence) {
  const RequestText& request = evidence.request;
  if (!is_brief(evidence)) return false;
  if (!evidence.has(hard_cues | change_cues | question_cues | cues(Cue::research, Cue::auxiliary))) return true;
  if (says_to_go_on(evidence) || evidence.has(cues(Cue::back_reference))) return true;
  const std::string& last_word =
      request.tokens[request.tokens.size() - std::min<std::size_t>(2, request.tokens.size())];
  return (evidence.at.front().starting & cues(Cue::assent, Cue::connective)) != 0 || last_word == "this" ||
         last_word == "that";
}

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

}  // namespace signalbox
