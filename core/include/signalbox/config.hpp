// The config as plain structs. A field has the name of its key, less the unit of time.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "signalbox/terms.hpp"
#include "signalbox/time.hpp"

namespace signalbox {

enum class Method {
  failover,
  best,
  max_gdpval,
  min_cost,
  max_throughput,
  min_latency,
  roundrobin,
  pipeline,
  tiered,
  weighted,
  scored,
  dynamic,
  where,       ///< Only as a step.
  percentile,  ///< Only as a step.
};
template <>
inline constexpr auto names<Method> =
    std::array{"failover", "best",   "max_gdpval", "min_cost", "max_throughput", "min_latency", "roundrobin",
               "pipeline", "tiered", "weighted",   "scored",   "dynamic",        "where",       "percentile"};

enum class Budget { cheap, balanced, expensive, automatic };
template <>
inline constexpr auto names<Budget> = std::array{"cheap", "balanced", "expensive", "auto"};

enum class Speed { fast, balanced, considered, automatic };
template <>
inline constexpr auto names<Speed> = std::array{"fast", "balanced", "considered", "auto"};

/// `inverse` is AtlasMind's 1/cost, which outweighs every other term.
enum class Cheapness { bounded, inverse };
template <>
inline constexpr auto names<Cheapness> = std::array{"bounded", "inverse"};

enum class BillingPreference { standard, local_first, strict_local, cloud_first, local_before_payg };
template <>
inline constexpr auto names<BillingPreference> =
    std::array{"default", "local_first", "strict_local", "cloud_first", "local_before_payg"};

/// One member of a pool: `provider/id`, a glob, or a bare model name.
struct Entry {
  std::string model;
  std::vector<std::string> aliases;  ///< Other ids to look for, in order, when `model` is not in the catalog.
  double weight = 1;
  int rank = 0;  ///< Lower ranks go first; the method orders the entries within a rank.
  std::string label;
};

/// What a `where` step, or a group itself, asks of a model.
struct Bounds {
  std::optional<double> min_gdpval;
  std::optional<double> max_gdpval;
  std::optional<double> max_cost;        ///< Effective cost. Zero admits the models that cost nothing.
  std::optional<double> max_cost_per_m;  ///< Listed input price. An unknown price passes.
  std::optional<double> min_context_length;
  std::vector<Billing> billing;
  std::vector<Channel> channel;
  std::vector<Capability> capabilities;
};

struct Step {
  Method method = Method::failover;
  int top_k = 0;              ///< Zero keeps all.
  Bounds bounds;              ///< For `where`, whose keys stand beside `method`.
  double min_gdpval_pct = 0;  ///< For `percentile`.
};

struct Timeouts {
  std::optional<Millis> first_token;
  std::optional<Millis> idle;
};

/// What to do when no candidate's window holds the context.
enum class Transfer { compact, summary };
template <>
inline constexpr auto names<Transfer> = std::array{"compact", "summary"};

/// Settings that stand at the top level, and that a group may override key by key.
struct Policy {
  Timeouts timeouts;
  struct Request {
    int retries = 0;  ///< Of the same model after a passing fault, before the next is tried.
    Millis max_retry_delay = second;
    std::optional<std::int64_t> max_tokens;
  } request;
  struct Failover {
    bool enabled = true;
    std::vector<int> statuses;  ///< When not empty, only these HTTP errors move on to another model.
    bool content_filter = false;
    std::optional<Millis> cooldown;  ///< Replaces every guessed rest of a model.
  } failover;
  struct Context {
    Transfer transfer = Transfer::compact;
    std::string summary_model;  ///< An entry's `model`; empty means the target.
    std::string summary_prompt;
    std::int64_t summary_max_tokens = 2000;
  } context;
};

struct Group {
  std::string name;
  std::string description;
  Method method = Method::failover;
  std::optional<std::vector<Entry>> models;  ///< Absent means every usable model.
  std::vector<std::string> exclude;
  std::vector<Step> pipeline;
  int top_k = 0;
  Bounds bounds;  ///< Its keys stand in the group. `min_gdpval` beats the percentile, and yields when none passes.
  std::optional<double> min_gdpval_pct;
  bool filter_free = false;
  BillingPreference billing_preference = BillingPreference::standard;
  double best_quality_window = 0;  ///< `best` takes the cheapest within this fraction of the best quality.
  Budget budget = Budget::balanced;
  Speed speed = Speed::balanced;
  Cheapness cheapness = Cheapness::bounded;
  std::vector<std::string> fallback;  ///< Names as their groups spell them.
  bool sticky = false;
  bool hidden = false;    ///< Serves as a fallback only, and is not offered as a model.
  bool built_in = false;  ///< Not a key.
  bool untrusted =
      false;            ///< Not a key. A cloned project added it, so `allow_free` binds it as it does a built-in one.
  Policy policy;        ///< The top level's, with this group's keys laid over it.
  bool hinted = false;  ///< Not a key. The router made it for the model that a hint names.
};

struct KeyConfig {
  std::string label;  ///< Unique within its provider.
  std::optional<Billing> billing;

