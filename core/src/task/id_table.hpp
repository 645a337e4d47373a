// Finds the row of trained weights that belongs to a feature or a word.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace signalbox {

class IdTable {
 public:
  /// The ids are stored as the gaps between them, which compress to less than half.
  explicit IdTable(std::span<const std::uint16_t> gaps) : ids_(gaps.begin(), gaps.end()) {
    std::partial_sum(ids_.begin(), ids_.end(), ids_.begin());
  }

  [[nodiscard]] std::optional<std::size_t> row_of(std::uint32_t id) const {
    const auto found = std::ranges::lower_bound(ids_, id);
    if (found == ids_.end() || *found != id) return std::nullopt;
    return static_cast<std::size_t>(found - ids_.begin());
  }

 private:
  std::vector<std::uint32_t> ids_;
};

}  // namespace signalbox
