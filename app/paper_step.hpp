#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "session.hpp"

// What the commands net, aggregate and hierarchy share.
namespace onetree::app {

/// Adds the graph and the groups of options. `rows` names the output's columns.
Command paper_step(Command command, const std::string& rows);
/// `constants` is the word that counts if none is given.
Problem load_for_step(Session& session, const char* constants);
/// Prints the result between the lines on its family and its check, and warns of broken premises.
void print_step(Session& session, const FamilyChoice& choice, Json object, const std::string& text);

/// Six digits, rounded in the direction that keeps a claim true.
std::string claim_text(double value, bool is_upper_bound = true);

std::string promise_heading();
std::string promise_row(std::string_view what, std::optional<double> promised, double measured);

}  // namespace onetree::app
