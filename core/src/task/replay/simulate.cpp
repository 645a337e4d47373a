#include <algorithm>
#include <utility>

#include "signalbox/simulation.hpp"
#include "task/replay/hindsight.hpp"

namespace signalbox {
namespace {

/// What the host would hand to the router for one request.
struct Situation {
  Task task;
  bool chooses = true;  ///< It follows a prompt or an escalation.
  bool image = false;   ///< The context holds one.
  std::int64_t context_tokens = 0;
};

std::vector<Situation> situations_in(const Router& router, const Trace& trace) {
  std::vector<Situation> situations;
  for (const Exchange& exchange : trace.exchanges) {
    const bool is_root = exchange.parent == no_request;
    Situation situation =
        is_root ? Situation{.task = plan_task(router, {}).task} : situations[static_cast<std::size_t>(exchange.parent)];
    situation.chooses = is_root || !exchange.prompts.empty();
    if (exchange.billed()) situation.context_tokens = exchange.tokens.prompt();
    if (exchange.prompts.empty()) {
      Escalation escalation = escalate(router.config().dynamic, std::move(situation.task), exchange.results);
      situation.task = std::move(escalation.task);
      situation.chooses = situation.chooses || !escalation.notice.empty();
    }
    for (const TypedPrompt& prompt : exchange.prompts) {
      UserPrompt typed{.text = prompt.text,
                       .has_image = prompt.has_image,
                       .interrupts = !is_root && trace.at(exchange.parent).unfinished};
      if (!is_root || &prompt != &exchange.prompts.front()) typed.previous = situation.task;
      situation.task = plan_task(router, typed).task;
      situation.image = situation.image || prompt.has_image;
    }
    situations.push_back(std::move(situation));
  }
  return situations;
}

class Replay {
 public:
  Replay(const Router& router, std::string_view group, const Trace& trace)
      : router_(router), group_(group), trace_(trace), situations_(situations_in(router, trace)) {
    // A limit would end the replay early, and the point is to see the whole cost.
    Config config = router.config();
    config.spend = {};
    scratch_.update(std::move(config));
    scratch_.update(router.inventory());
    scratch_.update(router.feeds());
  }

  /// Routes every request as the product would. Empty, with `error` set, when some request has no model.
  Assignment route(bool minds_cache) {
    scratch_.restore({});
    Assignment models;
    std::vector<Pick> picks;
    for (int index = 0; index < trace_.size(); ++index) {
      const Exchange& exchange = trace_.at(index);
      Request request = request_for(index);
      request.picks = picks;
      const int before = request.reason == Reason::user ? exchange.billed_parent : exchange.parent;
      if (before != no_request && (minds_cache || request.reason != Reason::user)) {
        request.previous = models[static_cast<std::size_t>(before)]->ref;
        request.previous_at = trace_.at(before).ended;
      }
      const Decision decision = decide(request, exchange.started);
      if (decision.next != Next::attempt) {
        error = "no model could serve request " + std::to_string(index + 1) + ": " + decision.message;
        return {};
      }
      if (decision.pick) request.picks = picks = {*decision.pick};
      const Outcome outcome{.model = decision.attempt->model, .key = decision.attempt->key, .tokens = exchange.tokens};
      const Assessment assessment = scratch_.assess(request, outcome, exchange.ended);
      scratch_.apply(assessment.events);
      if (assessment.pick) picks = {*assessment.pick};
      models.push_back(router_.catalog().find(outcome.model));
    }
    return models;
  }

  /// Cuts the trace wherever a model is chosen, and finds the models that would do for each piece.
  std::vector<Leg> legs(const Assignment& routed, const Assignment& every_prompt) {
    scratch_.restore({});
    std::vector<Leg> legs;
    for (std::size_t i = 0; i < situations_.size(); ++i) {
      const int index = static_cast<int>(i);
      const bool goes_on = !situations_[i].chooses && trace_.at(index).parent == index - 1 &&
                           routed[i] == routed[i - 1] && every_prompt[i] == every_prompt[i - 1];
      if (!goes_on) legs.push_back({.first = index, .allowed = {every_prompt[i], routed[i]}});
      legs.back().end = index + 1;
    }
    for (Leg& leg : legs) allow_good_enough(leg);
    return legs;
  }

