#include "task/network.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "task/id_table.hpp"

namespace signalbox {
namespace {

// Defines the sizes, `word_gaps`, and the weights as whole numbers, so that both builds add them up alike.
#include "data/prompt_network.inc"

std::optional<std::size_t> row_of(const Word& word) {
  static const IdTable vocabulary(word_gaps);
  return vocabulary.row_of(word.id);
}

/// `width` numbers for each word, between two words' worth of zeros.
std::vector<int> embed(std::span<const Word> words) {
  constexpr std::size_t unknown_word = std::size(word_gaps);
  std::vector<int> numbers((words.size() + 2) * width);
  int* place = numbers.data();
  for (const Word& word : words) {
    place += width;
    const auto add = [&](const std::int8_t* row) {
      for (std::size_t i = 0; i < width; ++i) place[i] += row[i];
    };
    add(word_rows[row_of(word).value_or(unknown_word)]);
    for (Marks left = word.marks; left != 0; left &= left - 1) add(mark_rows[std::countr_zero(left)]);
  }
  return numbers;
}

}  // namespace

bool in_vocabulary(const Word& word) { return row_of(word).has_value(); }

ByCategory network_scores(std::span<const Word> words) {
  const std::vector<int> numbers = embed(words);
  ByCategory scores{};
  for (std::size_t filter = 0; filter < std::size(filters); ++filter) {
    int strongest = 0;
    int total = 0;
    for (std::size_t at = 0; at < words.size(); ++at) {
      const int* three_words = &numbers[at * width];
      int response = filter_biases[filter];
      for (std::size_t i = 0; i < 3 * width; ++i) response += three_words[i] * filters[filter][i];
      strongest = std::max(strongest, response);
      total += std::max(0, response);
    }
    const double mean = total / static_cast<double>(words.size());
    for (std::size_t i = 0; i < scores.size(); ++i) {
      scores[i] += (strongest * strongest_weights[filter][i] + mean * mean_weights[filter][i]) * score_unit;
    }
  }
  return scores;
}

}  // namespace signalbox
