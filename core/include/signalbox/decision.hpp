// One request's way through the router: what is asked, what to do next, and what came of it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "signalbox/events.hpp"
#include "signalbox/task.hpp"

namespace signalbox {

inline constexpr std::size_t max_attempts = 16;
inline constexpr int max_slots = 256;

/// As pi names them. Only `user` begins a turn; the others stay with the model that is serving it.
enum class Reason { user, continuation, retry, direct };
template <>
inline constexpr auto names<Reason> = std::array{"user", "continuation", "retry", "direct"};

/// An attempt of this request that failed.
struct Tried {
  std::string model;
  std::string key;
  Kind kind = Kind::server;
  std::optional<int> status;
  std::string cause;
  bool verdict = false;  ///< The provider judged the request itself, so others will probably agree.
  bool stated = false;
  std::optional<Instant> retry_at;  ///< When it is worth asking again, if nothing else is left.
};

/// A weighted group's choice for one pi session.
struct Pick {
  std::string group;
  std::string model;
  std::string claim;  ///< Set until the ledger has counted the pick.
};

struct Request {
  std::string group;
  std::string id;  ///< Unique across processes: claims are made in its name.
  std::string session;
  std::string prompt_id;  ///< The same for every request that one prompt causes.
  Reason reason = Reason::user;
  std::int64_t context_tokens = 0;
  bool image = false;
  bool reasoning = false;
  bool deep_thinking = false;  ///< A long silence is to be expected from a reasoning model.
  std::optional<Task> task;
  std::string previous;  ///< The model that answered last.
  Instant previous_at = 0;
  std::vector<Pick> picks;
  std::string avoid;  ///< A model that a new weighted pick should not be.
  std::vector<Tried> tried;
  Millis waited = 0;
  int slots = 0;         ///< Requests that will run side by side.
  bool preview = false;  ///< Nothing will be sent, so nothing is claimed.
};

struct Attempt {
  std::string model;
  std::string key;
  Billing billing = Billing::pay_per_token;
  std::string group;  ///< The group that supplied it, which may be a fallback.
  std::int64_t window = 0;
  /// Both are absent for the last candidate, which only the host's own limits cut off.
  std::optional<Millis> first_token;
  std::optional<Millis> idle;
  std::optional<std::int64_t> max_tokens;
  /// The context does not fit, and is to be summarised down to this many tokens first.
  std::optional<std::int64_t> shrink_to;
  bool hinted = false;  ///< It is the model that the task names.
};

/// Something to tell the user, once for each `id`.
struct Notice {
  std::string id;
  std::string text;
};

enum class Next {
  attempt,
  claim,    ///< Record the events, fold the journal's tail, and decide again.
  wait,     ///< Decide again at `until`.
  forward,  ///< Show the provider's own error, that of `tried[forward]`.
  give_up,  ///< Show `message`.
};
template <>
inline constexpr auto names<Next> = std::array{"attempt", "claim", "wait", "forward", "give_up"};

struct Decision {
  Next next = Next::give_up;
  std::string group;               ///< The group that was asked for, or the one that a dynamic group chose.
  std::optional<Attempt> attempt;  ///< Also with `wait`: the one that is awaited.
  Instant until = 0;
  std::size_t forward = 0;
  std::string message;
  std::optional<Pick> pick;  ///< A new pick, for the host to keep with the session.
  std::vector<Notice> notices;
  std::vector<Event> events;  ///< To record before acting.
};

/// What came of an attempt.
struct Outcome {
  std::string model;
  std::string key;
  bool failed = false;
  bool aborted = false;      ///< By the user, which is no failure.
  bool probe = false;        ///< A health probe.
  bool aside = false;        ///< Not a turn of the conversation: a summary, a classifier call, cache warming.
  std::optional<Kind> kind;  ///< For a fault that the host saw itself: a stall, an empty reply, a key command.
  Reply reply;
  Tokens tokens;
  double cost_usd = 0;  ///< As the host priced it; zero leaves that to the catalog.
  Millis first_token = 0;
  Millis duration = 0;
};

struct Assessment {
  std::vector<Event> events;
  std::optional<Tried> tried;  ///< To add to the request before deciding again.
  std::optional<Pick> pick;    ///< The session's pick, now counted.
  std::vector<Notice> notices;
};

/// The health probes that this process is to send now.
struct ProbePlan {
  std::vector<Event> events;  ///< When not empty, record them and ask again.
  std::vector<Attempt> attempts;
};

}  // namespace signalbox
