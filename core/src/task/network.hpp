// A small convolutional network over the words of a request. It sees their order, which the linear model mostly cannot.
#pragma once

#include <span>

#include "task/linear_model.hpp"

namespace signalbox {

/// `words` is not empty. scripts/classifier/network.ts trains the weights, and has the same sums.
[[nodiscard]] ByCategory network_scores(std::span<const Word> words);

/// Whether the network has learnt anything of this word.
[[nodiscard]] bool in_vocabulary(const Word& word);

}  // namespace signalbox
