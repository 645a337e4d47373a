// The candidates of one group as they pass through its stages.
#pragma once

#include <array>
#include <limits>
#include <string>
#include <vector>

#include "base/function_ref.hpp"
#include "select/pool.hpp"

namespace signalbox {

/// Why a candidate cannot be asked now. A barred one still passes through the stages, so that it counts in a
/// percentile and has its place when nothing else is left.
enum class Bar : std::uint8_t { none, resting, too_small, held };

struct Candidate {
  const Model* model = nullptr;
  Billing listed = Billing::pay_per_token;
  Billing billing = Billing::pay_per_token;
  Bar bar = Bar::none;
  int rank = 0;
  int pressure = 0;
  double weight = 1;
  std::optional<double> cost;
};

/// What a request asks of a ranking. Requests that agree on this share one.
struct Needs {
  bool image = false;
  bool reasoning = false;
  bool day_limit_reached = false;
  bool as_if_healthy = false;
  bool hard_work = false;   ///< A dynamic group chose this one for its high floor.
  std::int64_t window = 0;  ///< The smallest in the catalog that holds the context.
  int slots = 1;
  Phase phase = Phase::execution;
  Modality modality = Modality::text;
  Depth depth = Depth::low;

  bool operator==(const Needs&) const = default;
};

/// Lower goes first, term by term.
using SortKey = std::array<double, 4>;
/// As a first term, this sorts last and leaves the candidates that share it as they were.
inline constexpr double unknown = std::numeric_limits<double>::infinity();

class Contest {
 public:
  Contest(const World& world, const Group& group, const Needs& needs, std::vector<StageReport>* reports);

  const World& world;
  const Group& group;
  const Needs& needs;
  std::vector<Candidate> running;  ///< Those that can still win.

  [[nodiscard]] const Standing& standing(const Model& model) const { return standings_[model.provider]; }
  [[nodiscard]] bool explains() const { return reports_ != nullptr; }

  void begin_stage(std::string_view name);
  /// Sets the stage's detail. Call it only when `explains()`, to spare building the text.
  void note(std::string detail);
  void report_dropped(const Candidate& candidate, std::string reason);

  /// Stable. The first sort of a group breaks its ties on the model's reference.
  void sort_by(FunctionRef<SortKey(const Candidate&)> key);
  void keep_order() { ordered_ = true; }
  /// Removes for good, also from the failover list. `reason` is asked only when explaining.
  void remove_if(FunctionRef<bool(const Candidate&)> fails, FunctionRef<std::string(const Candidate&)> reason);
  /// Moves all but the first `count` usable candidates out of the running.
  void cut_to(std::size_t count);

  /// The winner, those cut by later stages, then those cut by earlier ones.
  [[nodiscard]] std::vector<Candidate> finish();

 private:
  void end_stage();

  std::vector<Standing> standings_;
  std::vector<Candidate> cut_;
  std::vector<StageReport>* reports_;
  bool stage_open_ = false;
  bool ordered_ = false;
};

}  // namespace signalbox
