// How a prompt refers to the task before it.
#pragma once

#include "task/features.hpp"

namespace signalbox {

/// In words.
inline constexpr int longest_follow_up = 6;

[[nodiscard]] bool is_brief(const Evidence& evidence);

/// "Now the tests" only says what the last task turns to next.
[[nodiscard]] bool only_points_onward(const Evidence& evidence);

/// "Retry" does, and "find the retry code" does not.
[[nodiscard]] bool says_to_go_on(const Evidence& evidence);

/// It is short and leans on what came before.
[[nodiscard]] bool continues(const Evidence& evidence);

/// "Still wrong" is a complaint; "check if it still fails" and a new bug report are not.
[[nodiscard]] bool complains(const Evidence& evidence);

}  // namespace signalbox
