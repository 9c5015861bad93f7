#include "bounds_flags.hpp"

#include "io/text/output_file.hpp"
#include "onetree/report.hpp"
#include "report/wording.hpp"

namespace onetree::app {

void BoundsFlags::add_options(Command& command) {
  command.heading("Search and bounds");
  command.choice("--preset", preset_,
                 {{"fast", Preset::fast}, {"default", Preset::standard}, {"strong", Preset::strong}},
                 "How much work to do; strong takes about ten times as long as default");
  command.option("--demand", demand_, "FILE",
                 "Rows vertex,probability: only these vertices can be terminals");
  command.output("--certificate", certificate_, "Write the proof of the upper bound, for `onetree verify`");
  command.output("--witness", witness_, "Write the terminals that prove the lower bound, one a line");
  command.output("--report", report_, "Write a self-contained HTML page with a map");
}

const Network& BoundsFlags::load(GraphInput& input, Console& console) const {
  for (const auto& path : {certificate_, witness_, report_}) console.claim_output(path);
  const Network& network = input.load(console);
  if (demand_) {
    input.set_demand(read_demand(*demand_, network));
  } else if (network.demand) {
    console.note(
        fmt::format("demand: the input's {}; no other can connect",
                    Wording(input.plan()).counted(static_cast<double>(network.demand->vertices.size()))));
  }
  return network;
}

void BoundsFlags::write_outputs(const GraphInput& input, const BuildResult& result,
                                const Console& console) const {
  const Graph& graph = input.network().graph;
  if (certificate_) write_certificate(*certificate_, result.evaluation->certificate, graph, result.tree);
  if (witness_) write_vertices(*witness_, result.evaluation->witness.terminals, *graph.names());
  if (!report_) return;
  const std::string title =
      input.path() == "-" ? "" : std::filesystem::path(input.path()).filename().string();
  OutputFile file(*report_);
  // The time limit and Ctrl-C end the search, not the page about it.
  file.write(
      report_html(input.plan(), result, {title}, {.seed = console.seed(), .threads = console.threads()}));
  file.commit();
}

}  // namespace onetree::app
