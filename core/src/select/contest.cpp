#include "select/contest.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/merge_sort.hpp"

namespace signalbox {
namespace {

bool is_usable(const Candidate& candidate) { return candidate.bar == Bar::none; }

void reorder(std::vector<Candidate>& candidates, FunctionRef<SortKey(const Candidate&)> key_of, bool by_reference) {
  std::vector<SortKey> keys;
  keys.reserve(candidates.size());
  for (const Candidate& candidate : candidates) keys.push_back(key_of(candidate));
  std::vector<std::uint32_t> order(candidates.size());
  std::iota(order.begin(), order.end(), 0);
  merge_sort(order, [&](std::uint32_t a, std::uint32_t b) {
    for (std::size_t term = 0; term < keys[a].size(); ++term) {
      if (keys[a][term] != keys[b][term]) return keys[a][term] < keys[b][term];
    }
    // The catalog is sorted by reference.
    return by_reference && keys[a][0] != unknown && candidates[a].model < candidates[b].model;
  });
  std::vector<Candidate> sorted;
  sorted.reserve(candidates.size());
  for (const std::uint32_t index : order) sorted.push_back(candidates[index]);
  candidates = std::move(sorted);
}

}  // namespace

Contest::Contest(const World& world, const Group& group, const Needs& needs, std::vector<StageReport>* reports)
    : world(world), group(group), needs(needs), reports_(reports) {
  standings_.reserve(world.catalog.providers.size());
  for (const Provider& provider : world.catalog.providers) {
    standings_.push_back(standing_of(world, provider, needs.day_limit_reached));
  }
}

void Contest::begin_stage(std::string_view name) {
  if (!explains()) return;
  end_stage();
  reports_->push_back({.group = group.name, .name = std::string(name)});
  stage_open_ = true;
}

void Contest::end_stage() {
  if (!std::exchange(stage_open_, false)) return;
  StageReport& report = reports_->back();
  report.kept = static_cast<std::size_t>(std::ranges::count_if(running, is_usable));
  if (report.kept > 0) report.leader = std::ranges::find_if(running, is_usable)->model->ref;
}

void Contest::note(std::string detail) { reports_->back().detail = std::move(detail); }

void Contest::report_dropped(const Candidate& candidate, std::string reason) {
  reports_->back().dropped.push_back({candidate.model->ref, std::move(reason)});
}

void Contest::sort_by(FunctionRef<SortKey(const Candidate&)> key) {
  reorder(running, key, !std::exchange(ordered_, true));
}

void Contest::remove_if(FunctionRef<bool(const Candidate&)> fails, FunctionRef<std::string(const Candidate&)> reason) {
  for (std::vector<Candidate>* list : {&running, &cut_}) {
    std::erase_if(*list, [&](const Candidate& candidate) {
      if (!fails(candidate)) return false;
      if (explains() && is_usable(candidate)) report_dropped(candidate, reason(candidate));
      return true;
    });
  }
}

void Contest::cut_to(std::size_t count) {
  auto first_cut = running.begin();
  for (std::size_t kept = 0; first_cut != running.end() && kept < count; ++first_cut)
    kept += is_usable(*first_cut) ? 1 : 0;
  for (auto candidate = first_cut; explains() && candidate != running.end(); ++candidate) {
    if (is_usable(*candidate)) reports_->back().cut.push_back(candidate->model->ref);
  }
  cut_.insert(cut_.begin(), first_cut, running.end());
  running.erase(first_cut, running.end());
}

std::vector<Candidate> Contest::finish() {
  end_stage();
  std::vector<Candidate> order = std::move(running);
  order.insert(order.end(), cut_.begin(), cut_.end());
  if (std::ranges::any_of(order, [](const Candidate& candidate) { return candidate.rank != 0; })) {
    reorder(order, [](const Candidate& candidate) { return SortKey{static_cast<double>(candidate.rank)}; }, false);
  }
  return order;
}

}  // namespace signalbox
