#include "select/announce.hpp"

#include <algorithm>

namespace signalbox {
namespace {

constexpr std::size_t most_lines = 24;

bool is_weaker(const Model& model, const Model& than) {
  return model.quality && than.quality && *model.quality < *than.quality;
}

/// Spares ranking the group a second time while all is well.
bool may_differ_from_healthy_choice(const Lineup& lineup, const Seat& seat) {
  if (seat.group != lineup.chain().front() || !lineup.request.tried.empty() ||
      seat.terms.billing != seat.candidate->listed)
    return true;
  return std::ranges::any_of(lineup.ranking(*seat.group), [](const Candidate& candidate) {
    return candidate.bar == Bar::resting || candidate.bar == Bar::held || candidate.billing != candidate.listed;
  });
}

std::string line_for(const Lineup& lineup, const Seat& seat) {
  const std::vector<Tried>& trail = lineup.request.tried;
  const auto failure = std::find_if(trail.rbegin(), trail.rend(), [&](const Tried& tried) { return seat.is(tried); });
  const Rest* rest = seat.access.rest;
  // Another request may hold the one trial of a rest that is not over.
  if (rest == nullptr && seat.access.trial != nullptr && !seat.access.trial->breaker) rest = seat.access.trial;
  std::string line = "  " + printable(seat.model().ref);
  if (lineup.world.catalog.providers[seat.model().provider].keys.size() > 1)
    line += " [" + printable(seat.key->label) + ']';
  line += ": ";
  const auto with_cause = [](Kind kind, const std::string& cause) {
    return std::string(in_words(kind)) + (cause.empty() ? "" : " (" + printable(cause, 160) + ')');
  };
  if (failure != trail.rend()) {
    line += with_cause(failure->kind, failure->cause);
  } else if (seat.terms.hold != Hold::none) {
    return line + std::string(describe(seat.terms.hold));
  } else if (seat.candidate->bar == Bar::too_small) {
    return line + "too small for this conversation";
  } else {
    line += rest != nullptr ? with_cause(rest->kind, rest->cause) : "not asked";
  }
  if (rest == nullptr) return line;
  const std::string when = format_duration(rest->until - lineup.world.now) + ", at " + format_time(rest->until);
  return line + (rest->stated ? "; back in " + when : "; rests " + when + ", but a new prompt tries it sooner");
}

std::string why_empty(const Lineup& lineup) {
  std::vector<Dropped> dropped;
  const Pool pool = pool_of(lineup.world.config, lineup.world.catalog, lineup.group, &dropped);
  std::vector<StageReport> stages;
  (void)rank(lineup.world, lineup.group, pool, lineup.needs_of(lineup.group), &stages);
  for (const StageReport& stage : stages) dropped.insert(dropped.begin(), stage.dropped.begin(), stage.dropped.end());
  std::string text = "router/" + printable(lineup.group.name) + " has no model that it can use.";
  if (dropped.empty()) return text + " Sign in with /login, or set a provider's API key.";
  for (std::size_t i = 0; i < std::min(dropped.size(), most_lines); ++i)
    text += "\n  " + printable(dropped[i].model + ": " + dropped[i].reason);
  return dropped.size() > most_lines ? text + "\n  and " + std::to_string(dropped.size() - most_lines) + " more" : text;
}

}  // namespace

std::vector<Notice> notices_for(const Lineup& lineup, const Seat& seat) {
  const Request& request = lineup.request;
  const Model& model = seat.model();
  std::vector<Notice> notices;
  const auto announce = [&](const std::string& subject, const std::string& text) {
    notices.push_back({subject + ' ' + model.ref, printable(text, 400)});
  };

  if (request.image && !lineup.sees_images()) {
    announce("blind",
             "No model of " + lineup.group.name + " can see images, so " + model.ref + " gets the text alone.");
  }
  const Candidate* first = may_differ_from_healthy_choice(lineup, seat) ? lineup.healthy_choice() : nullptr;
  const bool displaced =
      first != nullptr && (first->bar != Bar::none || lineup.preferred() == nullptr || request.previous == model.ref);
  const Model* previous = request.reason == Reason::user ? lineup.world.catalog.find(request.previous) : nullptr;
  const Model* meant = displaced ? first->model : nullptr;
  // A dynamic group may have asked a better model than its group's first.
  if (!request.tried.empty() && lineup.is_routers_choice()) {
    const Model* asked = lineup.world.catalog.find(request.tried.front().model);
    if (asked != nullptr && (meant == nullptr || is_weaker(*meant, *asked))) meant = asked;
  }
  if (meant != nullptr && is_weaker(model, *meant) && !uses(lineup.group, Method::roundrobin)) {
    announce("weaker", "Using " + model.ref + ", which is weaker than " + meant->ref + ", until that is usable again.");
  } else if (previous != nullptr && is_weaker(model, *previous) &&
             find_group(lineup.world.config, request.group) != &lineup.group) {
    announce("lighter", "This prompt goes to " + model.ref + " (" + lineup.group.name + "), a lighter model than " +
                            previous->ref + '.');
  }
  if (first != nullptr && first->listed != Billing::pay_per_token && seat.terms.billing == Billing::pay_per_token) {
    announce("metered " + seat.key->label, "Now paying per token: " + model.ref + " with the key \"" + seat.key->label +
                                               "\" stands in for " + first->model->ref + " (" +
                                               std::string(name_of(first->listed)) + ").");
  }
  return notices;
}

std::string final_report(const Lineup& lineup) {
  std::vector<std::string> asked;
  std::vector<std::string> others;
  std::size_t count = 0;
  lineup.each({Bar::none, Bar::resting, Bar::too_small, Bar::held}, [&](const Seat& seat) {
    const bool was_asked =
        std::ranges::any_of(lineup.request.tried, [&](const Tried& tried) { return seat.is(tried); });
    if (was_asked || others.size() < most_lines) (was_asked ? asked : others).push_back(line_for(lineup, seat));
    ++count;
  });
  if (count == 0) return why_empty(lineup);
  asked.insert(asked.end(), others.begin(), others.end());
  asked.resize(std::min(asked.size(), most_lines));
  if (count > asked.size()) asked.push_back("  and " + std::to_string(count - asked.size()) + " more");
  return "No model of router/" + printable(lineup.group.name) + " could answer.\n" + join(asked, "\n");
}

std::string task_limit_message(const World& world, const Request& request) {
  const std::optional<double>& limit = world.config.spend.task_usd;
  if (!limit || request.prompt_id.empty() || request.reason == Reason::direct) return {};
  const SessionUsage& session = entry_or_empty(world.usage.sessions, request.session);
  if (session.task != request.prompt_id || session.of_task.spent_usd < *limit || session.of_task.spent_usd == 0)
    return {};
  return "Stopped: this task has spent " + format_usd(session.of_task.spent_usd) +
         ", and its limit (spend.task_usd) is " + format_usd(*limit) +
         ". The work so far is kept. Send another prompt to go on.";
}

}  // namespace signalbox
