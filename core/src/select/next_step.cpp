// What a request does next, given what it has tried. In order: a ready candidate, one whose rest is only our guess,
// a summary for a smaller window, a wait, and then the end.
#include "select/next_step.hpp"

#include <algorithm>

#include "select/affinity.hpp"
#include "select/announce.hpp"

namespace signalbox {
namespace {

/// No unstated wait is longer; one that seems so comes from a clock that was set back.
constexpr Millis longest_patience = 8 * second;

const Claim* claim_on_trial(const Lineup& lineup, const Seat& seat) {
  if (seat.access.trial == nullptr) return nullptr;
  return live_claim(lineup.world.health, trial_claim(*seat.access.trial, {}, 0).subject, lineup.world.now);
}

/// The rules that a request's failures so far impose on its remaining attempts.
class Trail {
 public:
  explicit Trail(const Lineup& lineup) : tried_(lineup.request.tried), failover_(lineup.group.policy.failover) {}

  [[nodiscard]] std::size_t tries(const Seat& seat) const {
    return count([&](const Tried& tried) { return seat.is(tried); });
  }

  [[nodiscard]] const Tried* last(FunctionRef<bool(const Tried&)> wanted) const {
    const auto found = std::find_if(tried_.rbegin(), tried_.rend(), wanted);
    return found == tried_.rend() ? nullptr : &*found;
  }

  [[nodiscard]] bool allows(const Seat& seat) const {
    if (seat.terms.hold != Hold::none || of_provider(seat) + 1 >= max_attempts) return false;
    return std::ranges::none_of(tried_, [&](const Tried& tried) {
      if (!moves_on(tried)) return tried.model != seat.model().ref;
      if (tried.kind == Kind::content_filter) return tried.model == seat.model().ref;
      return is_verdict(tried) && provider_of(tried.model) == provider_of(seat.model().ref);
    });
  }

  /// A provider that has had its share lets the others go first.
  [[nodiscard]] bool had_its_share(const Seat& seat) const {
    constexpr std::size_t models_each = 5;
    constexpr std::size_t kept_for_untried_providers = 6;
    const std::size_t attempts = of_provider(seat);
    const bool new_model = last([&](const Tried& tried) { return tried.model == seat.model().ref; }) == nullptr;
    return attempts >= (new_model ? models_each : max_attempts / 2) ||
           (attempts > 0 && tried_.size() + kept_for_untried_providers >= max_attempts);
  }

  /// The failure that ends the request by its nature.
  [[nodiscard]] const Tried* final_word() const {
    if (tried_.empty()) return nullptr;
    const Tried& latest = tried_.back();
    const bool filtered = latest.kind == Kind::content_filter && !failover_.content_filter && !is_listed(latest);
    return filtered || count([&](const Tried& tried) { return is_verdict(tried); }) >= 2 ? &latest : nullptr;
  }

 private:
  [[nodiscard]] std::size_t count(FunctionRef<bool(const Tried&)> wanted) const {
    return static_cast<std::size_t>(std::ranges::count_if(tried_, wanted));
  }
  [[nodiscard]] std::size_t of_provider(const Seat& seat) const {
    return count([&](const Tried& tried) { return provider_of(tried.model) == provider_of(seat.model().ref); });
  }
  [[nodiscard]] bool is_listed(const Tried& tried) const {
    return tried.status && std::ranges::find(failover_.statuses, *tried.status) != failover_.statuses.end();
  }
  [[nodiscard]] bool is_verdict(const Tried& tried) const { return tried.verdict && !is_listed(tried); }
  [[nodiscard]] bool moves_on(const Tried& tried) const {
    return failover_.enabled && (failover_.statuses.empty() || tried.status.value_or(0) < 400 || is_listed(tried));
  }

  const std::vector<Tried>& tried_;
  const Policy::Failover& failover_;
};

struct Due {
  Seat seat;
  Instant at = 0;
};

class Stepper {
 public:
  Stepper(const Lineup& lineup, Decision& decision)
      : lineup_(lineup),
        request_(lineup.request),
        policy_(lineup.group.policy),
        now_(lineup.world.now),
        trail_(lineup),
        decision_(decision) {}

