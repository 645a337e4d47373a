// What the two models see of a prompt. The training script gets the same through the call `classifier_features`.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "task/cues.hpp"
#include "task/request.hpp"

namespace signalbox {

/// One bit for each cue that starts at a word, then one for a filler, and one for how far into the request it stands.
using Marks = std::uint64_t;

struct Word {
  std::uint32_t id = 0;
  Marks marks = 0;
};

/// A request with its cues found.
struct Evidence {
  RequestText request;
  std::vector<TokenCues> at;  ///< By token.
  std::vector<Word> words;    ///< One that stands for the start, then one for each token.
  Cues anywhere = 0;
  bool foreign = false;  ///< Not in English.

  [[nodiscard]] bool has(Cues wanted) const { return (anywhere & wanted) != 0; }
};

[[nodiscard]] Evidence evidence_in(std::string_view prompt);

struct Feature {
  std::uint32_t id = 0;
  double value = 0;
};

/// Each id once, in ascending order.
[[nodiscard]] std::vector<Feature> features_of(const Evidence& evidence);

}  // namespace signalbox
