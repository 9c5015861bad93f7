#include "io/vertices/vertex_finder.hpp"

#include <algorithm>

#include "io/text/lookalikes.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "onetree/host.hpp"
#include "onetree/io.hpp"

namespace onetree {

std::optional<Vertex> VertexFinder::find_label(std::string_view text) {
  for (Vertex v = by_label_.empty() ? 0 : no_vertex; v < labels_.size(); ++v) {
    const auto [entry, is_new] = by_label_.try_emplace(labels_[v], v);
    if (!is_new) entry->second = no_vertex;
  }
  const auto found = by_label_.find(text);
  if (text.empty() || found == by_label_.end() || found->second == no_vertex) return std::nullopt;
  return found->second;
}

std::optional<Vertex> VertexFinder::find_respelled(std::string_view text) {
  const auto is_ascii = [](std::string_view name) {
    return std::ranges::all_of(name, [](unsigned char byte) { return byte < 0x80; });
  };
  if (is_ascii(text)) return std::nullopt;
  if (!by_spelling_) {
    by_spelling_.emplace();
    const auto add = [&](std::string_view name, Vertex v) {
      if (is_ascii(name)) return;
      const auto entry = by_spelling_->try_emplace(canonical_spelling(name), v).first;
      if (entry->second != v) entry->second = no_vertex;
    };
    for (Vertex v = 0; v < names_.size(); ++v) add(names_[v], v);
    for (Vertex v = 0; v < labels_.size(); ++v) add(labels_[v], v);
  }
  const std::string spelling = canonical_spelling(text);
  const auto found = by_spelling_->find(spelling);
  if (found == by_spelling_->end()) return names_.find(spelling);
  return found->second == no_vertex ? std::nullopt : std::optional(found->second);
}

std::optional<Vertex> VertexFinder::find(std::string_view text) {
  if (const auto vertex = names_.find(text)) return vertex;
  if (const auto vertex = find_label(text)) return vertex;
  const std::string_view bare = without_formula_guard(trimmed(text));
  if (const auto vertex = names_.find(bare)) return vertex;
  if (const auto vertex = find_label(bare)) return vertex;
  return find_respelled(bare);
}

std::string VertexFinder::fault(std::string_view text, std::string_view role) const {
  if (text.empty()) return fmt::format("the {} is missing", role);
  std::vector<std::string> ids;
  for (Vertex v = 0; v < labels_.size(); ++v) {
    if (labels_[v] == text) ids.push_back(names_[v]);
  }
  if (ids.empty()) return fmt::format("{} {} is not in the {}", role, shown(text), place_);
  return fmt::format("{} {} is the label of {} vertices; give one of their ids: {}", role, shown(text),
                     ids.size(), shown_list(ids));
}

Vertex VertexFinder::require(std::string_view text, std::string_view role) {
  const auto vertex = find(text);
  if (!vertex) throw InputError(fault(text, role));
  return *vertex;
}

Vertex VertexFinder::require(const Rows& row, std::string_view text, std::string_view role) {
  const auto vertex = find(text);
  if (!vertex) row.fail("{}", fault(text, role));
  return *vertex;
}

std::vector<Vertex> VertexFinder::require_list(std::string_view list, std::string_view role) {
  if (const auto vertex = find(list)) return {*vertex};
  const InputText input{.name = fmt::format("the {}s", role), .content = std::string(list)};
  // The first delimiter under which every name is known wins. Failing that, blame the first one present.
  std::optional<std::string> unknown;
  for (const char delimiter : {',', ';', '\t', ' '}) {
    if (delimiter != ' ' && list.find(delimiter) == std::string_view::npos) continue;
    std::vector<Vertex> vertices;
    std::optional<std::string> missed;
    for (Rows rows(input, delimiter, Rows::Quotes::guarded); !missed && rows.next();) {
      for (const std::string_view field : rows.fields()) {
        const auto vertex = find(field);
        if (vertex) vertices.push_back(*vertex);
        if (!vertex && !field.empty() && !missed) missed = field;
      }
    }
    if (!missed) return vertices;
    if (!unknown) unknown = delimiter == ' ' && vertices.empty() ? std::string(trimmed(list)) : missed;
  }
  throw InputError(fault(*unknown, role));
}

std::function<Vertex(std::string_view, std::string_view)> vertex_finder(const Network& network) {
  return [finder = VertexFinder(network)](std::string_view text, std::string_view role) mutable {
    return finder.require(text, role);
  };
}

Vertex find_vertex(const Network& network, std::string_view text, std::string_view role) {
  return VertexFinder(network).require(text, role);
}

}  // namespace onetree
