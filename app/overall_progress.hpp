#pragma once

#include <algorithm>
#include <map>
#include <string>

#include "onetree/run.hpp"

namespace onetree::app {

/// One fraction for a whole command, which never falls. Stages repeat and overlap, and how many there are is
/// not known ahead, so each new one gets a share of what is left.
class OverallProgress {
 public:
  double after(const Progress& progress) {
    constexpr double share = 0.45;
    const double start = starts_.try_emplace(std::string(progress.stage), done_).first->second;
    return done_ = std::max(done_, start + share * (1 - start) * progress.fraction);
  }

 private:
  std::map<std::string, double> starts_;
  double done_ = 0;
};

}  // namespace onetree::app