  void run() {
    if (const Tried* final_word = trail_.final_word()) return forward(*final_word);
    const Tried* overflow = trail_.last([](const Tried& tried) { return tried.kind == Kind::context_overflow; });
    if (request_.tried.size() < max_attempts) {
      if (const auto due = quick_retry()) return go_when(*due);
      if (const auto seat = first_untried({Bar::none}, {Bar::none, Bar::resting}, false)) return go(*seat);
      if (policy_.context.transfer == Transfer::summary) {
        if (const auto seat = first_untried({Bar::too_small}, {Bar::too_small}, true)) return go(*seat);
      }
      // After an overflow, compaction gets the user going sooner than a wait for a larger window would.
      if (const auto due = overflow == nullptr ? soonest() : std::nullopt) return go_when(*due);
    }
    if (overflow != nullptr) return forward(*overflow);
    const auto about_the_request = [](const Tried& tried) {
      return tried.kind == Kind::bad_request || tried.kind == Kind::content_filter;
    };
    if (!request_.tried.empty() && std::ranges::all_of(request_.tried, about_the_request))
      return forward(request_.tried.back());
    decision_.message = final_report(lineup_);
  }

 private:
  [[nodiscard]] bool is_open(const Seat& seat, bool shrunk) const {
    const std::size_t tries = trail_.tries(seat);
    const bool only_overflowed = shrunk && tries == 1 && trail_.last([&](const Tried& tried) {
                                                                 return seat.is(tried);
                                                               })->kind == Kind::context_overflow;
    return (tries == 0 || only_overflowed) && trail_.allows(seat);
  }

  /// Only our own guess stands in the way, and not one that this very request gave cause for.
  [[nodiscard]] bool is_worth_a_try(const Seat& seat) const {
    const Rest* trial = seat.access.trial;
    const bool stated_trial = trial != nullptr && trial->stated && !is_ready(lineup_, seat);
    return seat.access.stated_until <= now_ && !seat.access.just_failed && !stated_trial;
  }

  [[nodiscard]] std::optional<Seat> first_untried(std::initializer_list<Bar> ready_bars,
                                                  std::initializer_list<Bar> guess_bars, bool shrunk) const {
    for (const bool fair : {true, false}) {
      const auto open = [&](const Seat& seat) {
        return is_open(seat, shrunk) && !(fair && trail_.had_its_share(seat));
      };
      if (auto seat = lineup_.find(ready_bars, [&](const Seat& next) { return is_ready(lineup_, next) && open(next); }))
        return seat;
      if (auto seat = lineup_.find(guess_bars, [&](const Seat& next) { return is_worth_a_try(next) && open(next); }))
        return seat;
    }
    return std::nullopt;
  }

  /// When the seat may be asked (again), if that is soon enough to wait for.
  [[nodiscard]] std::optional<Instant> due_at(const Seat& seat) const {
    if (!trail_.allows(seat)) return std::nullopt;
    const Tried* failure = trail_.last([&](const Tried& tried) { return seat.is(tried); });
    if (failure == nullptr)
      failure =
          trail_.last([&](const Tried& tried) { return tried.model == seat.model().ref && is_outage(tried.kind); });
    if (failure != nullptr && !failure->retry_at) return std::nullopt;
    const Instant stated =
        std::max(seat.access.stated_until, failure != nullptr && failure->stated ? *failure->retry_at : 0);
    if (stated > now_ && request_.waited + (stated - now_) > lineup_.world.config.wait.max) return std::nullopt;
    if (failure == nullptr) return stated > now_ ? std::optional(stated) : std::nullopt;
    const bool clock_went_back =
        !failure->stated && *failure->retry_at > now_ + std::max(longest_patience, policy_.request.max_retry_delay);
    return std::max(stated, clock_went_back ? now_ : *failure->retry_at);
  }

  [[nodiscard]] std::optional<Due> soonest() const {
    std::optional<Due> best;
    const auto consider = [&](const Seat& seat) {
      const std::optional<Instant> at = due_at(seat);
      if (at && (!best || std::pair(*at, trail_.tries(seat)) < std::pair(best->at, trail_.tries(best->seat))))
        best = {seat, *at};
    };
    lineup_.each({Bar::none, Bar::resting}, consider);
    if (policy_.context.transfer == Transfer::summary) lineup_.each({Bar::too_small}, consider);
    return best;
  }

  /// `request.retries` asks the same model again before any other.
  [[nodiscard]] std::optional<Due> quick_retry() const {
    if (policy_.request.retries <= 0 || request_.tried.empty()) return std::nullopt;
    const auto seat =
        lineup_.find({Bar::none, Bar::resting}, [&](const Seat& next) { return next.is(request_.tried.back()); });
    if (!seat || trail_.tries(*seat) > static_cast<std::size_t>(policy_.request.retries)) return std::nullopt;
    const std::optional<Instant> at = due_at(*seat);
    return at && *at - now_ <= policy_.request.max_retry_delay ? std::optional(Due{*seat, *at}) : std::nullopt;
  }

