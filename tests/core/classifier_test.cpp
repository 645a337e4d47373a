#include "signalbox/classifier.hpp"

#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <random>
#include <string>

#include "task_fixture.hpp"

namespace signalbox {
namespace {

std::string category_of(std::string_view prompt) { return std::string(name_of(classify(prompt).category)); }

bool goes_to_a_strong_group(std::string_view prompt) {
  const std::string category = category_of(prompt);
  return category == "code_complex" || category == "design" || category == "planning";
}

std::string repeated(std::string_view line, int times) {
  std::string text;
  for (int i = 0; i < times; ++i) text += line;
  return text;
}

}  // namespace

// None of these prompts is among those that the weights were trained on.
TEST_CASE("plain prompts get their category", "[classifier]") {
  CHECK(category_of(simple_prompt) == "code_simple");
  CHECK(category_of("make the cancel button grey") == "code_simple");
  CHECK(category_of("The worker deadlocks under load. Find the cause and fix it.") == "code_complex");
  CHECK(category_of("refactor the billing code to share one retry policy across all callers") == "code_complex");
  CHECK(category_of(design_prompt) == "design");
  CHECK(category_of("Draw up a roadmap for the rewrite, with milestones") == "planning");
  CHECK(category_of(question_prompt) == "exploration");
  CHECK(category_of("great, thanks!") == "fallback");
}

TEST_CASE("a question about a choice is design, and one about a fact is not", "[classifier]") {
  CHECK(category_of("is a global registry the right approach?") == "design");
  CHECK(goes_to_a_strong_group("is the fixed delay a sound solution?"));
  CHECK(category_of("how come the linter skips this folder?") == "exploration");
}

TEST_CASE("a question about the cause of a fault is debugging", "[classifier]") {
  CHECK(category_of("why does the exporter crash on Sundays?") == "code_complex");
  CHECK(category_of("why does the exporter use two queues?") == "exploration");
}

TEST_CASE("a document's name counts as a word", "[classifier]") {
  CHECK(category_of("write docs/PLAN.md for the importer") == "planning");
}

TEST_CASE("news from the user is no task", "[classifier]") {
  CHECK(category_of("ah, I already restarted the proxy") == "fallback");
}

TEST_CASE("letter case, line endings and a BOM change nothing", "[classifier]") {
  const Classification plain = classify("let's plan the launch\nwhat's left to do?");
  CHECK(classify("\xEF\xBB\xBFLET\xE2\x80\x99S PLAN THE LAUNCH\r\nWhat's left to do?\r\n").confidence ==
        plain.confidence);
}

TEST_CASE("a terminal's colour codes change nothing", "[classifier]") {
  CHECK(classify("\x1b[1;31mDesign\x1b[0m the plugin API\x1b[").confidence ==
        classify("Design the plugin API").confidence);
}

TEST_CASE("the request is found before or after a paste of any size", "[classifier]") {
  const int lines = GENERATE(3, 20'000);
  const std::string log = repeated("2026-01-01T10:00:00Z INFO rename typo readme button color\n", lines);
  const std::string code = "```\n" + repeated("design the architecture and plan the roadmap\n", lines) + "```\n";
  CHECK(category_of(std::string(design_prompt) + "\n" + log) == "design");
  CHECK(category_of(log + design_prompt) == "design");
  CHECK(category_of(std::string(simple_prompt) + "\n" + code) == "code_simple");
  CHECK(category_of(code + simple_prompt) == "code_simple");
  CHECK(category_of(log) == "code_complex");
}

TEST_CASE("a fence that is never closed hides nothing", "[classifier]") {
  CHECK(category_of(std::string("```\nint x = 1;\n") + design_prompt) == "design");
}

TEST_CASE("hard work in another language is not taken for easy work", "[classifier]") {
  const char* prompt =
      GENERATE("Suunnittele hajautetun maksujärjestelmän rakenne ja vertaile vaihtoehtoja", "mimariyi baştan tasarla",
               "תכנן ארכיטקטורה", "Miksi palvelin kaatuu?", "Σχεδίασε την αρχιτεκτονική του συστήματος πληρωμών",
               "صمم بنية نظام دفع موزع وقارن بين البدائل", "ออกแบบสถาปัตยกรรมของระบบชำระเงิน",
               "भुगतान प्रणाली में मेमोरी लीक का कारण खोजो", "Thiết kế lại kiến trúc của hệ thống thanh toán",
               "Przepisz moduł płatności tak, aby log był odporny na awarie", "決済システム全体を設計し直してください",
               "为什么服务在高并发下崩溃？请修复", "Перепиши модуль оплаты и устрани гонки",
               "Warum stürzt der Server unter Last ab? Bitte beheben.");
  CAPTURE(prompt);
  CHECK(goes_to_a_strong_group(prompt));
}

TEST_CASE("an order in unknown words is not taken for no task", "[classifier]") {
  const char* prompt =
      GENERATE("Prove the ring is linearizable", "vectorize the inner kernel with AVX2", "shard the ledger by region");
  CAPTURE(prompt);
  CHECK(goes_to_a_strong_group(prompt));
}

TEST_CASE("a language that the classifier cannot read leaves it unsure", "[classifier]") {
  CHECK(classify("Suunnittele hajautetun maksujärjestelmän rakenne ja vertaile vaihtoehtoja").unsure);
  CHECK_FALSE(classify(design_prompt).unsure);
}

TEST_CASE("a prompt with no words has no task", "[classifier]") {
  for (const char* prompt : {"", " \n\t", "?!", "\xFF\xFE\xC3", "👍"}) CHECK(category_of(prompt) == "fallback");
  CHECK(classify("", true).profile.modality == Modality::vision);
}

TEST_CASE("any bytes give a confidence between 0 and 1", "[classifier]") {
  std::mt19937_64 random(6);
  constexpr std::string_view alphabet = "ab \n\n`.?,-1[{\xE3\x81\xC3\xFF";
  for (int round = 0; round < 500; ++round) {
    std::string prompt;
    for (auto length = random() % 200; length > 0; --length) prompt += alphabet[random() % alphabet.size()];
    const double confidence = classify(prompt).confidence;
    REQUIRE((confidence >= 0 && confidence <= 1));
  }
}

TEST_CASE("the profile follows the category and the attachments", "[classifier]") {
  CHECK(classify(design_prompt).profile.phase == Phase::planning);
  CHECK(classify(design_prompt).profile.reasoning == Depth::high);
  CHECK(classify(simple_prompt).profile.modality == Modality::code);
  CHECK(classify(simple_prompt).profile.reasoning == Depth::low);
  CHECK(classify(simple_prompt, true).profile.modality == Modality::mixed);
  CHECK(classify("Summarize what the three reports say").profile.phase == Phase::synthesis);
}

}  // namespace signalbox
