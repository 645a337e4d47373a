#include "task/ladder.hpp"

#include <optional>

namespace signalbox {
namespace {

std::optional<std::size_t> rung_of(const DynamicConfig& config, std::string_view group) {
  for (std::size_t rung = 0; rung < config.escalation_groups.size(); ++rung) {
    if (same_ignoring_case(config.escalation_groups[rung], group)) return rung;
  }
  return std::nullopt;
}

}  // namespace

bool outranks(const DynamicConfig& config, std::string_view group, std::string_view other) {
  const auto rung = rung_of(config, group);
  const auto other_rung = rung_of(config, other);
  return rung && other_rung && *rung > *other_rung;
}

std::string moving_up_notice(std::string_view from, std::string_view to, std::string_view cause) {
  return "Moving up from " + printable(from) + " to " + printable(to) + " for this task: " + std::string(cause) + '.';
}

std::string move_up(const DynamicConfig& config, Task& task, std::string_view cause) {
  // A rule may be what keeps a prompt on a local model, so the user's choice is never left.
  if (!config.escalation || task.forced) return {};
  const auto rung = rung_of(config, task.group);
  if (!rung || *rung + 1 == config.escalation_groups.size()) return {};

  const std::string from = task.group;
  task.group = config.escalation_groups[*rung + 1];
  task.profile.reasoning = task.profile.reasoning == Depth::low ? Depth::medium : Depth::high;
  task.thinking.clear();
  task.struggle = {.escalations = task.struggle.escalations + 1};
  task.why = "moved up from " + printable(from) + ": " + std::string(cause);
  return moving_up_notice(from, task.group, cause);
}

}  // namespace signalbox
