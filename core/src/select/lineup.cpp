#include "select/lineup.hpp"

#include <algorithm>

namespace signalbox {
namespace {

/// The context, pi's safety margin, and room for an answer.
std::int64_t tokens_needed(const Catalog& catalog, const Request& request) {
  constexpr std::int64_t margin = 4096;
  const std::int64_t context = request.context_tokens;
  std::int64_t needed = context > 0 ? context + margin + std::clamp<std::int64_t>(context / 10, 1024, 8192) : 0;
  for (const Tried& tried : request.tried) {
    const Model* overflowed = tried.kind == Kind::context_overflow ? catalog.find(tried.model) : nullptr;
    if (overflowed != nullptr) needed = std::max(needed, overflowed->window + 1);
  }
  return needed;
}

std::vector<const Group*> chain_from(const Config& config, const Request& request, const Group& first) {
  std::vector<const Group*> chain{&first};
  std::size_t followed = 0;
  const auto add = [&](const std::string& name) {
    const Group* group = find_group(config, name);
    if (group == nullptr || group->method == Method::dynamic) return;
    if (std::ranges::find(chain, group) == chain.end()) chain.push_back(group);
  };
  const auto add_fallbacks = [&] {
    while (followed < chain.size()) std::ranges::for_each(chain[followed++]->fallback, add);
  };
  add_fallbacks();

  // A guess at the category must not lose the turn, but the user's own rule or hint holds.
  const Group* asked = find_group(config, request.group);
  if (asked == &first || (request.task && request.task->forced)) return chain;
  std::ranges::for_each(asked->fallback, add);
  using enum Category;
  for (const Category category : {code_complex, design, planning, code_simple, fallback, exploration}) {
    add(config.dynamic.category_groups[static_cast<std::size_t>(category)]);
  }
  add_fallbacks();
  return chain;
}

}  // namespace

const Group* group_for(const Config& config, const Request& request) {
  const Group* group = find_group(config, request.group);
  if (group == nullptr || group->method != Method::dynamic) return group;
  const std::string& without_task = config.dynamic.category_groups[static_cast<std::size_t>(Category::fallback)];
  for (const std::string_view name :
       {request.task ? std::string_view(request.task->group) : "", std::string_view(without_task)}) {
    const Group* chosen = find_group(config, name);
    if (chosen != nullptr && chosen->method != Method::dynamic) return chosen;
  }
  return group;
}

const Pick* pick_for(const Request& request, const Group& group) {
  const auto found = std::ranges::find(request.picks, group.name, &Pick::group);
  return found != request.picks.end() && uses(group, Method::weighted) ? &*found : nullptr;
}

Lineup::Lineup(const World& world, Rankings& rankings, const Request& request, const Group& group)
    : world(world),
      request(request),
      group(group),
      rankings_(rankings),
      chain_(chain_from(world.config, request, group)),
      needs_{.image = request.image,
             .reasoning = request.reasoning,
             .day_limit_reached = day_limit_reached(world),
             .window = rankings.window_for(world.catalog, tokens_needed(world.catalog, request))} {
  if (request.task && !request.task->model.empty())
    chain_.insert(chain_.begin(), &rankings.hinted(request.task->model));
  relax_needs();
}

/// What pi alone would have sent is still sent: a blind model gets a placeholder for the image, and our count of the
/// context is only an estimate.
void Lineup::relax_needs() {
  if (needs_.image && !any([](const Candidate& candidate) { return candidate.bar != Bar::held; })) needs_.image = false;
  const bool overflowed = std::ranges::find(request.tried, Kind::context_overflow, &Tried::kind) != request.tried.end();
  if (overflowed || group.policy.context.transfer == Transfer::summary) return;
  std::int64_t largest = 0;
  std::int64_t outgrown = 0;
  bool holder_rests = false;
  const bool holder_ready = any([&](const Candidate& candidate) {
    holder_rests = holder_rests || candidate.bar == Bar::resting;
    if (candidate.bar != Bar::too_small) return candidate.bar == Bar::none;
    largest = std::max(largest, candidate.model->window);
    if (request.tried.empty() && candidate.model->ref == request.previous) outgrown = candidate.model->window;
    return false;
  });
  // While the larger models rest, a conversation that outgrows their stand-in is compacted for it, not stopped.
  const std::int64_t window = holder_rests ? outgrown : largest;
  if (!holder_ready && window > 0) needs_.window = window;
}

bool Lineup::is_routers_choice() const {
  return request.task && !request.task->forced && find_group(world.config, request.group)->method == Method::dynamic;
}

Needs Lineup::needs_of(const Group& member) const {
  Needs needs = needs_;
  needs.hard_work = &member == &group && member.built_in && member.min_gdpval_pct > 50 && is_routers_choice();
  if (!uses(member, Method::scored)) return needs;
  const Profile profile = request.task ? request.task->profile : Profile{};
  needs.slots = std::clamp(request.slots, 1, 4);
  needs.phase = profile.phase;
  needs.modality = profile.modality;
  needs.depth = profile.reasoning;
  return needs;
}

const std::vector<Candidate>& Lineup::ranking(const Group& member) const {
  return rankings_.of(world, member, needs_of(member));
}

bool Lineup::any(FunctionRef<bool(const Candidate&)> wanted) const {
  return std::ranges::any_of(chain_,
                             [&](const Group* member) { return std::ranges::any_of(ranking(*member), wanted); });
}

bool Lineup::prefer(std::string_view model, std::string_view why) {
  const Model* wanted = world.catalog.find(model);
  if (wanted == nullptr) return false;
  for (const Group* member : chain_) {
    for (const Candidate& candidate : ranking(*member)) {
      if (candidate.model != wanted) continue;
      if (candidate.bar != Bar::none) continue;
      preferred_ = wanted;
      preferred_in_ = member;
      why_preferred_ = why;
      return true;
    }
  }
  return false;
}

std::optional<Seat> Lineup::find_key(const Group& member, const Candidate& candidate,
                                     FunctionRef<bool(const Seat&)> wanted) const {
  const Model& model = *candidate.model;
  const Provider& provider = world.catalog.providers[model.provider];
  const Standing standing = standing_of(world, provider, needs_.day_limit_reached);
  // Keys whose plan is not spent go first, and among them the one that served last, since its prompt cache is warm.
  for (const bool spent : {false, true}) {
    for (const bool warm : {true, false}) {
      for (const Key& key : provider.keys) {
        if ((key.label == standing.health->last_key) != warm || billing_of(model, key) != candidate.listed) continue;
        const Terms terms = terms_of(standing, model, key, world.now);
        if ((terms.billing != candidate.listed) != spent) continue;
        const Seat seat{&member, &candidate, &key, terms,
                        access(*standing.health, key, model.ref, world.now, request.id)};
        if (wanted(seat)) return seat;
      }
    }
  }
  return std::nullopt;
}

std::optional<Seat> Lineup::find(std::initializer_list<Bar> bars, FunctionRef<bool(const Seat&)> wanted,
                                 const std::vector<bool>* known) const {
  const auto is_known = [&](const Model* model) {
    return known != nullptr && (*known)[static_cast<std::size_t>(model - world.catalog.models.data())];
  };
  const auto search = [&](const Group& member, const Model* only) -> std::optional<Seat> {
    if (known != nullptr && std::ranges::all_of(rankings_.pool(world, member).offers, is_known, &Offer::model))
      return std::nullopt;
    for (const Candidate& candidate : ranking(member)) {
      if (is_known(candidate.model)) continue;
      if ((only != nullptr && candidate.model != only) || std::ranges::find(bars, candidate.bar) == bars.end())
        continue;
      if (auto seat = find_key(member, candidate, wanted)) return seat;
    }
    return std::nullopt;
  };
  std::optional<Seat> seat = preferred_ != nullptr ? search(*preferred_in_, preferred_) : std::nullopt;
  for (std::size_t i = 0; !seat && i < chain_.size(); ++i) seat = search(*chain_[i], nullptr);
  return seat;
}

void Lineup::each(std::initializer_list<Bar> bars, FunctionRef<void(const Seat&)> visit) const {
  // A model is in several groups of a chain, but is visited once for each key.
  std::vector<std::vector<const Key*>> seen(world.catalog.models.size());
  (void)find(bars, [&](const Seat& seat) {
    std::vector<const Key*>& keys = seen[static_cast<std::size_t>(&seat.model() - world.catalog.models.data())];
    if (std::ranges::find(keys, seat.key) != keys.end()) return false;
    keys.push_back(seat.key);
    visit(seat);
    return false;
  });
}

const Candidate* Lineup::healthy_choice() const {
  const Group& first = *chain_.front();
  Needs needs = needs_of(first);
  needs.as_if_healthy = true;
  const std::vector<Candidate>& order = rankings_.of(world, first, needs);
  const Pick* pick = pick_for(request, first);
  const auto found = std::ranges::find_if(order, [&](const Candidate& candidate) {
    return candidate.bar == Bar::none && (pick == nullptr || candidate.model->ref == pick->model);
  });
  return found == order.end() ? nullptr : &*found;
}

}  // namespace signalbox
