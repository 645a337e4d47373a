#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "json/calls.hpp"
#include "json/task_json.hpp"
#include "signalbox/classifier.hpp"
#include "signalbox/simulation.hpp"
#include "signalbox/task_plan.hpp"
#include "task/reading.hpp"
#include "task/second_opinion.hpp"

namespace signalbox {
namespace {

Json missing_prompt() { return call_error("\"prompt\" must be a string"); }

Json classify_call(const CallInput& input) {
  if (!input.args["prompt"].is_string()) return missing_prompt();
  const Classification read = classify(input.args["prompt"].text(), input.args["has_image"].flag());
  const auto& groups = input.router.config().dynamic.category_groups;
  return Json::object({{"category", name_of(read.category)},
                       {"confidence", read.confidence},
                       {"profile", to_json(read.profile)},
                       {"group", groups[static_cast<std::size_t>(read.category)]}});
}

Json category_group_call(const CallInput& input) {
  const Category category = named<Category>(input.args["category"].text()).value_or(Category::fallback);
  return Json::object({{"group", input.router.config().dynamic.category_groups[static_cast<std::size_t>(category)]}});
}

Json task_call(const CallInput& input) {
  const Json& args = input.args;
  if (!args["prompt"].is_string()) return missing_prompt();
  UserPrompt prompt{.text = args["prompt"].text(),
                    .has_image = args["has_image"].flag(),
                    .verdict = named<Category>(args["verdict"].text()),
                    .interrupts = args["interrupts"].flag()};
  if (args["previous"].is_object()) prompt.previous = read_task(args["previous"]);

  const TaskPlan plan = plan_task(input.router, prompt);
  Json reply = Json::object({{"task", to_json(plan.task)}, {"fresh", plan.fresh}, {"unsure", plan.unsure}});
  if (!plan.notice.empty()) reply.add("notice", plan.notice);
  if (plan.wants_verdict) {
    Json ask = questions_for(input.router, prompt.text, args["offline"].flag());
    if (!ask.is_null()) reply.add("ask", std::move(ask));
  }
  return reply;
}

Json verdict_call(const CallInput& input) {
  const auto category = read_verdict(input.args["reply"].text());
  return Json::object({{"category", category ? Json(name_of(*category)) : Json()}});
}

Json escalate_call(const CallInput& input) {
  if (!input.args["task"].is_object()) return call_error("\"task\" must be a task, as the call \"task\" gives it");
  std::vector<ToolResult> results;
  for (const Json& result : input.args["results"].items()) {
    results.push_back(
        {.name = result["name"].text(), .args = result["args"].dump(), .failed = result["failed"].flag()});
  }
  const Escalation escalation = escalate(input.router.config().dynamic, read_task(input.args["task"]), results);
  Json reply = Json::object({{"task", to_json(escalation.task)}});
  if (!escalation.notice.empty()) reply.add("notice", escalation.notice);
  return reply;
}

Json totals_json(const Bill& bill) {
  return Json::object(
      {{"cost_usd", bill.cost_usd}, {"switches", bill.switches}, {"cache_loss_usd", bill.cache_loss_usd}});
}

Json simulate_call(const CallInput& input) {
  const std::string& group = input.args["group"].text();
  const std::string& file = input.args["file"].text();
  const Simulation result = simulate(input.router, group.empty() ? "auto" : group, input.payload);
  if (!result.error.empty()) return call_error(file.empty() ? result.error : printable(file) + ": " + result.error);

  Json reply = totals_json(result.routed);
  reply.add("prompts", result.prompts);
  reply.add("recorded_usd", result.recorded_usd);
  reply.add("always_top", totals_json(result.always_top)).add("model", result.always_top.requests.front().model);
  reply.add("every_prompt", totals_json(result.every_prompt));
  reply.add("hindsight", totals_json(result.hindsight));
  reply.add("warnings", Json::array(result.warnings));
  Json& requests = reply.add("requests", Json::array());
  for (std::size_t i = 0; i < result.groups.size(); ++i) {
    const PricedRequest& request = result.routed.requests[i];
    requests.push(
        Json::object({{"model", request.model}, {"cost_usd", request.cost_usd}, {"group", result.groups[i]}}));
  }
  return reply;
}

Json classifier_features_call(const CallInput& input) {
  const auto pair = [](const Feature& feature) { return Json::object({{"id", feature.id}, {"value", feature.value}}); };
  const auto word = [](const Word& each) {
    Json marks = Json::array();
    for (Marks left = each.marks; left != 0; left &= left - 1) marks.push(std::countr_zero(left));
    return Json::object({{"id", each.id}, {"marks", std::move(marks)}});
  };
  const Evidence evidence = evidence_in(input.args["prompt"].text());
  return Json::object(
      {{"features", Json::array(features_of(evidence), pair)}, {"words", Json::array(evidence.words, word)}});
}

Json classifier_judge_call(const CallInput& input) {
  ByCategory scores{};
  const std::vector<Json>& given = input.args["scores"].items();
  if (given.size() != scores.size()) return call_error("\"scores\" must hold a number for each category");
  for (std::size_t i = 0; i < scores.size(); ++i) scores[i] = given[i].number();
  const Classification read = judge(evidence_in(input.args["prompt"].text()), scores);
  return Json::object({{"category", name_of(read.category)}, {"unsure", read.unsure}});
}

constexpr std::array calls{
    Call{"classify", classify_call},
    Call{"category_group", category_group_call},
    Call{"task", task_call},
    Call{"verdict", verdict_call},
    Call{"escalate", escalate_call},
    Call{"simulate", simulate_call},
    Call{"classifier_features", classifier_features_call},
    Call{"classifier_judge", classifier_judge_call},
};

}  // namespace

std::span<const Call> task_calls() { return calls; }

}  // namespace signalbox
