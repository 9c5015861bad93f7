#include "program.hpp"

#include <exception>
#include <new>

#include "command.hpp"
#include "console.hpp"
#include "onetree/error.hpp"
#include "onetree/host.hpp"

int onetree::app::run_program(int argc, char** argv) {
  std::vector<std::string> arguments = start_program(argc, argv);
  std::vector<char*> words;
  words.reserve(arguments.size());
  for (std::string& argument : arguments) words.push_back(argument.data());
  Console console;
  const auto fail = [&](int status, const char* kind, const char* message) {
    console.tell(kind, message);
    return status;
  };
  try {
    return run_command_line(static_cast<int>(words.size()), words.data(), console);
  } catch (const CheckFailed& error) {
    return fail(1, "check failed", error.what());
  } catch (const Cancelled& error) {
    return fail(130, "error", error.what());
  } catch (const std::bad_alloc&) {
    return fail(2, "error", "out of memory");
  } catch (const std::exception& error) {
    return fail(2, "error", error.what());
  }
}
