#include "usage/booking.hpp"

#include <algorithm>
#include <cmath>

#include "health/penalty.hpp"
#include "select/lineup.hpp"

namespace signalbox {
namespace {

/// Limits come with every reply; the journal gets them only when they have moved.
bool has_moved(const Limits& known, const Limits& seen) {
  return known.overage != seen.overage ||
         !std::ranges::equal(known.windows, seen.windows, [](const LimitWindow& a, const LimitWindow& b) {
           return a.name == b.name && std::floor(a.used * 100) == std::floor(b.used * 100);
         });
}

/// Copilot charges for a prompt, and not for the tool calls that follow from it.
bool draws_on_quota(const Provider& provider, const Request& request, const Outcome& outcome) {
  return !outcome.failed && (provider.id != "github-copilot" || request.reason == Reason::user);
}

/// The top model is the best that can serve now: an outage that forces a cheaper one saves nothing. Its user would have
/// lost no cache to a switch, so the comparison does not charge them for one.
double top_model_cost(const World& world, Rankings& rankings, const Request& request, const Outcome& outcome) {
  const Group* top_group =
      find_group(world.config, world.config.dynamic.category_groups[static_cast<std::size_t>(Category::design)]);
  if (top_group == nullptr) return 0;
  const std::vector<Candidate>& order = rankings.of(world, *top_group, {});
  const auto top = std::ranges::find_if(order, [&](const Candidate& candidate) {
    return candidate.bar == Bar::none || candidate.model->ref == outcome.model;
  });
  if (top == order.end()) return 0;
  Tokens tokens = outcome.tokens;
  const SessionUsage& session = entry_or_empty(world.usage.sessions, request.session);
  const auto last_prompt =
      static_cast<std::int64_t>(session.last.input + session.last.cache_read + session.last.cache_write);
  constexpr std::int64_t shortest_cached_prompt = 1024;
  if (session.model != outcome.model && last_prompt >= shortest_cached_prompt &&
      world.now - outcome.duration - session.at < cache_lifetime) {
    for (std::int64_t* cold : {&tokens.cache_write, &tokens.input}) {
      const std::int64_t warm = std::max<std::int64_t>(std::min(last_prompt - tokens.cache_read, *cold), 0);
      *cold -= warm;
      tokens.cache_read += warm;
    }
  }
  return cost_usd(top->model->price, tokens);
}

void book_money(const World& world, const Request& request, const Outcome& outcome, Attempted& attempt,
                std::vector<Event>& events) {
  const Model* model = world.catalog.find(outcome.model);
  const double cost =
      outcome.cost_usd > 0 || model == nullptr ? outcome.cost_usd : cost_usd(model->price, outcome.tokens);
  attempt.spent_usd = cost;
  if (model == nullptr) return;
  const Provider& provider = world.catalog.providers[model->provider];
  const auto key = std::ranges::find(provider.keys, outcome.key, &Key::label);
  if (key == provider.keys.end()) return;

  const Standing standing = standing_of(world, provider, false);
  const Limits seen = read_limits(outcome.reply, world.now);
  const bool subscription = billing_of(*model, *key) == Billing::subscription;
  const bool reported = !seen.windows.empty() || seen.overage;
  if (reported && (subscription || std::ranges::any_of(seen.windows, &LimitWindow::plan)) &&
      has_moved(current_limits(entry_or_empty(standing.health->limits, key->label), world.now), seen)) {
    events.push_back({world.now, LimitsSeen{provider.id, key->label, seen}});
  }
  const Billing billing = seen.overage ? Billing::pay_per_token : terms_of(standing, *model, *key, world.now).billing;
  if (billing != Billing::pay_per_token) attempt.spent_usd = 0;
  if (billing == Billing::subscription) attempt.value_usd = cost;
  if (subscription && provider.config.quota && draws_on_quota(provider, request, outcome)) {
    attempt.units = multiplier_of(*provider.config.quota, model->ref);
  }
}

void warn_near_limits(const World& world, const Request& request, double added, std::vector<Notice>& notices) {
  const auto warn = [&](const std::optional<double>& limit, double spent, const std::string& id,
                        const std::string& what, const std::string& key) {
    constexpr double warn_at = 0.8;
    if (!limit || added <= 0 || spent + added < (*limit * warn_at) - 1e-12) return;
    const bool reached = spent + added >= *limit;
    notices.push_back({(reached ? "spent " : "nearly spent ") + id,
                       what + " has spent " + format_usd(spent + added) + " of its " + format_usd(*limit) +
                           " limit (spend." + key + ")" + (reached ? "." : ", over 80%.")});
  };
  const Day today = day_of(world.now);
  warn(world.config.spend.day_usd, total_of(world.usage.on(today)).spent_usd, format_day(today), "Today", "day_usd");
  if (request.prompt_id.empty()) return;
  const SessionUsage& session = entry_or_empty(world.usage.sessions, request.session);
  warn(world.config.spend.task_usd, session.task == request.prompt_id ? session.of_task.spent_usd : 0,
       request.prompt_id, "This task", "task_usd");
}

Diagnosis diagnosis_of(const Outcome& outcome, Instant now) {
  Diagnosis diagnosis = diagnose(outcome.reply, now);
  return outcome.kind ? Diagnosis{.kind = *outcome.kind, .recognised = true, .cause = diagnosis.cause} : diagnosis;
}

Notice how_to_mend(const Outcome& outcome, const Diagnosis& diagnosis) {
  const std::string provider(provider_of(outcome.model));
  const std::string cause = " (" + printable(diagnosis.cause, 120) + "). ";
  // The host names the kind itself only for a key that it never sent.
  const std::string fault =
      outcome.kind ? " could not be read" + cause + "Mend that, then run /router reset " + provider + '.'
                   : " does not work" + cause +
                         "Sign in again with /login, or correct the key; it is used again as soon as it changes.";
  return {"auth " + provider + ' ' + outcome.key,
          printable("The key \"" + outcome.key + "\" of " + provider + fault, 400)};
}

}  // namespace

Assessment assess(const World& world, Rankings& rankings, const Request& request, const Outcome& outcome) {
  Assessment assessment;
  Attempted attempt{.model = outcome.model,
                    .key = outcome.key,
                    .aborted = outcome.aborted,
                    .probe = outcome.probe,
                    .tokens = outcome.tokens,
                    .first_token = outcome.aside ? 0 : outcome.first_token,
                    .duration = outcome.duration,
                    .session = request.session,
                    .task = request.prompt_id};
  book_money(world, request, outcome, attempt, assessment.events);
  warn_near_limits(world, request, attempt.spent_usd, assessment.notices);

  const Group* group = group_for(world.config, request);
  std::vector<Event> rests;
  if (outcome.failed && !outcome.aborted) {
    const Diagnosis diagnosis = diagnosis_of(outcome, world.now);
    const Failure failure{request, group != nullptr ? group->policy : world.config.policy, outcome, diagnosis};
    attempt.failure = diagnosis.kind;
    rests = penalties(world, failure);
    assessment.tried = remember(failure, world.now);
    if (diagnosis.kind == Kind::auth) assessment.notices.push_back(how_to_mend(outcome, diagnosis));
  }

  if (group != nullptr && !outcome.aside && !outcome.probe && !outcome.aborted) {
    const auto in_own_pool = [&] {
      return std::ranges::any_of(rankings.pool(world, *group).offers,
                                 [&](const Offer& offer) { return offer.model->ref == outcome.model; });
    };
    if (group->sticky && (!outcome.failed || !rests.empty()) && in_own_pool()) attempt.sticky = group->name;
    if (const Pick* pick = pick_for(request, *group); pick != nullptr && !pick->claim.empty()) {
      attempt.claim = pick->claim;
      if (!outcome.failed && in_own_pool()) {
        attempt.ledger = group->name;
        assessment.pick = {group->name, outcome.model};
      }
    }
    if (!outcome.failed && group != find_group(world.config, request.group))
      attempt.top_usd = top_model_cost(world, rankings, request, outcome);
  }
  assessment.events.push_back({world.now, std::move(attempt)});
  assessment.events.insert(assessment.events.end(), rests.begin(), rests.end());
  return assessment;
}

}  // namespace signalbox
