#include "program.hpp"

#include <csignal>
#include <exception>
#include <new>

#include "command.hpp"
#include "console.hpp"
#include "onetree/error.hpp"

int onetree::app::run_program(int argc, char** argv) {
  // A limit on file size is then a failed write, which leaves no stray part.
  std::signal(SIGXFSZ, SIG_IGN);
  Console console;
  const auto fail = [&](int status, const char* kind, const char* message) {
    console.tell(kind, message);
    return status;
  };
  try {
    return run_command_line(argc, argv, console);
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
