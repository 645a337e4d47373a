#pragma once

#include "select/lineup.hpp"

namespace signalbox {

/// Puts first the model that the conversation has reason to stay with: the one serving the turn, the session's
/// weighted pick, a sticky route, or under a dynamic group the one that costs it least, cache included. A weighted
/// group with no pick yet leaves its claim in the decision's events.
void apply_affinity(Lineup& lineup, Decision& decision);

}  // namespace signalbox
