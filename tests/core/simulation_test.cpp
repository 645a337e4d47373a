#include "signalbox/simulation.hpp"

#include <algorithm>
#include <catch2/catch_approx.hpp>
#include <catch2/catch_test_macros.hpp>

#include "task_fixture.hpp"

namespace signalbox {
namespace {

using Catch::Approx;

/// Writes a session whose provider reported no caching, so that the replay works the cache out for itself.
struct Session {
  int version = 3;
  std::string text = Json::object({{"type", "session"}, {"version", version}}).dump() + '\n';
  Instant now = 1'800'000'000'000;
  int entries = 0;
  int leaf = 0;

  Session& add(Json entry) {
    now += second;
    entry.add("timestamp", format_time(now));
    if (version > 1) {
      entry.add("parentId", leaf == 0 ? Json() : Json(std::to_string(leaf)));
      entry.add("id", std::to_string(leaf = ++entries));
    }
    text += entry.dump() + '\n';
    return *this;
  }
  Session& message(Json body) { return add(Json::object({{"type", "message"}, {"message", std::move(body)}})); }
  Session& user(const char* prompt) { return message(Json::object({{"role", "user"}, {"content", prompt}})); }
  Session& failure() {
    return message(Json::object({{"role", "toolResult"}, {"toolName", "bash"}, {"isError", true}}));
  }
  Session& reply(int context, int output = 0, const char* stop = "stop") {
    const Json usage =
        Json::object({{"input", context}, {"output", output}, {"cost", Json::object({{"total", 0.25}})}});
    return message(Json::object({{"role", "assistant"}, {"usage", usage}, {"stopReason", stop}}));
  }
};

Simulation replay(std::string_view session, std::string_view config = "{}") {
  Router router;
  offer_three_models(router, config);
  return simulate(router, "auto", session);
}

/// Dollars on the small model. The medium one costs twice as much, and the large one ten times.
double small_usd(double cached, double written, double output = 0) {
  return (cached * 0.1 + written * 1.25 + output * 5) / 1e6;
}

}  // namespace

TEST_CASE("a replay prices each request on the model that routing picks", "[simulate]") {
  Session session;
  session.user(design_prompt)
      .reply(10'000, 100)
      .user("go on")
      .reply(12'000)
      .user(question_prompt)
      .reply(13'000)
      .reply(14'000);
  const Simulation result = replay(session.text);
  const std::vector<PricedRequest>& requests = result.routed.requests;
  REQUIRE(requests.size() == 4);
  CHECK(requests[1].model == "acme/condor-large");
  CHECK(requests[3].model == "acme/wren-small");
  CHECK(requests[0].cost_usd == Approx(10 * small_usd(0, 10'000, 100)));
  CHECK(requests[1].cost_usd == Approx(10 * small_usd(10'000, 2000)));
  CHECK(requests[2].cost_usd == Approx(small_usd(0, 13'000)));
  CHECK(requests[3].cost_usd == Approx(small_usd(13'000, 1000)));
  CHECK(result.routed.switches == 1);
  CHECK(result.routed.cache_loss_usd == Approx(small_usd(0, 12'000) - small_usd(12'000, 0)));
  CHECK(result.always_top.cost_usd == Approx(10 * small_usd(35'000, 14'000, 100)));
  CHECK(result.recorded_usd == Approx(1));
  CHECK(result.prompts == 3);
}

TEST_CASE("a cache is lost to time and to compaction, but not to an aborted request", "[simulate]") {
  Session session;
  session.user(question_prompt).reply(10'000).reply(0).reply(11'000);
  session.now += 6 * minute;
  session.reply(12'000).add(Json::object({{"type", "compaction"}})).reply(0).reply(5000);
  const auto requests = replay(session.text).routed.requests;
  REQUIRE(requests.size() == 6);
  CHECK(requests[1].cost_usd == 0);
  CHECK(requests[2].cost_usd == Approx(small_usd(10'000, 1000)));
  CHECK(requests[3].cost_usd == Approx(small_usd(0, 12'000)));
  CHECK(requests[5].cost_usd == Approx(small_usd(0, 5000)));
}

TEST_CASE("a branch takes its task and its cache from where it forks", "[simulate]") {
  Session session;
  session.user(design_prompt).reply(10'000);
  const int fork = session.leaf;
  session.user(question_prompt).reply(50'000);
  session.leaf = fork;
  session.user("go on").reply(11'000);
  const auto requests = replay(session.text).routed.requests;
  REQUIRE(requests.size() == 3);
  CHECK(requests[2].model == "acme/condor-large");
  CHECK(requests[2].cost_usd == Approx(10 * small_usd(10'000, 1000)));
}

TEST_CASE("a replay knows which questions interrupted work", "[simulate]") {
  for (const auto& [stop, model] :
       {std::pair{"aborted", "acme/condor-large"}, {"toolUse", "acme/condor-large"}, {"stop", "acme/wren-small"}}) {
    Session session;
    session.user(design_prompt).reply(1000, 10, stop).user(question_prompt).reply(2000);
    CHECK(replay(session.text).routed.requests.back().model == model);
  }
}

TEST_CASE("failing tools escalate in a replay too", "[simulate]") {
  Session session;
  session.user(question_prompt).reply(1000).failure().reply(2000).failure().reply(3000).failure().reply(4000);
  const auto requests = replay(session.text).routed.requests;
  REQUIRE(requests.size() == 4);
  CHECK(requests[2].model == "acme/wren-small");
  CHECK(requests[3].model == "acme/heron-medium");
}

TEST_CASE("hindsight skips a move that did not pay, and keeps to the floors", "[simulate]") {
  Session session;
  session.user(simple_prompt).reply(100'000).user(question_prompt).reply(101'000).user(design_prompt).reply(102'000);
  const Simulation result = replay(session.text);
  REQUIRE(result.hindsight.requests.size() == 3);
  CHECK(result.every_prompt.requests[1].model == "acme/wren-small");
  // The large model is needed in the end, and its cache costs the same whenever it is written.
  CHECK(result.hindsight.requests[1].model != "acme/wren-small");
  CHECK(result.hindsight.requests[2].model == "acme/condor-large");
  CHECK(result.hindsight.cost_usd < result.every_prompt.cost_usd);
}

TEST_CASE("routing stays on a warm model where a move would cost more", "[simulate]") {
  Router router;
  offer_three_models(router);
  Inventory inventory = router.inventory();
  inventory.models.front().price.rates = {1.9, 9.5, 0.19, 2.375};
  router.update(inventory);
  Session session;
  session.user(simple_prompt).reply(100'000).user(question_prompt).reply(101'000).reply(102'000);
  const Simulation result = simulate(router, "auto", session.text);
  CHECK(result.routed.switches == 0);
  CHECK(result.routed.cost_usd < result.every_prompt.cost_usd);
}

TEST_CASE("a replay follows the config, but for its spend limits", "[simulate]") {
  Session session;
  session.user(question_prompt).reply(900'000).reply(900'000);
  const Simulation result = replay(session.text, R"({"auto": "mine", "spend": {"day_usd": 0.01},
    "model_groups": {"mine": {"method": "weighted", "models": ["acme/heron-medium"]}}})");
  REQUIRE(result.error.empty());
  CHECK(result.routed.requests.back().model == "acme/heron-medium");
}

TEST_CASE("old, re-saved and truncated sessions give the same cost", "[simulate]") {
  const auto written = [](int version) {
    return Session{.version = version}.user(design_prompt).reply(9000).user(question_prompt).reply(9500).text;
  };
  const double expected = replay(written(3)).routed.cost_usd;
  REQUIRE(expected > 0);
  std::string windows = "\xEF\xBB\xBF";
  std::string utf16 = "\xFF\xFE";
  for (const char c : written(3)) {
    windows += c == '\n' ? "\r\n" : std::string(1, c);
    utf16 += std::string{c, '\0'};
  }
  std::string bare_returns = written(3);
  std::ranges::replace(bare_returns, '\n', '\r');
  for (const std::string& text : {written(1), written(2), windows, utf16, bare_returns}) {
    CHECK(replay(text).routed.cost_usd == expected);
    CHECK(replay(text).warnings.empty());
  }
  const Simulation cut = replay(written(3) + R"({"type":"message","mess)");
  CHECK(cut.routed.cost_usd == expected);
  CHECK(cut.warnings == std::vector<std::string>{"skipped 1 line that could not be read, from line 6"});
  CHECK(contains(replay(written(4)).warnings.at(0), "newer pi"));
}

TEST_CASE("what cannot be replayed gets a reason", "[simulate]") {
  CHECK(contains(replay("").error, "not a pi session"));
  CHECK(contains(replay("[1, 2]\nplain text").error, "not a pi session"));
  CHECK(contains(replay(Session().user("hi").text).error, "no assistant message"));
  CHECK(contains(replay(Session().user("hi").reply(0).text).error, "token counts"));
  const std::string session = Session().user("hi").reply(10).text;
  CHECK(contains(simulate(Router(), "auto", session).error, "no model could serve request 1"));
  CHECK(contains(simulate(Router(), "nope", session).error, "no group is named"));
}

}  // namespace signalbox
