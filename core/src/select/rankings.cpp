#include "select/rankings.hpp"

#include <algorithm>

namespace signalbox {
namespace {

bool reads_usage(const Group& group) {
  return uses(group, Method::weighted) || uses(group, Method::roundrobin) || uses(group, Method::min_latency) ||
         uses(group, Method::max_throughput);
}

}  // namespace

Rankings::OfGroup& Rankings::entry(const World& world, const Group& group) {
  const auto [found, added] = groups_.try_emplace(&group);
  if (added) found->second.pool = pool_of(world.config, world.catalog, group, nullptr);
  return found->second;
}

const Pool& Rankings::pool(const World& world, const Group& group) { return entry(world, group).pool; }

const std::vector<Candidate>& Rankings::of(const World& world, const Group& group, const Needs& needs) {
  OfGroup& cached = entry(world, group);
  auto ranking = std::ranges::find(cached.rankings, needs, &Ranking::needs);
  if (ranking == cached.rankings.end()) {
    ranking = cached.rankings.insert(ranking, {.needs = needs});
    held_ += cached.pool.offers.size() + 1;
  }
  const Stamp stamp{
      .health = world.health.version,
      .usage = reads_usage(group) ? world.usage.version : world.usage.quota_version,
      .session = world.config.health.cost_mux_decay == MuxDecay::session ? stable_hash(world.session) : 0};
  if (ranking->stamp != stamp || world.now < ranking->from || world.now >= ranking->until) {
    // Weighted claims expire without an event.
    const Instant until = uses(group, Method::weighted) ? world.now + second : next_change(world.health, world.now);
    *ranking = {needs, stamp, world.now, until, rank(world, group, cached.pool, needs, nullptr)};
  }
  return ranking->order;
}

const Group& Rankings::hinted(const std::string& model) {
  const auto [found, added] = hinted_.try_emplace(model);
  if (added) {
    found->second = {
        .name = "hint", .method = Method::best, .models = std::vector<Entry>{{.model = model}}, .hinted = true};
  }
  return found->second;
}

std::int64_t Rankings::window_for(const Catalog& catalog, std::int64_t tokens) {
  if (windows_.empty()) {
    windows_.push_back(0);
    for (const Model& model : catalog.models) {
      const auto place = std::ranges::lower_bound(windows_, model.window);
      if (place == windows_.end() || *place != model.window) windows_.insert(place, model.window);
    }
  }
  const auto holds = std::ranges::lower_bound(windows_, tokens);
  return holds == windows_.end() ? windows_.back() + 1 : *holds;
}

void Rankings::trim() {
  // About 5 MB of candidates.
  constexpr std::size_t most_held = 100'000;
  constexpr std::size_t most_hints = 64;
  if (held_ > most_held || hinted_.size() > most_hints) clear();
}

}  // namespace signalbox
