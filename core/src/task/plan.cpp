#include <algorithm>
#include <utility>

#include "signalbox/task_plan.hpp"
#include "task/directives.hpp"
#include "task/ladder.hpp"
#include "task/reading.hpp"

namespace signalbox {
namespace {

Task new_task(const DynamicConfig& config, const Classification& classification, std::string_view judge) {
  const auto index = static_cast<std::size_t>(classification.category);
  return {.category = classification.category,
          .profile = classification.profile,
          .group = config.category_groups[index],
          .thinking = config.category_thinking[index],
          .why = std::string(name_of(classification.category)) + ", " + std::string(judge)};
}

/// The previous task, unless a short prompt asks for harder work than it: "now design the API".
TaskPlan follow_up(const DynamicConfig& config, Task previous, Task asked) {
  const bool has_task = asked.category != Category::fallback;
  if (has_task && !previous.forced && outranks(config, asked.group, previous.group)) return {.task = std::move(asked)};
  if (asked.profile.modality >= Modality::vision) {
    previous.profile.modality = previous.profile.modality == Modality::text ? asked.profile.modality : Modality::mixed;
  }
  previous.struggle = {.escalations = previous.struggle.escalations};
  if (!previous.forced && previous.struggle.escalations == 0) {
    previous.why = "follows up on " + std::string(name_of(previous.category));
  }
  return {.task = std::move(previous), .fresh = false};
}

/// A question does not end the work before it, however many more questions follow.
std::optional<SetAside> set_aside_by(const Task& question, const Task& previous) {
  if (question.category != Category::exploration) return std::nullopt;
  if (previous.category == Category::exploration) return previous.set_aside;
  return SetAside{previous.category, previous.profile};
}

/// The work that a side question set aside, if that is the harder of the two.
Task resumed(const DynamicConfig& config, Task question) {
  if (!question.set_aside || question.forced) return question;
  Task work = new_task(config, {.category = question.set_aside->category, .profile = question.set_aside->profile}, "");
  return outranks(config, work.group, question.group) ? work : question;
}

void force(Task& task, std::string why) {
  task.forced = true;
  task.why = std::move(why);
}

}  // namespace

TaskPlan plan_task(const Router& router, const UserPrompt& prompt) {
  const DynamicConfig& config = router.config().dynamic;
  const Hint hint = read_hint(router, prompt.text);
  const auto rule = match_rule(config, hint.rest);
  const bool hinted = !hint.group.empty() || !hint.model.empty();
  const Reading reading = read_prompt(hint.rest, prompt.has_image, prompt.verdict);
  const Classification& read = reading.classification;

  // The config may have changed since the task was stored.
  const bool resumable = prompt.previous && find_group(router.config(), prompt.previous->group) != nullptr;
  // An agent that is interrupted answers, and then takes up its work again in the same turn.
  const bool interjects = prompt.interrupts && read.category == Category::exploration;
  const bool leans = reading.continues || interjects;
  const bool follows = resumable && (leans || reading.complains || read.category == Category::fallback);
  const std::string judge =
      prompt.verdict ? "says the classifier model" : format_number(read.confidence * 100, 0) + "% sure";
  TaskPlan plan{.task = new_task(config, read, judge)};
  if (follows) {
    Task previous = *prompt.previous;
    if (hint.releases) previous = new_task(config, {.category = previous.category, .profile = previous.profile}, judge);
    if (reading.resumes) previous = resumed(config, std::move(previous));
    plan = follow_up(config, std::move(previous), std::move(plan.task));
  } else if (resumable) {
    plan.task.set_aside = set_aside_by(plan.task, *prompt.previous);
  }

  if (hinted) {
    if (!hint.group.empty()) plan.task.group = hint.group;
    plan.task.model = hint.model;
    force(plan.task, "the hint names " + printable(hint.group + hint.model));
  } else if (rule) {
    plan.task.group = rule->group;
    plan.task.model.clear();
    force(plan.task, "your rule matches \"" + printable(rule->pattern, 60) + '"');
  } else if (follows && reading.complains) {
    Task raised = *prompt.previous;
    constexpr std::string_view cause = "the last attempt did not work";
    if (!move_up(config, raised, cause).empty()) {
      // A longer complaint may describe work that is harder still.
      if (reading.brief || !outranks(config, plan.task.group, raised.group)) plan.task = std::move(raised);
      plan.notice = moving_up_notice(prompt.previous->group, plan.task.group, cause);
    }
    plan.fresh = false;
  } else if (!prompt.verdict && !(follows && leans) && !trim(hint.rest).empty()) {
    const ClassifierConfig& classifier = config.classifier;
    plan.unsure = read.unsure;
    plan.wants_verdict = classifier.ask == AskModel::always || (classifier.ask == AskModel::unsure && read.unsure);
    if (plan.wants_verdict && !classifier.allow_static_fallback && !follows) {
      plan.task = new_task(config, {.profile = read.profile}, "as no classifier model answered");
    }
  }
  if (!hint.problem.empty()) plan.notice = plan.notice.empty() ? hint.problem : hint.problem + ' ' + plan.notice;
  return plan;
}

}  // namespace signalbox
