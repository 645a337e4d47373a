#include "task/replay/trace.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "base/quoted_number.hpp"
#include "signalbox/json.hpp"
#include "signalbox/simulation.hpp"

namespace signalbox {
namespace {

constexpr int newest_session_version = 3;
constexpr int no_entry = -1;

/// A line of the file. Lines form a tree, or in version 1 a list.
struct Node {
  int parent = no_entry;
  int request = no_request;  ///< Set for an assistant message.
  bool compacts = false;
  std::optional<TypedPrompt> prompt;
  std::optional<ToolResult> result;
};

TypedPrompt read_typed(const Json& content) {
  TypedPrompt prompt{.text = content.text()};
  for (const Json& block : content.items()) {
    prompt.has_image = prompt.has_image || block["type"].text() == "image";
    if (block["type"].text() == "text") prompt.text += (prompt.text.empty() ? "" : "\n") + block["text"].text();
  }
  return prompt;
}

/// Bounded, so that sums over a whole session cannot overflow.
double amount(const Json& value) { return std::clamp(number_in(value).value_or(0), 0.0, 1e10); }

Tokens read_tokens(const Json& usage) {
  const auto count = [&](std::string_view key) { return static_cast<std::int64_t>(amount(usage[key])); };
  return {count("input"), count("output"), count("cacheRead"), count("cacheWrite")};
}

class TraceReader {
 public:
  void read(const Json& entry) {
    Node node{.parent = parent_of(entry), .compacts = entry["type"].text() == "compaction"};
    const Json& message = entry["message"];
    const std::string& role = message["role"].text();
    if (role == "user") node.prompt = read_typed(message["content"]);
    if (role == "toolResult") node.result = read_result(message);
    if (role == "assistant") node.request = read_exchange(entry, node.parent);
    if (entry["id"].is_string()) by_id_[entry["id"].text()] = static_cast<int>(nodes_.size());
    nodes_.push_back(std::move(node));
  }

  Trace trace;

 private:
  [[nodiscard]] int parent_of(const Json& entry) const {
    if (entry["id"].is_string() && entry["parentId"].is_null()) return no_entry;
    const auto known = by_id_.find(entry["parentId"].text());
    return known != by_id_.end() ? known->second : static_cast<int>(nodes_.size()) - 1;
  }

  [[nodiscard]] ToolResult read_result(const Json& message) const {
    const std::string& id = message["toolCallId"].text();
    const auto call = arguments_.find(id);
    // Calls whose arguments were stripped from the file would otherwise all look like one loop.
    return {message["toolName"].text(), call != arguments_.end() ? call->second : id, message["isError"].flag()};
  }

  /// Gathers what happened since the branch's last request, and gives whether the context was compacted since it
  /// was last billed.
  bool look_back(int from, Exchange& exchange) const {
    bool compacted = false;
    for (int at = from; at != no_entry && exchange.parent == no_request;) {
      const Node& node = nodes_[static_cast<std::size_t>(at)];
      if (node.prompt) exchange.prompts.push_back(*node.prompt);
      if (node.result) exchange.results.push_back(*node.result);
      compacted = compacted || node.compacts;
      exchange.parent = node.request;
      at = node.parent;
    }
    std::ranges::reverse(exchange.prompts);
    if (exchange.parent == no_request) return compacted;
    const Exchange& parent = trace.at(exchange.parent);
    exchange.billed_parent = parent.billed() ? exchange.parent : parent.billed_parent;
    return compacted || (!parent.billed() && compacted_[static_cast<std::size_t>(exchange.parent)] != 0);
  }

  [[nodiscard]] std::int64_t reusable_tokens(const Exchange& exchange, bool compacted) const {
    if (exchange.billed_parent == no_request) return 0;
    const Exchange& parent = trace.at(exchange.billed_parent);
    const Tokens& tokens = exchange.tokens;
    // The record knows of what a replay cannot see: a restart, a changed system prompt, a cache kept warm.
    if (parent.model == exchange.model && tokens.cache_read + tokens.cache_write > 0) return tokens.cache_read;
    if (compacted || exchange.started - last_billed_at_ > cache_lifetime) return 0;
    return std::min(parent.tokens.prompt(), tokens.prompt());
  }

  int read_exchange(const Json& entry, int parent) {
    const Json& message = entry["message"];
    const std::optional<Instant> written = parse_time(entry["timestamp"].text());
    const std::string& stop = message["stopReason"].text();
    Exchange exchange{.started = message["timestamp"].integer(written.value_or(last_billed_at_)),
                      .model = message["provider"].text() + '/' + message["model"].text(),
                      .tokens = read_tokens(message["usage"]),
                      .cost_usd = amount(message["usage"]["cost"]["total"]),
                      .unfinished = stop == "toolUse" || stop == "aborted"};
    // A start long before the line was written is in some other unit.
    if (written && *written - exchange.started > day) exchange.started = *written;
    exchange.ended = std::max(exchange.started, written.value_or(0));
    const bool compacted = look_back(parent, exchange);
    exchange.reusable = reusable_tokens(exchange, compacted);
    if (exchange.billed()) last_billed_at_ = exchange.ended;
    for (const Json& block : message["content"].items()) {
      const Json& arguments = block["arguments"];
      if (!arguments.members().empty()) arguments_[block["id"].text()] = std::to_string(stable_hash(arguments.dump()));
    }
    compacted_.push_back(compacted ? 1 : 0);
    trace.exchanges.push_back(std::move(exchange));
    return trace.size() - 1;
  }

  std::vector<Node> nodes_;
  std::vector<int> compacted_;  ///< By request.
  std::map<std::string, int> by_id_;
  std::map<std::string, std::string> arguments_;  ///< Digests, by the id of their tool call.
  Instant last_billed_at_ = 0;
};

}  // namespace

Trace read_trace(std::string_view bytes) {
  if (bytes.size() > max_session_bytes) return {.error = "the session is larger than 256 MB, which is the limit"};
  const std::string text = decode_text(bytes);
  TraceReader reader;
  int line_number = 0;
  int first_unread = 0;
  int unread = 0;
  bool is_session = false;
  for (const std::string_view line : split(text, contains(text, "\n") ? '\n' : '\r')) {
    ++line_number;
    if (trim(line).empty()) continue;
    const ParsedJson parsed = parse_json(line);
    const Json& entry = parsed.value;
    if (parsed.error || !entry["type"].is_string()) {
      if (unread++ == 0) first_unread = line_number;
    } else if (entry["type"].text() != "session") {
      reader.read(entry);
    } else {
      is_session = true;
      if (entry["version"].number() > newest_session_version) {
        reader.trace.warnings.emplace_back("the session is from a newer pi, so some of it may be misread");
      }
    }
  }
  Trace& trace = reader.trace;
  if (trace.exchanges.empty()) {
    return {.error = is_session ? "the session has no assistant message, so there is nothing to replay"
                                : "this is not a pi session, give a .jsonl file from pi's sessions folder"};
  }
  if (std::ranges::none_of(trace.exchanges, &Exchange::billed)) {
    return {.error = "no assistant message has token counts in its \"usage\", so there is nothing to price"};
  }
  if (unread > 0) {
    trace.warnings.push_back("skipped " + std::to_string(unread) + (unread == 1 ? " line" : " lines") +
                             " that could not be read, from line " + std::to_string(first_unread));
  }
  return std::move(trace);
}

}  // namespace signalbox
