#include "task/linear_model.hpp"

#include <algorithm>
#include <cstdint>

#include "task/id_table.hpp"

namespace signalbox {
namespace {

// Defines `weight_unit`, `feature_gaps`, and a row of `feature_weights` for each.
#include "data/prompt_weights.inc"

/// Close to e^x for x up to zero. std::exp differs between the builds.
double falloff(double x) {
  constexpr int squarings = 10;
  double value = std::max(0.0, 1 + x / (1 << squarings));
  for (int i = 0; i < squarings; ++i) value *= value;
  return value;
}

}  // namespace

ByCategory scores_of(std::span<const Feature> features) {
  static const IdTable known(feature_gaps);
  ByCategory scores{};
  for (const Feature& feature : features) {
    const std::optional<std::size_t> row = known.row_of(feature.id);
    if (!row) continue;
    const auto& weights = feature_weights[*row];
    for (std::size_t i = 0; i < scores.size(); ++i) scores[i] += feature.value * weights[i] * weight_unit;
  }
  return scores;
}

ByCategory chances_of(const ByCategory& scores) {
  const double highest = std::ranges::max(scores);
  ByCategory chances{};
  double sum = 0;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    chances[i] = falloff(scores[i] - highest);
    sum += chances[i];
  }
  for (double& chance : chances) chance /= sum;
  return chances;
}

}  // namespace signalbox
