// The stages that remove.
#include <algorithm>
#include <cmath>

#include "base/merge_sort.hpp"
#include "select/stages.hpp"

namespace signalbox {
namespace {

/// Quality is an Elo rating, on which this gap means losing ten comparisons in eleven.
constexpr double outclassed_by = 400;

template <class Enum>
bool allows(const std::vector<Enum>& allowed, Enum value) {
  return allowed.empty() || std::ranges::find(allowed, value) != allowed.end();
}

bool reaches(const Model& model, double floor) { return model.quality ? *model.quality >= floor : floor <= 0; }

std::string below(const Model& model, const std::string& floor) {
  return (model.quality ? "quality " + format_number(*model.quality, 0) + " is below "
                        : "quality unknown, so not above ") +
         floor;
}

enum class Breach {
  none,
  min_gdpval,
  max_gdpval,
  max_cost,
  max_cost_per_m,
  window,
  billing,
  channel,
  image,
  reasoning
};

Breach breach_of(const Bounds& bounds, const Standing& standing, const Candidate& candidate) {
  const Provider& provider = *standing.provider;
  const Model& model = *candidate.model;
  const auto needs = [&](Capability wanted) {
    return std::ranges::find(bounds.capabilities, wanted) != bounds.capabilities.end();
  };
  const bool priced = !costs_nothing(provider, model, candidate.billing);
  if (bounds.min_gdpval && !reaches(model, *bounds.min_gdpval)) return Breach::min_gdpval;
  if (bounds.max_gdpval && model.quality > bounds.max_gdpval) return Breach::max_gdpval;
  // costMux is our own guess, which may reorder models but never remove one.
  if (bounds.max_cost && priced && candidate.cost.value_or(unknown) > *bounds.max_cost * standing.cost_mux)
    return Breach::max_cost;
  if (bounds.max_cost_per_m && priced && model.price.rates.input > *bounds.max_cost_per_m)
    return Breach::max_cost_per_m;
  if (bounds.min_context_length && static_cast<double>(model.window) < *bounds.min_context_length)
    return Breach::window;
  if (!allows(bounds.billing, candidate.billing)) return Breach::billing;
  if (!allows(bounds.channel, provider.channel)) return Breach::channel;
  if (needs(Capability::image) && !model.image) return Breach::image;
  return needs(Capability::reasoning) && !model.reasoning ? Breach::reasoning : Breach::none;
}

std::string describe_breach(const Bounds& bounds, const Standing& standing, const Candidate& candidate) {
  const Model& model = *candidate.model;
  switch (breach_of(bounds, standing, candidate)) {
    case Breach::min_gdpval: return below(model, "min_gdpval " + format_number(*bounds.min_gdpval));
    case Breach::max_gdpval:
      return "quality " + format_number(*model.quality, 0) + " is above max_gdpval " +
             format_number(*bounds.max_gdpval);
    case Breach::max_cost:
      return (candidate.cost ? "effective cost " + format_number(*candidate.cost, 4) + " is above"
                             : "price unknown, so not within") +
             " max_cost " + format_number(*bounds.max_cost, 4);
    case Breach::max_cost_per_m:
      return "input price " + format_usd(model.price.rates.input) + " is above max_cost_per_m " +
             format_usd(*bounds.max_cost_per_m);
    case Breach::window:
      return "window " + std::to_string(model.window) + " is below min_context_length " +
             format_number(*bounds.min_context_length);
    case Breach::billing: return "billing is " + std::string(name_of(candidate.billing));
    case Breach::channel: return "its channel is " + std::string(name_of(standing.provider->channel));
    case Breach::image: return "cannot see images";
    case Breach::reasoning: return "cannot reason";
    case Breach::none: break;
  }
  return {};
}

void drop_below(Contest& contest, double floor, const std::string& name) {
  contest.remove_if(
      [&](const Candidate& candidate) { return !candidate.model->quality || *candidate.model->quality < floor; },
      [&](const Candidate& candidate) { return below(*candidate.model, name); });
}

}  // namespace

void where(Contest& contest, const Bounds& bounds) {
  const auto standing = [&](const Candidate& candidate) -> const Standing& {
    return contest.standing(*candidate.model);
  };
  if (contest.explains()) contest.note("within the bounds");
  contest.remove_if(
      [&](const Candidate& candidate) { return breach_of(bounds, standing(candidate), candidate) != Breach::none; },
      [&](const Candidate& candidate) { return describe_breach(bounds, standing(candidate), candidate); });
}

void only_free(Contest& contest) {
  if (contest.explains()) contest.note("only what costs nothing");
  contest.remove_if(
      [&](const Candidate& candidate) {
        return !costs_nothing(*contest.standing(*candidate.model).provider, *candidate.model, candidate.billing);
      },
      [](const Candidate& /*candidate*/) { return "not free"; });
}

void percentile(Contest& contest, double pct) {
  // Distinct models, not channels. Two channels that the user scores differently count as two.
  std::vector<std::pair<double, unsigned long long>> scores;
  for (const Candidate& candidate : contest.running) {
    if (pct > 0 && candidate.model->quality)
      scores.emplace_back(*candidate.model->quality, stable_hash(candidate.model->identity));
  }
  merge_sort(scores);
  scores.erase(std::unique(scores.begin(), scores.end()), scores.end());
  if (scores.empty()) {
    if (contest.explains()) contest.note(pct > 0 ? "no model has a quality, so all pass" : "any quality");
    return;
  }
  const auto index = static_cast<std::size_t>(std::min(pct, 100.0) * static_cast<double>(scores.size() - 1) / 100);
  // Of two models, every percentile below 100 is the weaker one, however weak.
  const bool raised =
      contest.needs.hard_work && index == 0 && scores.back().first - scores.front().first > outclassed_by;
  const double floor = (raised ? scores.back() : scores[index]).first;
  std::string name;
  if (contest.explains())
    name = format_number(floor, 0) + (raised ? " (for hard work)" : " (percentile " + format_number(pct) + ')');
  if (contest.explains()) contest.note("quality at least " + name + " of " + std::to_string(scores.size()) + " models");
  drop_below(contest, floor, name);
}

void quality_floor(Contest& contest, double floor) {
  const bool any = std::ranges::any_of(contest.running,
                                       [&](const Candidate& candidate) { return reaches(*candidate.model, floor); });
  const std::string name = "min_gdpval " + format_number(floor);
  if (contest.explains())
    contest.note(any ? "quality at least " + format_number(floor) : "no model reaches " + name + ", so all pass");
  if (any && floor > 0) drop_below(contest, floor, name);
}

}  // namespace signalbox
