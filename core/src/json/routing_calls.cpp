#include <array>

#include "json/calls.hpp"
#include "json/codec.hpp"
#include "json/decision_json.hpp"
#include "json/rehearse.hpp"
#include "json/scenario.hpp"
#include "json/task_json.hpp"
#include "select/lineup.hpp"

namespace signalbox {
namespace {

Json decide(const CallInput& in) { return to_json(in.router.decide(read_request(in.args), in.now)); }

/// Every candidate by name alone, in runs of the group that supplies them.
Json order_of(const std::vector<Ranked>& candidates) {
  Json runs = Json::array();
  Json* run = nullptr;
  for (const Ranked& ranked : candidates) {
    if (run == nullptr || (*run)["group"].text() != ranked.group)
      run = &runs.push(Json::object({{"group", ranked.group}}));
    run->at("models").push(ranked.model->ref);
  }
  return runs;
}

Json resolve(const CallInput& in) {
  const Request request = request_with_task(in);
  Resolution resolution = in.router.resolve(request, in.now);
  if (resolution.decision.group.empty()) return call_error(resolution.decision.message);
  const std::size_t total = resolution.candidates.size();
  Json order = in.args["order"].flag() ? order_of(resolution.candidates) : Json();
  if (const Json& limit = in.args["limit"]; limit.is_number()) {
    const auto cut = [most = decoded<std::size_t>(limit)](auto& list) { list.resize(std::min(list.size(), most)); };
    cut(resolution.candidates);
    cut(resolution.excluded);
  }
  if (!in.args["stages"].flag(true)) resolution.stages.clear();
  Json json = to_json(resolution);
  json.add("candidate_count", total);
  if (order.is_array()) json.add("order", std::move(order));
  if (request.task) json.add("task", to_json(*request.task));
  return json;
}

Json assess(const CallInput& in) {
  return to_json(in.router.assess(read_request(in.args["request"]), read_outcome(in.args["outcome"]), in.now));
}

Json apply(const CallInput& in) {
  const std::size_t folded =
      in.router.apply_lines(in.payload) + in.router.apply_lines(join(in.args["events"].texts(), "\n"));
  return Json::object({{"folded", folded}});
}

Json snapshot(const CallInput& in) { return in.router.snapshot(); }
Json restore(const CallInput& in) {
  return Json::object({{"ok", in.router.restore(parse_json(in.payload).value) || in.payload.empty()}});
}
Json status(const CallInput& in) { return in.router.status(in.args["session"].text(), in.now); }
Json cost(const CallInput& in) { return in.router.cost(in.args["session"].text(), in.now); }
Json probes(const CallInput& in) {
  return to_json(in.router.probes(in.args["owner"].text(), in.args["force"].flag(), in.now));
}

Json reset(const CallInput& in) {
  const Event event{in.now, Reset{decoded<Cleared>(in.args["what"]), std::string(trim(in.args["target"].text()))}};
  return Json::object({{"events", Json::array(std::array{to_json(event).dump()})}});
}

/// How to summarise for a request whose attempt says `shrink_to`.
Json transfer(const CallInput& in) {
  const Request request = read_request(in.args);
  const Group* group = group_for(in.router.config(), request);
  const Policy::Context& context = (group != nullptr ? group->policy : in.router.config().policy).context;
  const Catalog& catalog = in.router.catalog();
  Json models = Json::array();
  for (const std::size_t index :
       context.summary_model.empty() ? std::vector<std::size_t>() : models_named(catalog, context.summary_model)) {
    if (!catalog.providers[catalog.models[index].provider].keys.empty()) models.push(catalog.models[index].ref);
  }
  return Json::object(
      {{"models", models}, {"prompt", context.summary_prompt}, {"max_tokens", context.summary_max_tokens}});
}

/// The way to ask one named model outside any group, within every limit of the user's.
Json direct(const CallInput& in) {
  const Request request{
      .group = "auto", .task = Task{.model = in.args["model"].text(), .forced = true}, .preview = true};
  Decision decision = in.router.decide(request, in.now);
  if (decision.next != Next::attempt || !decision.attempt->hinted) decision.attempt.reset();
  return Json::object({{"attempt", to_json(decision)["attempt"]}});
}

constexpr auto calls = std::to_array<Call>({
    {"decide", decide},
    {"assess", assess},
    {"apply", apply},
    {"resolve", resolve},
    {"snapshot", snapshot},
    {"restore", restore},
    {"status", status},
    {"cost", cost},
    {"probes", probes},
    {"reset", reset},
    {"transfer", transfer},
    {"direct", direct},
    {"request", rehearse_request},
    {"fail", rehearse_failure},
    {"scenario", replay_scenario},
});

}  // namespace

std::span<const Call> routing_calls() { return calls; }

}  // namespace signalbox
