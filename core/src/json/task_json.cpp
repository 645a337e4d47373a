#include "json/task_json.hpp"

#include <algorithm>

namespace signalbox {
namespace {

constexpr int task_version = 1;

int read_count(const Json& json) { return static_cast<int>(std::clamp<std::int64_t>(json.integer(), 0, 1'000'000)); }

Category read_category(const Json& json) { return named<Category>(json.text()).value_or(Category::fallback); }

Profile read_profile(const Json& json) {
  return {.phase = named<Phase>(json["phase"].text()).value_or(Phase::execution),
          .modality = named<Modality>(json["modality"].text()).value_or(Modality::text),
          .reasoning = named<Depth>(json["reasoning"].text()).value_or(Depth::low)};
}

}  // namespace

Task read_task(const Json& json) {
  const Json& struggle = json["struggle"];
  Task task{.category = read_category(json["category"]),
            .profile = read_profile(json["profile"]),
            .group = json["group"].text(),
            .model = json["model"].text(),
            .thinking = json["thinking"].text(),
            .forced = json["forced"].flag(),
            .why = json["why"].text(),
            .struggle = {.escalations = read_count(struggle["escalations"]),
                         .failed_turns = read_count(struggle["failed_turns"])}};
  if (const Json& work = json["set_aside"]; work.is_object()) {
    task.set_aside = {read_category(work["category"]), read_profile(work["profile"])};
  }
  for (const Json& turn : struggle["recent_turns"].items()) {
    task.struggle.recent_turns.push_back(static_cast<std::uint32_t>(turn.integer()));
  }
  return task;
}

Json to_json(const Profile& profile) {
  return Json::object({{"phase", name_of(profile.phase)},
                       {"modality", name_of(profile.modality)},
                       {"reasoning", name_of(profile.reasoning)}});
}

Json to_json(const Task& task) {
  const Struggle& struggle = task.struggle;
  const Json turns = Json::array(struggle.recent_turns, [](std::uint32_t digest) { return Json(digest); });
  Json json = Json::object({{"version", task_version},
                            {"category", name_of(task.category)},
                            {"profile", to_json(task.profile)},
                            {"group", task.group},
                            {"model", task.model},
                            {"thinking", task.thinking},
                            {"forced", task.forced},
                            {"why", task.why},
                            {"struggle", Json::object({{"escalations", struggle.escalations},
                                                       {"failed_turns", struggle.failed_turns},
                                                       {"recent_turns", turns}})}});
  if (const auto& work = task.set_aside) {
    json.add("set_aside", Json::object({{"category", name_of(work->category)}, {"profile", to_json(work->profile)}}));
  }
  return json;
}

}  // namespace signalbox
