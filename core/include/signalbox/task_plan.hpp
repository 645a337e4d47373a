// Settles the task once per prompt, and moves it up when it is stuck.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "signalbox/router.hpp"
#include "signalbox/task.hpp"

namespace signalbox {

struct UserPrompt {
  std::string_view text;
  bool has_image = false;
  std::optional<Task> previous;     ///< Of the same conversation.
  std::optional<Category> verdict;  ///< A model's answer, which replaces the built-in classifier's.
  bool interrupts = false;          ///< It cut into the work on `previous`: it steers a tool loop, or follows an abort.
};

struct TaskPlan {
  Task task;
  bool fresh = true;  ///< The prompt begins a new task.
  bool unsure = false;
  bool wants_verdict = false;  ///< Ask a model if one can be had, and plan again. Without one, this plan stands.
  std::string notice;          ///< For the user, or empty.
};

/// The first that applies decides: a hint, a rule of the user's, a complaint, a follow-up, the classifier.
[[nodiscard]] TaskPlan plan_task(const Router& router, const UserPrompt& prompt);

struct ToolResult {
  std::string name;
  std::string args;  ///< The arguments, or any digest of them.
  bool failed = false;
};

struct Escalation {
  Task task;
  std::string notice;  ///< Empty unless the task moved up.
};

/// Takes the results of one turn's tool calls.
[[nodiscard]] Escalation escalate(const DynamicConfig& config, Task task, std::span<const ToolResult> results);

}  // namespace signalbox
