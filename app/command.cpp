// From the table of options to CLI11, which is slow to compile and so stays in this file.
#include "command.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <deque>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "session.hpp"

namespace onetree::app {
namespace {

constexpr std::size_t help_column = 28;
constexpr std::size_t help_width = 110;

bool is_named_in(std::string_view name, std::string_view list) {
  return fmt::format(" {} ", list).find(fmt::format(" {} ", name)) != std::string::npos;
}

std::string heading_of(const Option& option) {
  constexpr std::array headings{"Input",
                                "Streets and buildings as the graph",
                                "Where to dig, and for whom",
                                "Lines in the ground",
                                "Input",
                                "Customers, loads and pipes",
                                "Does it pay?",
                                "What to plan for",
                                "Search",
                                "Search",
                                "The paper's construction",
                                "General",
                                "Options"};
  return option.type == Option::Type::output ? "Output" : headings.at(static_cast<std::size_t>(option.group));
}

std::string wrapped(std::string text) {
  for (std::size_t start = 0; text.size() - start > help_width - help_column; ++start) {
    start = text.rfind(' ', start + help_width - help_column);
    text.at(start) = '\n';
  }
  return text;
}

std::string help_of(const Command& command, const Option& option) {
  const bool has_own = option.name == "output" && !command.output_help.empty();
  return wrapped(fmt::format("{}{}{}", has_own ? command.output_help : option.help,
                             option.is_repeatable ? "; repeatable" : "",
                             option.fallback.empty() || option.fallback == "default"
                                 ? ""
                                 : fmt::format(" (default {})", option.fallback)));
}

/// One command in the parser, and what is typed for it.
class Subcommand {
 public:
  Subcommand(CLI::App& root, Command command, Console& console)
      : command_(std::move(command)), app_(root.add_subcommand(command_.name, command_.summary)) {
    typed_.arguments.resize(command_.arguments.size());
    for (std::size_t i = 0; i < command_.arguments.size(); ++i) {
      const Command::Argument& argument = command_.arguments[i];
      app_->add_option(argument.name, typed_.arguments[i], wrapped(argument.help))->required()->type_name("");
    }
    // What is special to the command comes first.
    std::vector<Option> options(command_.table.begin(), command_.table.end());
    std::stable_partition(options.begin(), options.end(), [](const Option& option) {
      return option.group == Option::Group::own && option.type != Option::Type::output;
    });
    for (const Option& option : options) {
      const bool passes = command_.takes_choices_of_build && option.group != Option::Group::own;
      const bool is_argument =
          std::ranges::count(command_.arguments, option.name, &Command::Argument::option) > 0;
      if (!is_argument && (command_.uses(option) || passes)) add(option);
    }
    add_general(console);
    app_->footer("Examples:\n" + command_.examples);
    app_->callback([this, &console] {
      Session session(command_, typed_, console);
      command_.run(session);
    });
  }

  /// Leaves the help with what a newcomer needs.
  void shorten_help() {
    for (CLI::Option* option : app_->get_options()) {
      const bool is_first = std::ranges::count(first_, option) > 0 || option == app_->get_help_all_ptr();
      if (!option->get_positional()) option->group(is_first ? "Options" : "");
    }
  }

 private:
  void add(const Option& option) {
    const std::string flags = fmt::format("{}--{}", option.name == "output" ? "-o," : "", option.name);
    const std::string help = help_of(command_, option);
    const auto keep = [this, name = option.name](const std::vector<std::string>& texts) {
      typed_.options[name] = texts;
    };
    CLI::Option* added = nullptr;
    if (option.type == Option::Type::flag) {
      added = app_->add_flag_function(
          flags, [keep](std::int64_t count) { keep({count > 0 ? "true" : "false"}); }, help);
    } else if (option.is_repeatable) {
      added = app_->add_option_function<std::vector<std::string>>(flags, keep, help)->allow_extra_args(false);
    } else {
      added = app_->add_option_function<std::string>(
          flags, [keep](const std::string& text) { keep({text}); }, help);
    }
    added->type_name(std::string(option.value_name))->group(command_.lists(option) ? heading_of(option) : "");
    if (command_.is_first(option)) first_.push_back(added);
  }

