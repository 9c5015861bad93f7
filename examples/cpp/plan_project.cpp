// Plans a project's .toml file, or a generated town, and prints the summary.
#include <iostream>
#include <onetree/error.hpp>
#include <onetree/generate.hpp>
#include <onetree/solution.hpp>
#include <onetree/spec.hpp>

int main(int argc, char** argv) {
  try {
    onetree::Spec spec = argc > 1 ? onetree::read_project(argv[1]) : onetree::Spec();
    if (argc == 1) spec.start_from(onetree::Problem(onetree::Plan{onetree::generate_town(500)}));
    spec.set("take-up", "20-60");
    const onetree::Problem problem = onetree::load(spec);
    std::cout << onetree::summary_text(problem, onetree::solve(problem, onetree::run_options(spec)));
  } catch (const onetree::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