  [[nodiscard]] Attempt attempt_on(const Seat& seat) const {
    const Model& model = seat.model();
    const Policy& policy = seat.group->hinted ? policy_ : seat.group->policy;
    Attempt attempt{.model = model.ref,
                    .key = seat.key->label,
                    .billing = seat.terms.billing,
                    .group = seat.group->name,
                    .window = model.window,
                    .max_tokens = policy_.request.max_tokens ? policy_.request.max_tokens : policy.request.max_tokens,
                    .hinted = seat.group->hinted};
    if (seat.candidate->bar == Bar::too_small)
      attempt.shrink_to = std::min(model.window, request_.context_tokens) * 6 / 10;

    // Slow is not dead: a local model loads first, and a deep thinker may stream nothing meanwhile.
    const bool slow = attempt.billing == Billing::local || (request_.deep_thinking && model.reasoning);
    const Millis usual = slow ? 5 * minute : 2 * minute;
    const Millis first_token = policy_.timeouts.first_token.value_or(policy.timeouts.first_token.value_or(usual));
    const Millis idle = policy_.timeouts.idle.value_or(policy.timeouts.idle.value_or(usual));
    const bool at_the_sooner = has_successor(model, now_ + std::min(first_token, idle));
    if (at_the_sooner || has_successor(model, now_ + first_token)) attempt.first_token = first_token;
    if (at_the_sooner || has_successor(model, now_ + idle)) attempt.idle = idle;
    return attempt;
  }

  /// Whether another model could take over if this one were cut off at `then`.
  [[nodiscard]] bool has_successor(const Model& model, Instant then) const {
    const auto is_successor = [&](const Seat& other) {
      const Instant back = other.access.stated_until;
      const bool back_by_then = now_ < back && back <= then && !other.access.just_failed;
      return &other.model() != &model && (back_by_then || is_worth_a_try(other)) && is_open(other, false);
    };
    return policy_.failover.enabled && request_.tried.size() + 1 < max_attempts &&
           (lineup_.find({Bar::none, Bar::resting}, is_successor) ||
            (policy_.context.transfer == Transfer::summary && lineup_.find({Bar::too_small}, is_successor)));
  }

  void go(const Seat& seat) {
    if (seat.access.trial != nullptr && claim_on_trial(lineup_, seat) == nullptr && !request_.preview) {
      decision_.next = Next::claim;
      decision_.events.push_back({now_, trial_claim(*seat.access.trial, request_.id, now_)});
      return;
    }
    decision_.next = Next::attempt;
    decision_.attempt = attempt_on(seat);
    decision_.notices = notices_for(lineup_, seat);
    if (!request_.preview && request_.reason == Reason::user && uses(*seat.group, Method::roundrobin)) {
      decision_.events.push_back({now_, Turn{seat.group->name, seat.model().ref}});
    }
  }

  void go_when(const Due& due) {
    if (due.at <= now_) return go(due.seat);
    decision_.next = Next::wait;
    decision_.until = due.at;
    decision_.attempt = attempt_on(due.seat);
  }

  void forward(const Tried& tried) {
    decision_.next = Next::forward;
    decision_.forward = static_cast<std::size_t>(&tried - request_.tried.data());
    decision_.message = tried.model + ": " + tried.cause;
  }

  const Lineup& lineup_;
  const Request& request_;
  const Policy& policy_;
  Instant now_;
  Trail trail_;
  Decision& decision_;
};

}  // namespace

bool is_ready(const Lineup& lineup, const Seat& seat) {
  if (seat.access.rest != nullptr || seat.terms.hold != Hold::none) return false;
  const Claim* claim = claim_on_trial(lineup, seat);
  return claim == nullptr || claim->owner == lineup.request.id;
}

Decision next_step(Lineup& lineup) {
  Decision decision{.group = lineup.group.name, .message = task_limit_message(lineup.world, lineup.request)};
  if (!decision.message.empty()) return decision;
  apply_affinity(lineup, decision);
  if (decision.events.empty()) {
    Stepper(lineup, decision).run();
  } else {
    decision.next = Next::claim;
  }
  return decision;
}

}  // namespace signalbox
