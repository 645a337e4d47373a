#include "select/affinity.hpp"

#include <algorithm>

namespace signalbox {
namespace {

constexpr auto is_usable = [](const Seat& seat) {
  return seat.access.rest == nullptr && seat.terms.hold == Hold::none;
};

/// The models under this bar in their order, as many as a journal line should hold.
std::vector<Weighted> pool_to_pick_from(const Lineup& lineup, Bar bar) {
  constexpr std::size_t most = 64;
  std::vector<Candidate> eligible;
  for (const Candidate& candidate : lineup.ranking(lineup.group)) {
    if (candidate.bar == bar && eligible.size() < most) eligible.push_back(candidate);
  }
  std::vector<Weighted> pool = weights_of(eligible, bar);
  if (pool.size() > 1) std::erase_if(pool, [&](const Weighted& entry) { return entry.model == lineup.request.avoid; });
  return pool;
}

void keep_or_claim_pick(Lineup& lineup, Decision& decision) {
  const Request& request = lineup.request;
  constexpr std::string_view why = "this session's weighted pick";
  if (const Pick* pick = pick_for(request, lineup.group)) {
    const auto is_pick = [&](const Candidate& candidate) { return candidate.model->ref == pick->model; };
    const bool still_listed = request.image || std::ranges::any_of(lineup.ranking(lineup.group), is_pick);
    if (still_listed) return (void)lineup.prefer(pick->model, why);
  }
  const PendingPick& made = entry_or_empty(lineup.world.usage.picks, request.id);
  if (made.group == lineup.group.name) {
    decision.pick = {made.group, made.model, request.id};
    lineup.prefer(made.model, why);
  } else if (!request.preview && request.tried.empty() && made.group.empty()) {
    std::vector<Weighted> pool = pool_to_pick_from(lineup, Bar::none);
    // When all rest, one may still be asked, and without a pick its success would be missing from the ledger.
    if (pool.empty()) pool = pool_to_pick_from(lineup, Bar::resting);
    if (!pool.empty())
      decision.events.push_back({lineup.world.now, PickClaim{request.id, lineup.group.name, std::move(pool)}});
  }
}

/// With the provider's cost factor and costMux, which the effective cost holds. Absent unless money is paid per token.
std::optional<double> metered_cost(const Seat& seat, std::int64_t context_tokens) {
  const double input = seat.model().price.rates.input;
  if (seat.terms.billing != Billing::pay_per_token || !seat.candidate->cost || input <= 0) return std::nullopt;
  return coming_request_usd(seat.model(), context_tokens) * *seat.candidate->cost / input;
}

/// `tiered` goes by input price, but a conversation pays for cache reads and output. So another model of the group may
/// be both cheaper and no weaker than its first.
Seat cheapest_in_use(const Lineup& lineup, const Seat& first) {
  const std::int64_t context = lineup.request.context_tokens;
  std::optional<double> lowest = metered_cost(first, context);
  if (!lowest || context == 0 || first.group != &lineup.group || lineup.group.method != Method::tiered) return first;
  Seat cheapest = first;
  (void)lineup.find({Bar::none}, [&](const Seat& seat) {
    if (seat.group != first.group) return true;
    if (!is_usable(seat) || seat.model().quality < first.model().quality) return false;
    if (const auto cost = metered_cost(seat, context); cost && cost < lowest) {
      lowest = cost;
      cheapest = seat;
    }
    return false;
  });
  return cheapest;
}

void mind_what_the_conversation_costs(Lineup& lineup) {
  const Request& request = lineup.request;
  const std::optional<Seat> first = lineup.find({Bar::none}, is_usable);
  if (!first) return;
  const Seat next = cheapest_in_use(lineup, *first);
  if (&next.model() != &first->model()) {
    lineup.prefer(next.model().ref, "with cache reads and output counted, it costs least and is no weaker");
  }
  const Model* warm = lineup.world.catalog.find(request.previous);
  // The warm model may stay if it is as good as the group's first, but a stuck task gets the better of the two.
  const Model& to_match = request.task->struggle.escalations > 0 ? next.model() : first->model();
  if (warm == nullptr || &next.model() == warm || !warm->quality || warm->quality < to_match.quality) return;
  const std::optional<Seat> held =
      lineup.find({Bar::none}, [&](const Seat& seat) { return &seat.model() == warm && is_usable(seat); });
  if (!held) return;
  const WarmCache cache{*warm, held->terms.billing, lineup.world.now - request.previous_at, request.context_tokens};
  if (!switch_pays(cache, next.model(), next.terms.billing, *request.task)) {
    lineup.prefer(warm->ref, "its prompt cache is warm, and a move would cost more than it saves");
  }
}

}  // namespace

void apply_affinity(Lineup& lineup, Decision& decision) {
  const Request& request = lineup.request;
  const Group& group = lineup.group;
  if (request.reason != Reason::user && lineup.prefer(request.previous, "it is serving this turn")) return;
  // The rotation has moved on, but the model's other keys come first.
  if (!request.tried.empty() && uses(group, Method::roundrobin))
    lineup.prefer(request.tried.back().model, "it has another key");
  if (lineup.chain().front() != &group) return;
  if (uses(group, Method::weighted)) return keep_or_claim_pick(lineup, decision);
  if (group.sticky && lineup.prefer(entry_or_empty(lineup.world.usage.sticky, group.name).model,
                                    "the group is sticky, and it served last"))
    return;
  if (lineup.is_routers_choice()) mind_what_the_conversation_costs(lineup);
}

}  // namespace signalbox