  bool operator==(const KeyConfig&) const = default;
};

enum class Period { daily, weekly, monthly };
template <>
inline constexpr auto names<Period> = std::array{"day", "week", "month"};

struct Quota {
  double requests = 0;
  Period period = Period::monthly;
  int reset_day = 1;  ///< Of the month, or of the week from Monday.
  std::optional<double> request_usd;
  std::vector<std::pair<std::string, double>> multipliers;  ///< Globs over model ids; the first match counts.

  bool operator==(const Quota&) const = default;
};

struct ProviderConfig {
  bool enabled = true;
  std::optional<Billing> billing;
  std::optional<Channel> channel;
  std::vector<KeyConfig> keys;
  std::string base_url;
  std::optional<Quota> quota;
  std::optional<double> monthly_cost_usd;
  std::optional<double> cost_per_m;  ///< The price of its models that have none.
  double cost_factor = 1;
  std::vector<std::string> free_models;
  bool free_only = false;  ///< Its models that cost money are never used.
  double reserve_pct = 0;  ///< The share of a subscription's window that routing leaves unused.
  bool allow_overage = true;

  bool operator==(const ProviderConfig&) const = default;
};

struct ModelMetrics {
  std::optional<double> gdpval;
  std::optional<double> throughput_tps;
  std::optional<double> avg_latency_ms;
  std::optional<double> cost_per_m;

  bool operator==(const ModelMetrics&) const = default;
};

enum class MuxDecay { week, never, session };
template <>
inline constexpr auto names<MuxDecay> = std::array{"week", "never", "session"};

struct HealthConfig {
  std::vector<double> backoff_minutes{1, 2, 4, 8, 16, 32, 64, 90};
  int breaker_failures = 5;  ///< Zero turns the breaker off.
  Millis breaker = 2 * minute;
  int cost_mux_at_hit = 4;
  MuxDecay cost_mux_decay = MuxDecay::week;
};

enum class AskModel { never, unsure, always };
template <>
inline constexpr auto names<AskModel> = std::array{"never", "unsure", "always"};

struct ClassifierConfig {
  AskModel ask = AskModel::unsure;
  std::vector<std::string> local_models{"gemma4:12b-mlx", "gemma2:2b"};
  std::vector<std::string> cloud_models;  ///< `provider/id`.
  bool allow_static_fallback = true;
  Millis deadline = 1500;
};

struct PromptRule {
  std::vector<std::string> match;  ///< Words or phrases, or globs over the whole prompt.
  std::string group;
};

struct DynamicConfig {
  /// By `Category`.
  std::array<std::string, 6> category_groups{"operational", "tactical", "strategic",
                                             "tactical",    "scout",    "operational"};
  std::array<std::string, 6> category_thinking;  ///< One of pi's thinking levels, or empty.
  std::vector<PromptRule> rules;
  bool escalation = true;
  std::vector<std::string> escalation_groups{"fallback", "scout", "operational", "tactical", "strategic"};
  ClassifierConfig classifier;
};

struct ScanConfig {
  bool enabled = true;
  Millis ttl = day;
  std::map<std::string, std::string> endpoints;  ///< By feed name.
};

struct ProbeConfig {
  bool enabled = false;
  Millis interval = 5 * minute;
  Millis timeout = 10 * second;
  std::string message = "ping";
};

enum class FooterStyle { full, status, off };
template <>
inline constexpr auto names<FooterStyle> = std::array{"full", "status", "off"};

struct Config {
  std::string auto_group = "dynamic";  ///< The key is `auto`.
  std::map<std::string, ProviderConfig> providers;
  std::vector<std::string> exclude;
  std::vector<Group> groups;  ///< `model_groups` in the file's order, then the built-in ones that it does not replace.
  std::map<std::string, ModelMetrics> model_metrics;
  std::map<std::string, double> gdpval_builtin;
  bool allow_free = false;
  double sub_discount = 0.5;
  Policy policy;
  struct Wait {
    Millis max = 5 * minute;
  } wait;
  struct Spend {
    std::optional<double> task_usd;
    std::optional<double> day_usd;
  } spend;
  HealthConfig health;
  struct Session {
    std::vector<SessionStart> reselect_on{SessionStart::fresh, SessionStart::reload, SessionStart::fork};
  } session;
  DynamicConfig dynamic;
  ScanConfig scan;
  ProbeConfig probes;
  struct Footer {
    FooterStyle style = FooterStyle::status;
    bool right_align = false;
  } footer;
  bool tools = true;
  bool auto_sync = true;
  std::vector<std::string> trusted_projects;
};

/// The config of someone who has no file: the built-in groups and nothing else.
[[nodiscard]] Config default_config();

/// Letter case is ignored, a `router/` prefix too, and `auto` gives the group behind it.
[[nodiscard]] const Group* find_group(const Config& config, std::string_view name);

}  // namespace signalbox
