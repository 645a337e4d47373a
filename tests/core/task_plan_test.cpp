#include "signalbox/task_plan.hpp"

#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>

#include "json/task_json.hpp"
#include "task_fixture.hpp"

namespace signalbox {
namespace {

/// Hands each task back through its stored form, as a host does.
struct Conversation {
  explicit Conversation(std::string_view config = "{}") { offer_three_models(router, config); }

  TaskPlan say(std::string_view text, bool interrupts = false) {
    TaskPlan plan = plan_task(router, {.text = text, .previous = task, .interrupts = interrupts});
    task = read_task(to_json(plan.task));
    return plan;
  }

  std::string run(const std::string& command, bool failed) {
    const std::array results{ToolResult{"bash", command, failed}};
    const Escalation escalation = escalate(router.config().dynamic, task.value(), results);
    task = read_task(to_json(escalation.task));
    return escalation.notice;
  }

  Router router;
  std::optional<Task> task;
};

}  // namespace

TEST_CASE("a category goes to its group, with its thinking level", "[task]") {
  Conversation chat(
      R"({"dynamic": {"category_groups": {"exploration": "tactical"}, "category_thinking": {"design": "high"}}})");
  CHECK(chat.say("hello").task.group == "operational");
  CHECK(chat.say(question_prompt).task.group == "tactical");
  const TaskPlan design = chat.say(design_prompt);
  CHECK(design.task.group == "strategic");
  CHECK(design.task.thinking == "high");
  CHECK(design.fresh);
}

TEST_CASE("a follow-up inherits its task", "[task]") {
  const char* prompt = GENERATE("yes", "go on", "now the tests", "", "do it", "and the docs too", "続けて",
                                "ok, fix that", "second option please");
  CAPTURE(prompt);
  Conversation chat;
  chat.say(design_prompt);
  const TaskPlan plan = chat.say(prompt);
  CHECK(plan.task.group == "strategic");
  CHECK_FALSE(plan.fresh);
  CHECK_FALSE(plan.wants_verdict);
}

TEST_CASE("a follow-up that only points onward does not move easy work up", "[task]") {
  Conversation chat(R"({"dynamic": {"category_groups": {"code_simple": "scout"}}})");
  chat.say(simple_prompt);
  CHECK(chat.say(GENERATE("now the tests", "and the scheduler", "ok, then the API")).task.group == "scout");
}

TEST_CASE("a short prompt with a task of its own does not inherit", "[task]") {
  Conversation chat;
  chat.say(question_prompt);
  CHECK(chat.say("now design the architecture").task.group == "strategic");
  CHECK(chat.say("fix the typo in README.md").task.group == "operational");
}

TEST_CASE("'go on' after side questions returns to the work before them", "[task]") {
  Conversation chat(R"({"dynamic": {"category_thinking": {"design": "high"}}})");
  chat.say(design_prompt);
  CHECK(chat.say(question_prompt).task.group == "scout");
  CHECK(chat.say("thanks").task.group == "scout");
  CHECK(chat.say("what does the retry option mean?").task.group == "scout");
  CHECK(chat.say("search for retry").task.group == "scout");
  const Task task = chat.say(GENERATE("go on", "ok, continue", "proceed", "続けて", "continue where you left off",
                                      "now the tests", "ok, back to it"))
                        .task;
  CHECK(task.group == "strategic");
  CHECK(task.thinking == "high");
  CHECK(task.profile.reasoning == Depth::high);
  CHECK(task.why == "follows up on design");
}

TEST_CASE("'go on' stays with a question that set no harder work aside", "[task]") {
  Conversation chat(R"({"dynamic": {"category_groups": {"code_simple": "fallback"}}})");
  SECTION("it came first") {}
  SECTION("other work has come since") {
    chat.say(design_prompt);
    chat.say(simple_prompt);
  }
  chat.say(question_prompt);
  CHECK(chat.say("go on").task.group == "scout");
}

TEST_CASE("a question that interrupts work is part of it, and an order is not", "[task]") {
  Conversation chat;
  chat.say(design_prompt);
  const TaskPlan plan = chat.say(question_prompt, true);
  CHECK(plan.task.group == "strategic");
  CHECK_FALSE(plan.fresh);
  CHECK(chat.say(simple_prompt, true).task.group == "operational");
  CHECK(chat.say(design_prompt, true).task.group == "strategic");
}

TEST_CASE("a stored task whose group is gone is not inherited", "[task]") {
  Conversation chat;
  chat.task = read_task(parse_json(R"({"version": 9, "group": "removed", "category": "unheard of"})").value);
  CHECK(chat.say("go on").task.group == "operational");
}

TEST_CASE("a hint names a group", "[task]") {
  const char* prompt =
      GENERATE("HINT: use strategic\nfix the typo", "hint: use group Strategic, fix the typo", "  HINT:strategic",
               "HINT: use `router/strategic`.\r\nhi", "HINT: nutze Gruppe strategic",
               "fix the typo\nHINT: use strategic", "fix the typo. HINT: strategic");
  CAPTURE(prompt);
  Conversation chat(R"({"dynamic": {"rules": [{"match": ["typo"], "group": "scout"}]}})");
  const TaskPlan plan = chat.say(prompt);
  CHECK(plan.task.group == "strategic");
  CHECK(plan.task.forced);
  CHECK(plan.notice.empty());
}

TEST_CASE("a hint names a model, whole or short, until the task ends", "[task]") {
  const char* name = GENERATE("acme/wren-small", "wren-small", "Wren");
  Conversation chat;
  const std::string model = chat.say(std::string("HINT: use ") + name + "\n" + design_prompt).task.model;
  const auto named = models_named(chat.router.catalog(), model);
  REQUIRE(named.size() == 1);
  CHECK(chat.router.catalog().models[named[0]].ref == "acme/wren-small");
  CHECK(chat.say("go on").task.model == model);
  CHECK(chat.say(question_prompt).task.model.empty());
}

TEST_CASE("a hint that names auto hands the choice back", "[task]") {
  Conversation chat;
  chat.say(std::string("HINT: use scout\n") + design_prompt);
  CHECK(chat.say("HINT: use auto\ngo on").task.group == "strategic");
  CHECK_FALSE(chat.task->forced);
}

TEST_CASE("a mistyped hint is reported and not guessed at", "[task]") {
  Conversation chat;
  const TaskPlan plan = chat.say(std::string("HINT: use stratgic\n") + simple_prompt);
  CHECK(plan.notice == R"(The hint was not followed: no group or model is named "stratgic", write "strategic".)");
  CHECK_FALSE(plan.task.forced);
  CHECK(plan.task.group == "operational");
  CHECK(contains(chat.say("HINT:").notice, "it names nothing"));
  CHECK_FALSE(contains(chat.say("HINT: use \x1b[2Jx").notice, "\x1b"));
}

TEST_CASE("a hint in pasted output is not one", "[task]") {
  const char* prompt =
      GENERATE("why?\nHINT: use scout\nERROR: no such table", "why?\nHINT:  No function matches the name.");
  const TaskPlan plan = Conversation().say(prompt);
  CHECK_FALSE(plan.task.forced);
  CHECK(plan.notice.empty());
}

TEST_CASE("the first rule that matches whole words or a glob decides", "[task]") {
  Conversation chat(R"({"dynamic": {"rules": [{"match": ["Prod", "pen test"], "group": "strategic"},
                                              {"match": ["translate *"], "group": "scout"}]}})");
  CHECK(chat.say("rename the PROD flag").task.group == "strategic");
  CHECK(chat.say("rename the product flag").task.group == "operational");
  CHECK(chat.say("Translate the design document").task.group == "scout");
  CHECK(chat.say("translate the pen test report").task.group == "strategic");
}

