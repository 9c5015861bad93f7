#pragma once

#include "report/scene.hpp"
#include "report/summary.hpp"

namespace onetree {

/// What the page's script draws and prices, as JSON that is safe inside a script element. page/model.js reads
/// it.
std::string page_data(const Problem& problem, const Scene& scene, const Summary& summary,
                      const Hierarchy* hierarchy);

}  // namespace onetree
