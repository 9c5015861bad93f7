#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "onetree/error.hpp"
#include "session.hpp"

// What the commands net, aggregate and hierarchy share.
namespace onetree::app {

/// Adds the graph and the groups of options. `rows` names the output's columns.
Command paper_step(Command command, const std::string& rows);
/// `constants` is the word that counts if none is given. Refuses the flags that are for making a result if
/// --from measures one, and the reverse.
Problem load_for_step(Session& session, const char* constants);
/// Prints the result between the lines on its family and its check, and warns of broken premises.
void print_step(Session& session, const FamilyChoice& choice, Json object, const std::string& text);

/// Runs the measuring of --from, and puts that file's name before a broken rule.
template <class Measure>
auto measuring_given(const Session& session, Measure&& measure) {
  const std::string path = session.required("from");
  try {
    return naming_file(path, measure);
  } catch (const CheckFailed& failure) {
    throw CheckFailed(path + ": " + failure.what());
  }
}

/// Six digits, rounded in the direction that keeps a claim true.
std::string claim_text(double value, bool is_upper_bound = true);

std::string promise_heading();
std::string promise_row(std::string_view what, std::optional<double> promised, double measured);

}  // namespace onetree::app
