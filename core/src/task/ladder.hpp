// The order of the groups, weakest first, as `escalation_groups` gives it.
#pragma once

#include <string>
#include <string_view>

#include "signalbox/task.hpp"

namespace signalbox {

/// False when either group is not on the ladder.
[[nodiscard]] bool outranks(const DynamicConfig& config, std::string_view group, std::string_view other);

/// Moves the task one group up and gives the announcement, or nothing when it may not or cannot move.
[[nodiscard]] std::string move_up(const DynamicConfig& config, Task& task, std::string_view cause);

[[nodiscard]] std::string moving_up_notice(std::string_view from, std::string_view to, std::string_view cause);

}  // namespace signalbox
