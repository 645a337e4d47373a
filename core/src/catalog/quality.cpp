#include "catalog/quality.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/merge_sort.hpp"
#include "data/scores.hpp"

namespace signalbox {
namespace {

/// Maps a feed's scale onto ours through the models that both have: the feed's n-th best of them gets the n-th best
/// of our scores for them. Where the two agree on the order, nothing moves at all.
class Alignment {
 public:
  void add(double theirs, double ours) {
    theirs_.push_back(theirs);
    ours_.push_back(ours);
  }

  /// False when the shared models are too few to say how long a step on the feed's scale is.
  bool fit() {
    merge_sort(theirs_);
    merge_sort(ours_);
    if (theirs_.size() < 3 || theirs_.back() == theirs_.front() || ours_.back() == ours_.front()) return false;
    slope_ = (ours_.back() - ours_.front()) / (theirs_.back() - theirs_.front());
    return true;
  }

  [[nodiscard]] double operator()(double score) const {
    if (theirs_.empty()) return score;
    const auto above = static_cast<std::size_t>(std::ranges::lower_bound(theirs_, score) - theirs_.begin());
    if (above == 0) return ours_.front() - (theirs_.front() - score) * slope_;
    if (above == theirs_.size()) return ours_.back() + (score - theirs_.back()) * slope_;
    const double share = (score - theirs_[above - 1]) / (theirs_[above] - theirs_[above - 1]);
    return ours_[above - 1] + share * (ours_[above] - ours_[above - 1]);
  }

 private:
  std::vector<double> theirs_;
  std::vector<double> ours_;
  double slope_ = 1;
};

/// Families that boards list under another name.
std::string_view rated_family(std::string_view family) {
  if (family == "codestral" || family == "pixtral") return "mistral";
  return family == "chatgpt" ? "gpt" : family;
}

}  // namespace

std::span<const Rated> built_in_scores() { return data::scores; }

Rater::Rater(const Feeds& feeds) : scores_(data::scores.begin(), data::scores.end()) {
  overlay(feeds[FeedId::openrouter].data.scores, QualitySource::openrouter);
  overlay(feeds[FeedId::gdpval].data.scores, QualitySource::gdpval);
}

void Rater::overlay(std::span<const Score> fetched, QualitySource source) {
  if (fetched.empty()) return;
  Alignment align;
  for (const Score& score : fetched) {
    if (const Rated* ours = find_rated(scores_, score.identity)) align.add(score.value, ours->quality);
  }
  // GDPval is on our scale by definition, so it is of use even with nothing to align it by.
  if (!align.fit() && source != QualitySource::gdpval) return;
  std::vector<Rated> merged;
  merged.reserve(scores_.size() + fetched.size());
  auto ours = scores_.begin();
  for (const Score& score : fetched) {
    for (; ours != scores_.end() && ours->identity <= score.identity; ++ours) {
      if (ours->identity != score.identity) merged.push_back(*ours);
    }
    merged.push_back({score.identity, std::max(1.0, std::round(align(score.value))), source});
  }
  merged.insert(merged.end(), ours, scores_.end());
  scores_ = std::move(merged);
}

const Rated* find_rated(std::span<const Rated> sorted, std::string_view identity) {
  const auto found = std::ranges::lower_bound(sorted, identity, {}, &Rated::identity);
  return found != sorted.end() && found->identity == identity ? &*found : nullptr;
}

Rating Rater::estimate(std::string_view identity, double billions) {
  const std::string_view name = rated_family(family_of(identity));
  const auto [family, fresh] = families_.try_emplace(name);
  if (fresh) {
    auto each = std::ranges::lower_bound(scores_, name, {}, &Rated::identity);
    for (; each != scores_.end() && each->identity.starts_with(name); ++each) {
      if (family_of(each->identity) == name) family->second.push_back(relative_of(each->identity, each->quality));
    }
  }
  const std::optional<double> quality = estimate_quality(traits_of(identity, billions), family->second);
  return {quality, quality ? QualitySource::estimate : QualitySource::unknown};
}

Rating Rater::rate(std::string_view identity) {
  if (const Rated* rated = find_rated(scores_, identity)) return {rated->quality, rated->source};
  const auto [known, fresh] = known_.try_emplace(identity);
  if (fresh) known->second = estimate(identity, 0);
  return known->second;
}

Rating Rater::rate_local(std::string_view identity, double billions) {
  const Traits traits = traits_of(identity);
  const bool rated = find_rated(scores_, identity) != nullptr;
  // A name that says "flash" or "small" is already the small build.
  if (traits.sized || (rated && (traits.tier < 0 || billions >= 100))) return rate(identity);
  constexpr double usual_billions = 8;
  return estimate(identity, billions > 0 ? billions : usual_billions);
}

}  // namespace signalbox
