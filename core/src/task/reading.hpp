// All that the classifier makes of a prompt.
#pragma once

#include <string_view>

#include "signalbox/classifier.hpp"
#include "task/linear_model.hpp"

namespace signalbox {

struct Reading {
  Classification classification;
  bool continues = false;  ///< It is short and leans on what came before, like "now the tests".
  bool brief = false;
  bool resumes = false;    ///< It says to go on.
  bool complains = false;  ///< It says that the last attempt failed.
};

[[nodiscard]] constexpr bool is_hard(Category category) {
  return category == Category::code_complex || category == Category::design || category == Category::planning;
}

/// Picks the category whose expected harm is least. Training passes the scores of weights that are not built in.
[[nodiscard]] Classification judge(const Evidence& evidence, const ByCategory& scores);

/// A `verdict` replaces the category, and the profile follows it.
[[nodiscard]] Reading read_prompt(std::string_view prompt, bool has_image, std::optional<Category> verdict = {});

}  // namespace signalbox