  void add_general(Console& console) {
    app_->option_defaults()->group("General");
    first_.push_back(app_->add_flag("--json", console.prints_json, "Print the result as one JSON object"));
    app_->add_flag("-q,--quiet", console.is_quiet, "Print no summary, notes or progress");
    app_->add_flag(
        "--progress", console.logs,
        wrapped("For a calling program: print the progress, and with --json the summary, as lines on "
                "standard error"));
    const auto label = [&console](const std::vector<std::string>& pairs) {
      for (const std::string& pair : pairs) {
        const std::size_t sign = pair.find('=');
        if (sign == std::string::npos) throw CLI::ValidationError("--label", "expected WORD=TEXT");
        console.spelling[pair.substr(0, sign)] = pair.substr(sign + 1);
      }
    };
    app_->add_option_function<std::vector<std::string>>(
            "--label", label, "For the same: what messages are to call a flag or a file; repeatable")
        ->type_name("WORD=TEXT")
        ->allow_extra_args(false);
  }

  Command command_;
  CLI::App* app_;
  Typed typed_;
  std::vector<const CLI::Option*> first_;
};

/// Throws InputError for a command or a flag that the parser did not know, which is then why it failed.
void refuse_mistyped_words(CLI::App& root) {
  std::vector<std::string_view> known;
  for (const std::string& word : root.remaining()) {
    if (word.starts_with('-')) break;
    for (const CLI::App* command : root.get_subcommands({})) known.emplace_back(command->get_name());
    throw InputError(
        fmt::format("there is no command {}; the nearest is '{}'", shown(word), nearest_word(word, known)));
  }
  const CLI::App& app = root.get_subcommands().empty() ? root : *root.get_subcommands().front();
  for (const CLI::Option* option : app.get_options())
    known.insert(known.end(), option->get_lnames().begin(), option->get_lnames().end());
  for (const std::string& word : app.remaining()) {
    const std::string flag = word.substr(0, word.find('='));
    const std::size_t start = flag.find_first_not_of('-');
    if (start == 0 || start == std::string::npos) continue;
    throw InputError(fmt::format("{} has no flag {}; the nearest is '--{}'", app.get_name(), shown(flag),
                                 nearest_word(flag.substr(start), known)));
  }
}

}  // namespace

bool Command::is_first(const Option& option) const { return is_named_in(option.name, first); }

bool Command::lists(const Option& option) const {
  return option.name == "save-project" || is_first(option) || is_named_in(option.name, more) ||
         std::ranges::count(groups, option.group) > 0;
}

bool Command::uses(const Option& option) const {
  return lists(option) || std::ranges::count(unlisted_groups, option.group) > 0;
}

int run_command_line(int argc, char** argv, Console& console) {
  CLI::App app(
      "onetree plans a district heating, fibre (FTTH) or multicast network before anyone knows who will "
      "connect.\n"
      "It builds one spanning tree that is cheap for every set of terminals, and proves how cheap.",
      "onetree");
  // A path may begin with a slash on Windows too.
  app.allow_windows_style_options(false);
  app.set_version_flag("--version", "onetree " ONETREE_VERSION);
  app.set_help_all_flag("--help-all", "List every option");
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(help_column);
  app.footer(
      "Examples:\n"
      "  onetree example heat town\n"
      "  onetree build town/project.toml -o town/plan.geojson --report town/plan.html\n"
      "  onetree query town/plan.geojson --terminals 17,230,512\n\n"
      "Exit status: 0 on success, 1 when a check fails, 2 on bad usage or input.");
  std::deque<Subcommand> subcommands;
  for (const auto make :
       {example_command, build_command, query_command, evaluate_command, verify_command, steiner_command,
        info_command, generate_command, net_command, aggregate_command, hierarchy_command})
    subcommands.emplace_back(app, make(), console);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp& request) {
    for (Subcommand& subcommand : subcommands) subcommand.shorten_help();
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) refuse_mistyped_words(app);
    return app.exit(error) == 0 ? 0 : 2;
  }
  if (!app.get_subcommands().empty()) return 0;
  std::cerr << app.help();
  return 2;
}

}  // namespace onetree::app