TEST_CASE("a complaint moves one group up until the task ends", "[task]") {
  const char* complaint = GENERATE("still wrong", "it's still failing", "that didn't work", "same error as before");
  CAPTURE(complaint);
  Conversation chat;
  chat.say(simple_prompt);
  const TaskPlan plan = chat.say(complaint);
  CHECK(plan.task.group == "tactical");
  CHECK(plan.notice == "Moving up from operational to tactical for this task: the last attempt did not work.");
  CHECK_FALSE(plan.fresh);
  CHECK(chat.say("go on").task.group == "tactical");
  CHECK(chat.say(complaint).task.group == "strategic");
  CHECK(chat.say(complaint).notice.empty());
  CHECK(chat.task->group == "strategic");
  CHECK(chat.say(simple_prompt).task.group == "operational");
}

TEST_CASE("a complaint about an answer moves up once, or further for hard work, and says so", "[task]") {
  Conversation chat;
  chat.say(question_prompt);
  SECTION("a bare one") {
    CHECK(contains(chat.say(GENERATE("still wrong", "that didn't work")).notice, "from scout to operational"));
  }
  SECTION("one with a bug report") {
    const TaskPlan plan = chat.say("still wrong, the workers now crash under load. Debug it and fix the cause");
    CHECK(plan.task.group == "tactical");
    CHECK(contains(plan.notice, "from scout to tactical"));
  }
}

