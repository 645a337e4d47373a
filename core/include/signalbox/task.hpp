// What a prompt asks for, and which group should serve it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "signalbox/catalog.hpp"
#include "signalbox/terms.hpp"

namespace signalbox {

enum class Phase { execution, planning, synthesis };
template <>
inline constexpr auto names<Phase> = std::array{"execution", "planning", "synthesis"};

enum class Modality { text, code, vision, mixed };
template <>
inline constexpr auto names<Modality> = std::array{"text", "code", "vision", "mixed"};

enum class Depth { low, medium, high };
template <>
inline constexpr auto names<Depth> = std::array{"low", "medium", "high"};

/// What `scored` knows of a task.
struct Profile {
  Phase phase = Phase::execution;
  Modality modality = Modality::text;
  Depth reasoning = Depth::low;
};

/// The signs that a task is stuck, and how often it has moved up for them.
struct Struggle {
  int escalations = 0;
  int failed_turns = 0;                     ///< In a row, in which every tool call failed.
  std::vector<std::uint32_t> recent_turns;  ///< Digests of the last few turns' tool calls, oldest first.
};

/// The work that a side question came after, and that "go on" returns to.
struct SetAside {
  Category category = Category::fallback;
  Profile profile;
};

/// The routing of one piece of work. It is settled once per prompt, and a follow-up inherits it.
struct Task {
  Category category = Category::fallback;
  Profile profile;
  std::string group;     ///< Where a `dynamic` group sends it.
  std::string model;     ///< A model that a hint names, as `models_named` takes it. It goes first.
  std::string thinking;  ///< The category's thinking level, or empty.
  bool forced = false;   ///< A hint or a rule of the user's chose, so a warm cache does not outweigh it.
  std::string why;       ///< One line for `explain`.
  Struggle struggle;
  std::optional<SetAside> set_aside;
};

/// How long providers keep a prompt cached after its last use, by default.
inline constexpr Millis cache_lifetime = 5 * minute;

/// The model that served the last request of a conversation.
struct WarmCache {
  const Model& model;
  Billing billing = Billing::pay_per_token;
  Millis age = 0;
  std::int64_t context_tokens = 0;
};

/// What a request of the next several prompts will cost on this model, with its cache warm.
[[nodiscard]] double coming_request_usd(const Model& model, std::int64_t context_tokens);

/// Whether moving down from the warm model to `next` saves more than the cold cache costs.
[[nodiscard]] bool switch_pays(const WarmCache& warm, const Model& next, Billing next_billing, const Task& task);

}  // namespace signalbox
