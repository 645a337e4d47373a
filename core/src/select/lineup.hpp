// One request's candidates in the order to try them: across its group, that group's fallbacks, and their keys.
#pragma once

#include <optional>
#include <vector>

#include "base/function_ref.hpp"
#include "select/rankings.hpp"

namespace signalbox {

/// A candidate with one of its keys.
struct Seat {
  const Group* group = nullptr;
  const Candidate* candidate = nullptr;
  const Key* key = nullptr;
  Terms terms;
  Access access;

  [[nodiscard]] const Model& model() const { return *candidate->model; }
  [[nodiscard]] bool is(const Tried& tried) const { return tried.model == model().ref && tried.key == key->label; }
};

/// The group that serves a request: the one it names, or the one that a dynamic group chooses for its task.
[[nodiscard]] const Group* group_for(const Config& config, const Request& request);

[[nodiscard]] const Pick* pick_for(const Request& request, const Group& group);

class Lineup {
 public:
  Lineup(const World& world, Rankings& rankings, const Request& request, const Group& group);

  const World& world;
  const Request& request;
  const Group& group;

  /// The first seat that `wanted` accepts, among the candidates with one of these bars. `known` marks models to
  /// pass over, by their place in the catalog; a group that holds no others is not even ranked.
  [[nodiscard]] std::optional<Seat> find(std::initializer_list<Bar> bars, FunctionRef<bool(const Seat&)> wanted,
                                         const std::vector<bool>* known = nullptr) const;
  void each(std::initializer_list<Bar> bars, FunctionRef<void(const Seat&)> visit) const;

  /// Puts this model first, if it is a usable candidate. `why` must outlive the lineup.
  bool prefer(std::string_view model, std::string_view why);
  [[nodiscard]] const Model* preferred() const { return preferred_; }
  [[nodiscard]] std::string_view why_preferred() const { return why_preferred_; }

  /// The groups in the order of their turn. Each is ranked only when the search reaches it.
  [[nodiscard]] const std::vector<const Group*>& chain() const { return chain_; }
  [[nodiscard]] const std::vector<Candidate>& ranking(const Group& member) const;
  [[nodiscard]] Needs needs_of(const Group& member) const;
  /// A dynamic group chose `group` for the task, and no hint or rule of the user's did.
  [[nodiscard]] bool is_routers_choice() const;
  [[nodiscard]] bool sees_images() const { return needs_.image; }

  /// Who would be first if nothing rested or were held back.
  [[nodiscard]] const Candidate* healthy_choice() const;

 private:
  [[nodiscard]] std::optional<Seat> find_key(const Group& member, const Candidate& candidate,
                                             FunctionRef<bool(const Seat&)> wanted) const;
  [[nodiscard]] bool any(FunctionRef<bool(const Candidate&)> wanted) const;
  void relax_needs();

  Rankings& rankings_;
  std::vector<const Group*> chain_;
  Needs needs_;
  const Model* preferred_ = nullptr;
  const Group* preferred_in_ = nullptr;
  std::string_view why_preferred_;
};

}  // namespace signalbox