  [[nodiscard]] const std::vector<Situation>& situations() const { return situations_; }

  std::string error;
  const Model* top = nullptr;  ///< The best candidate that `legs` met.

 private:
  [[nodiscard]] Request request_for(int index) const {
    const Situation& situation = situations_[static_cast<std::size_t>(index)];
    return {.group = group_,
            .id = std::to_string(index),
            .session = "replay",
            .reason = situation.chooses ? Reason::user : Reason::continuation,
            .context_tokens = situation.context_tokens,
            .image = situation.image,
            .task = situation.task};
  }

  Decision decide(const Request& request, Instant now) {
    Decision decision = scratch_.decide(request, now);
    scratch_.apply(decision.events);
    if (decision.next != Next::claim) return decision;
    decision = scratch_.decide(request, now);
    scratch_.apply(decision.events);
    return decision;
  }

  /// A tiered group's floor is its percentile. Any other's is the quality of its first choice.
  void allow_good_enough(Leg& leg) {
    Request request = request_for(leg.first);
    request.reason = Reason::user;
    for (int index = leg.first; index < leg.end; ++index) {
      request.context_tokens = std::max(request.context_tokens, request_for(index).context_tokens);
    }
    const Resolution resolution = scratch_.resolve(request, trace_.at(leg.first).started);
    const Group* group = find_group(router_.config(), resolution.decision.group);
    const std::optional<double> floor = leg.allowed.front()->quality;
    for (const Ranked& candidate : resolution.candidates) {
      const Model* model = router_.catalog().find(candidate.model->ref);
      if (top == nullptr || model->quality > top->quality) top = model;
      if (!request.task->model.empty() || group == nullptr || candidate.group != group->name) continue;
      // An unknown price would pass for the cheapest.
      const bool good_enough = group->method == Method::tiered || (floor && model->quality >= floor);
      if (good_enough && model->price_known) leg.allowed.push_back(model);
    }
    if (top == nullptr) top = leg.allowed.front();
  }

  const Router& router_;
  std::string group_;
  const Trace& trace_;
  std::vector<Situation> situations_;
  Router scratch_;
};

void warn_of_unknown_prices(const Assignment& models, std::vector<std::string>& warnings) {
  for (const Model* model : models) {
    if (model->price_known || model->free) continue;
    const std::string warning = printable(model->ref) + " has no listed price, so its requests count as free";
    if (std::ranges::count(warnings, warning) == 0) warnings.push_back(warning);
  }
}

}  // namespace

Simulation simulate(const Router& router, std::string_view group, std::string_view session) {
  const Group* asked = find_group(router.config(), group);
  if (asked == nullptr) return {.error = "no group is named \"" + printable(group) + '"'};
  const Trace trace = read_trace(session);
  if (!trace.error.empty()) return {.error = trace.error};

  Replay replay(router, group, trace);
  const Assignment routed = replay.route(true);
  const Assignment every_prompt = replay.route(false);
  if (!replay.error.empty()) return {.error = replay.error};
  const std::vector<Leg> legs = replay.legs(routed, every_prompt);

  Simulation result{.warnings = trace.warnings,
                    .routed = bill_for(trace, routed),
                    .always_top = bill_for(trace, Assignment(routed.size(), replay.top)),
                    .every_prompt = bill_for(trace, every_prompt),
                    .hindsight = bill_for(trace, cheapest_in_hindsight(trace, legs))};
  // With many models the search is not exhaustive, and may have missed these two.
  for (const Bill* known : {&result.routed, &result.every_prompt}) {
    if (known->cost_usd < result.hindsight.cost_usd) result.hindsight = *known;
  }
  for (const Exchange& exchange : trace.exchanges) {
    result.prompts += static_cast<int>(exchange.prompts.size());
    result.recorded_usd += exchange.cost_usd;
  }
  for (const Situation& situation : replay.situations()) {
    result.groups.push_back(asked->method == Method::dynamic ? situation.task.group : asked->name);
  }
  warn_of_unknown_prices(routed, result.warnings);
  warn_of_unknown_prices({replay.top}, result.warnings);
  return result;
}

}  // namespace signalbox
