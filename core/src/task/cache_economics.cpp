#include "signalbox/task.hpp"

namespace signalbox {
namespace {

// A move is paid for once and saves on every request after it, while staying only puts the same question to the next
// prompt. So a move gets the next several prompts to pay for itself. Given one prompt, it cost more than no rule.
constexpr int requests_to_pay_back = 64;
constexpr std::int64_t usual_new_tokens = 1500;
constexpr std::int64_t usual_output_tokens = 500;
/// A cache worth less is no reason to overrule the group.
constexpr double negligible_usd = 0.02;

double request_usd(const Model& model, std::int64_t cached, std::int64_t uncached) {
  return cost_usd(model.price,
                  {.output = usual_output_tokens, .cache_read = cached, .cache_write = uncached + usual_new_tokens});
}

}  // namespace

double coming_request_usd(const Model& model, std::int64_t context_tokens) {
  return request_usd(model, context_tokens + (requests_to_pay_back / 2 * usual_new_tokens), 0);
}

bool switch_pays(const WarmCache& warm, const Model& next, Billing next_billing, const Task& task) {
  if (task.forced) return true;
  // The group that a stuck task moved up to may still be below the model that got stuck.
  if (task.struggle.escalations > 0) return false;
  if (warm.age > cache_lifetime) return true;
  // Prices cannot weigh a subscription against money; the group's order has done that.
  if (warm.billing != next_billing) return true;

  const bool equals = warm.model.identity == next.identity || warm.model.quality == next.quality;
  if (!warm.model.price_known || !next.price_known) return !equals;
  const double staying = request_usd(warm.model, warm.context_tokens, 0);
  const double moved = request_usd(next, warm.context_tokens, 0);
  const double cold_cache = request_usd(next, 0, warm.context_tokens) - moved;
  if (!equals && cold_cache < negligible_usd && moved <= staying) return true;
  return requests_to_pay_back * (staying - moved) > cold_cache;
}

}  // namespace signalbox
