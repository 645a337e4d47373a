// A pi session file, reduced to what decides its cost.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "signalbox/task_plan.hpp"

namespace signalbox {

/// The index of no request.
inline constexpr int no_request = -1;

struct TypedPrompt {
  std::string text;
  bool has_image = false;
};

/// The request behind one assistant message.
struct Exchange {
  int parent = no_request;           ///< The one before it on its branch.
  int billed_parent = no_request;    ///< The nearest such that used tokens; aborted ones do not.
  std::vector<TypedPrompt> prompts;  ///< Typed since the parent.
  std::vector<ToolResult> results;   ///< Of the parent's tool calls.
  Instant started = 0;
  Instant ended = 0;
  std::string model;
  Tokens tokens;
  double cost_usd = 0;
  bool unfinished = false;    ///< It called a tool or was aborted, so a prompt after it cuts into its work.
  std::int64_t reusable = 0;  ///< The tokens that the model which served `billed_parent` would have had cached.

  [[nodiscard]] bool billed() const { return tokens.prompt() + tokens.output > 0; }
};

struct Trace {
  std::vector<Exchange> exchanges;  ///< Of every branch, in the file's order.
  std::vector<std::string> warnings;
  std::string error;

  [[nodiscard]] const Exchange& at(int index) const { return exchanges[static_cast<std::size_t>(index)]; }
  [[nodiscard]] int size() const { return static_cast<int>(exchanges.size()); }
};

[[nodiscard]] Trace read_trace(std::string_view bytes);

}  // namespace signalbox