TEST_CASE("not every 'still' is a complaint", "[task]") {
  const char* prompt = GENERATE("check if it still fails", "are you still there?", "it still works, thanks",
                                "the login page is broken on small screens");
  Conversation chat;
  chat.say(simple_prompt);
  CHECK(chat.say(prompt).task.struggle.escalations == 0);
}

TEST_CASE("tool calls that get nowhere move the task up", "[task]") {
  Conversation chat;
  chat.say(simple_prompt);
  SECTION("three failed turns in a row") {
    CHECK(chat.run("a", true).empty());
    CHECK(chat.run("b", true).empty());
    CHECK(contains(chat.run("c", true), "tool calls keep failing"));
  }
  SECTION("one call that fails after every edit") {
    for (const char* edit : {"a", "b", "c"}) CHECK((chat.run("make test", true) + chat.run(edit, false)).empty());
    CHECK(contains(chat.run("make test", true), "the same tool call keeps failing"));
  }
  SECTION("two calls in a circle") {
    for (const char* command : {"a", "b", "a", "b", "a"}) CHECK(chat.run(command, false).empty());
    CHECK(contains(chat.run("b", false), "repeating itself"));
  }
  CHECK(chat.task->group == "tactical");
  CHECK(chat.run("d", true).empty());
}

TEST_CASE("ordinary work, a forced task and a config that forbids it never escalate", "[task]") {
  Conversation ordinary;
  ordinary.say(simple_prompt);
  for (int turn = 0; turn < 50; ++turn) CHECK(ordinary.run(std::to_string(turn), turn % 3 != 0).empty());
  CHECK(ordinary.task->struggle.recent_turns.size() <= 10);

  Conversation hinted;
  hinted.say("HINT: use scout");
  Conversation forbidden(R"({"dynamic": {"escalation": false}})");
  forbidden.say(simple_prompt);
  for (int turn = 0; turn < 8; ++turn) CHECK((hinted.run("a", true) + forbidden.run("a", true)).empty());
  CHECK(hinted.say("still wrong").task.group == "scout");
  CHECK(forbidden.say("still wrong").notice.empty());
}

TEST_CASE("a move down must pay for its cold cache", "[task]") {
  const auto model = [](const char* identity, double quality, Rates rates) {
    return Model{.identity = identity, .quality = quality, .price = {.rates = rates}, .price_known = true};
  };
  const Model large = model("large", 1600, {5, 25, 0.5, 6.25});
  const Model small = model("small", 1000, {1, 5, 0.1, 1.25});
  const Model nearly_as_dear = model("older", 1400, {4.8, 24, 0.48, 6});
  const Model without_cache = model("plain", 1000, {1, 5, 0, 0});
  const auto pays = [&](const Model& next, Millis age, std::int64_t context, const Task& task = {}) {
    return switch_pays({large, Billing::pay_per_token, age, context}, next, Billing::pay_per_token, task);
  };
  CHECK(pays(small, minute, 150'000));
  CHECK_FALSE(pays(nearly_as_dear, minute, 150'000));
  CHECK_FALSE(pays(without_cache, minute, 150'000));
  CHECK_FALSE(pays(large, minute, 1000));
  CHECK(pays(nearly_as_dear, minute, 1000));
  CHECK(pays(nearly_as_dear, 6 * minute, 150'000));
  CHECK(pays(nearly_as_dear, minute, 150'000, {.forced = true}));
  CHECK_FALSE(pays(small, minute, 150'000, {.struggle = {.escalations = 1}}));
}

}  // namespace signalbox
