#include "base/merge_sort.hpp"

#include <catch2/catch_test_macros.hpp>
#include <random>
#include <utility>

namespace signalbox {

TEST_CASE("merge_sort orders as the standard stable sort does", "[base]") {
  std::mt19937_64 random(3);
  const auto by_key = [](const auto& a, const auto& b) { return a.first < b.first; };
  for (int count = 0; count < 70; ++count) {
    std::vector<std::pair<int, int>> items(static_cast<std::size_t>(count));
    int serial = 0;
    for (auto& item : items) item = {static_cast<int>(random() % 8), serial++};
    auto expected = items;
    std::ranges::stable_sort(expected, by_key);
    merge_sort(items, by_key);
    REQUIRE(items == expected);
  }
}

}  // namespace signalbox
