#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

namespace signalbox {

/// Stable. Each use of the standard library's sorts adds about a kilobyte to the gzipped wasm, and this a tenth of
/// that.
template <class Item, class Less = std::less<>>
void merge_sort(std::vector<Item>& items, Less less = {}) {
  const std::size_t count = items.size();
  std::vector<Item> merged(count);
  for (std::size_t run = 1; run < count; run *= 2) {
    for (std::size_t start = 0; start < count; start += 2 * run) {
      const Item* middle = items.data() + std::min(start + run, count);
      const Item* first = items.data() + start;
      const Item* end = items.data() + std::min(start + 2 * run, count);
      std::merge(first, middle, middle, end, merged.data() + start, less);
    }
    items.swap(merged);
  }
}

}  // namespace signalbox
