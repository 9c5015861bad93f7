#pragma once

#include "command.hpp"

// Each is defined in the file of its name.
namespace onetree::app {

void add_build_command(Command& root);
void add_query_command(Command& root);
void add_evaluate_command(Command& root);
void add_verify_command(Command& root);
void add_steiner_command(Command& root);
void add_info_command(Command& root);
void add_generate_command(Command& root);
void add_net_command(Command& root);
void add_aggregate_command(Command& root);
void add_hierarchy_command(Command& root);

}  // namespace onetree::app
