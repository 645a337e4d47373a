#include "signalbox/catalog.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/merge_sort.hpp"
#include "catalog/identity.hpp"
#include "catalog/listings.hpp"
#include "catalog/overrides.hpp"
#include "catalog/providers.hpp"
#include "catalog/quality.hpp"

namespace signalbox {
namespace {

/// It hands each request to a model of its own choice, at that model's price.
bool is_meta_router(std::string_view provider, std::string_view id) {
  return provider == "openrouter" &&
         (id == "auto" || id.ends_with("-router") ||
          (id.starts_with("openrouter/") && !id.ends_with("-alpha")));  // An alpha is one model under a cover name.
}

/// Sets the providers' ids and addresses, and gives the records in the catalog's order, each reference once.
std::vector<const ModelRecord*> lay_out(Catalog& catalog, const Inventory& inventory) {
  struct Shelf {
    std::vector<const ModelRecord*> records;
    std::size_t index = 0;
  };
  // With its slash a provider sorts as its references do: `a-b/` comes before `a/`.
  std::map<std::string, Shelf> shelves;
  Shelf* last = nullptr;
  for (const ModelRecord& record : inventory.models) {
    if (last == nullptr || last->records.back()->provider != record.provider) last = &shelves[record.provider + '/'];
    last->records.push_back(&record);
  }
  std::map<std::string_view, Shelf*> by_id;
  for (auto& [prefix, shelf] : shelves) by_id[shelf.records.front()->provider] = &shelf;
  for (const auto& [id, shelf] : by_id) {
    shelf->index = catalog.providers.size();
    catalog.providers.push_back({.id = std::string(id), .base_url = shelf->records.front()->base_url});
  }
  std::vector<const ModelRecord*> records;
  records.reserve(inventory.models.size());
  catalog.models.reserve(inventory.models.size());
  for (auto& [prefix, shelf] : shelves) {
    merge_sort(shelf.records, [](const ModelRecord* a, const ModelRecord* b) { return a->id < b->id; });
    for (std::size_t i = 0; i < shelf.records.size(); ++i) {
      const ModelRecord* record = shelf.records[i];
      // As in pi, a later record replaces an earlier one.
      if (i + 1 < shelf.records.size() && shelf.records[i + 1]->id == record->id) continue;
      records.push_back(record);
      Model& model = catalog.models.emplace_back();
      model.ref = prefix + record->id;
      model.provider = shelf.index;
    }
  }
  return records;
}

/// An id such as `mistral-large-2512` leaves out the version that its title states: "Mistral Large 3".
void take_version_from_title(std::string& identity, std::string_view title) {
  std::string titled = identity_of_title(title);
  if (titled.size() > 5 && is_stamp(titled.substr(titled.rfind('-') + 1))) titled.erase(titled.rfind('-'));
  if (titled == identity || family_of(titled) != family_of(identity)) return;
  const Traits stated = traits_of(titled);
  const Traits own = traits_of(identity);
  // "Codestral 25.08" states a date.
  const bool same_line = stated.line == own.line && stated.tier == own.tier;
  if (same_line && stated.version > 0 && stated.version < 20 && !identity.ends_with("-latest")) {
    identity = std::move(titled);
  }
}

void describe(Model& model, const ModelRecord& record, const Provider& provider, const Listing* listed) {
  ModelName name = read_name(record.id);
  if (!name.versioned && !record.name.empty()) take_version_from_title(name.identity, record.name);
  model.identity = std::move(name.identity);
  model.price = record.price;
  model.window = record.window;
  model.max_output = record.max_output;
  model.image = record.image;
  model.reasoning = record.reasoning;
  model.trains = name.trains;
  model.free = name.free && !has_price(model.price);
  Unfit unfit = name.unfit;
  if (listed != nullptr) {
    if (listed->price) {
      model.price = *listed->price;
      model.free = !has_price(model.price);
    }
    // pi shapes each request by its own record, so a scan can narrow what a model takes, but not widen it.
    if (listed->window > 0 && (model.window == 0 || listed->window < model.window)) model.window = listed->window;
    if (model.max_output == 0) model.max_output = listed->max_output;
    model.image &= listed->image.value_or(true);
    if (listed->unfit != Unfit::no) unfit = listed->unfit;
    name.cloud |= listed->remote;
  }
  if (!has_price(model.price) && is_meta_router(provider.id, record.id)) unfit = Unfit::meta_router;
  model.unfit = reason_for(unfit);
  const bool local = provider.channel == Channel::local;
  model.metered = local && name.cloud;
  model.price_known = model.price.rates.input > 0 || model.free || (local && !model.metered);
}

}  // namespace

Billing billing_of(const Model& model, const Key& key) {
  if (model.metered && !model.free) return Billing::pay_per_token;
  return model.free && key.billing != Billing::local ? Billing::free : key.billing;
}

Catalog build_catalog(const Inventory& inventory, const Feeds& feeds, const Config& config) {
  Catalog catalog;
  const std::vector<const ModelRecord*> records = lay_out(catalog, inventory);
  describe_providers(catalog, inventory, config);
  std::vector<const FeedData*> scanned;
  scanned.reserve(catalog.providers.size());
  for (const Provider& provider : catalog.providers) scanned.push_back(listings_for(feeds, provider.id));
  Rater rater(feeds);
  for (std::size_t i = 0; i < records.size(); ++i) {
    Model& model = catalog.models[i];
    const Provider& provider = catalog.providers[model.provider];
    const Listing* listed = find_listing(scanned[model.provider], records[i]->id);
    describe(model, *records[i], provider, listed);
    const bool runs_here = provider.channel == Channel::local && !model.metered;
    const Rating rating = runs_here ? rater.rate_local(model.identity, listed != nullptr ? listed->billions : 0)
                                    : rater.rate(model.identity);
    model.quality = rating.quality;
    model.quality_source = rating.source;
  }
  apply_overrides(catalog, feeds, config);
  return catalog;
}

}  // namespace signalbox
