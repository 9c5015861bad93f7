// The file that docs/certificate.md describes. Every version that was ever written must stay readable.
#include "io/results/certificate_file.hpp"

#include <algorithm>
#include <cmath>

#include "io/graphs/numbered.hpp"
#include "io/results/edge_matcher.hpp"
#include "io/results/fingerprint.hpp"
#include "io/text/numbers.hpp"
#include "io/text/output_file.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

/// A certificate is written in the lowest version that holds it. From the third on it may lack a regret.
constexpr std::uint64_t version_with_regret = 2;
constexpr std::uint64_t version_with_record = 3;
constexpr std::uint64_t version_with_leaves = 4;
constexpr std::uint64_t version_with_profit = 5;
constexpr std::uint64_t version_with_sizes = 6;

std::string hexadecimal(std::uint64_t hash) { return fmt::format("{:016x}", hash); }

constexpr std::array listed_roles{std::pair{"leaves", Role::leaf}, std::pair{"entrances", Role::entrance}};

class CertificateReader {
 public:
  CertificateReader(const InputText& input, const Names& names)
      : rows_(input, ' ', Rows::Quotes::csv), names_(names), fingerprints_(names) {}

  Certificate read(const Graph& graph, const Tree& tree) {
    Certificate certificate;
    const std::uint64_t version = read_opening(certificate.built_with);
    if (version >= version_with_record) read_weights();
    if (value_of("graph") != hexadecimal(fingerprints_.of(graph))) {
      rows_.fail("the certificate is for another graph, or for other weights");
    }
    if (version == version_with_leaves || (version > version_with_leaves && is_next("leaves")))
      require_roles_of(graph);
    if (value_of("tree") != hexadecimal(fingerprints_.of(tree))) {
      rows_.fail("the certificate is for another tree, or for another root");
    }
    certificate.upper = number(value_of("upper"));
    if (value_of("terminals") != "all") {
      certificate.terminals.emplace(count(1));
      for (Vertex& terminal : *certificate.terminals) {
        advance(1);
        terminal = vertex(0);
      }
    }
    value_of("chains");
    for (std::size_t left = count(1); left > 0; --left) certificate.chains.push_back(read_chain(nullptr));
    if (version == version_with_regret || (version >= version_with_record && is_next("regret"))) {
      Certificate::Regret& regret = certificate.regret.emplace();
      regret.upper = number(value_of("regret"));
      value_of("chains");
      for (std::size_t left = count(1); left > 0; --left)
        regret.chains.push_back(read_chain(&regret.shortfalls.emplace_back()));
    }
    if (version >= version_with_profit) certificate.profit = read_profit(version);
    if (value_of("end") != hexadecimal(fingerprints_.of(certificate))) {
      rows_.fail("the checksum does not match: the certificate was changed after it was written");
    }
    if (rows_.next()) rows_.fail("there is text after the certificate's end");
    return certificate;
  }

  /// Returns the version.
  std::uint64_t read_opening(std::string& built_with) {
    if (!rows_.next() || rows_.size() != 3 || rows_[0] != "onetree" || rows_[1] != "certificate") {
      rows_.fail("this is no certificate: it does not begin with 'onetree certificate' and a version");
    }
    const std::uint64_t version = parse_count(rows_[2]).value_or(0);
    if (version < 1 || version > version_with_sizes) {
      rows_.fail("the certificate has version {}, but this onetree reads up to version {}", shown(rows_[2]),
                 version_with_sizes);
    }
    if (version == version_with_record || (version > version_with_record && is_next("built_with")))
      built_with = value_of("built_with");
    return version;
  }

  /// They follow the opening, if there are any.
  std::vector<double> read_weights() {
    if (!is_next("weights")) return {};
    value_of("weights");
    std::vector<double> weights(count(1));
    for (double& weight : weights) {
      advance(1);
      weight = number(rows_[0]);
    }
    return weights;
  }

 private:
  // The checker goes by the graph's roles. These lines keep a reader from taking the proof for more than it
  // is.
  void require_roles_of(const Graph& graph) {
    std::vector<Role> roles(graph.vertex_count());
    for (const auto& [key, role] : listed_roles) {
      value_of(key);
      for (std::size_t left = count(1); left > 0; --left) {
        advance(1);
        const Vertex v = vertex(0);
        roles[v] = role;
        if (graph.is_leaf(v)) continue;
        rows_.fail(
            "the certificate assumes that no route passes through {}; give --leaves and the --demand that it "
            "was made with",
            shown(rows_[0]));
      }
    }
    if (roles != graph.roles()) rows_.fail("the certificate is for other leaves than the graph's");
  }

  bool is_next(std::string_view key) {
    const Rows::Mark mark = rows_.after();
    const bool is_there = rows_.next() && rows_[0] == key;
    rows_.seek(mark);
    return is_there;
  }

  Certificate::Chain read_chain(double* shortfall) {
    advance(shortfall != nullptr ? 5 : 4, "chain");
    if (shortfall != nullptr) *shortfall = number(rows_[4]);
    return {vertex(1), vertex(2), read_potentials(count(3))};
  }

  std::vector<Certificate::Potential> read_potentials(std::size_t lines) {
    std::vector<Certificate::Potential> potentials(lines);
    for (Certificate::Potential& potential : potentials) {
      advance(2);
      potential = {vertex(0), number(rows_[1])};
    }
    return potentials;
  }

  Certificate::Profit read_profit(std::uint64_t version) {
    advance(5, "profit");
    Certificate::Profit proof{number(rows_[1]), number(rows_[2]), number(rows_[3]), number(rows_[4])};
    proof.groups = read_groups("groups");
    if (version < version_with_sizes) return proof;
    value_of("vertices");
    std::vector<Vertex> listed(count(1));
    for (Vertex& v : listed) {
      advance(1);
      v = vertex(0);
    }
    listed_ = std::move(listed);
    proof.load_groups = read_groups("load_groups");
    return proof;
  }

  std::vector<Certificate::Profit::Group> read_groups(std::string_view key) {
    value_of(key);
    std::vector<Certificate::Profit::Group> groups(count(1));
    for (Certificate::Profit::Group& group : groups) {
      advance(4, "group");
      group.customers.resize(count(1));
      group.parts.resize(count(2));
      const std::size_t potentials = count(3);
      for (Vertex& customer : group.customers) {
        advance(1);
        customer = vertex(0);
      }
      for (std::uint32_t& part : group.parts) {
        advance(1);
        part = static_cast<std::uint32_t>(
            std::min<std::uint64_t>(count_field(rows_, 0, "a group's number"), UINT32_MAX));
      }
      group.potentials = read_potentials(potentials);
    }
    return groups;
  }

  void advance(std::size_t fields, std::string_view key = {}) {
    if (!rows_.next()) rows_.fail("the certificate is cut short");
    if (!key.empty() && rows_[0] != key) rows_.fail("expected '{}', but found {}", key, shown(rows_.raw()));
    if (rows_.size() != fields)
      rows_.fail("expected {}, but found {}", counted(fields, "field", "fields"), shown(rows_.raw()));
  }

  std::string_view value_of(std::string_view key) {
    advance(2, key);
    return rows_[1];
  }

  // Of the lines that follow, so the file's own length bounds it.
  [[nodiscard]] std::size_t count(std::size_t field) const {
    const std::uint64_t lines = count_field(rows_, field, "a count");
    if (lines > (rows_.input().content.size() - rows_.after().offset) / 2)
      rows_.fail("the certificate is cut short");
    return lines;
  }

  [[nodiscard]] Vertex vertex(std::size_t field) const {
    if (listed_) {
      const std::uint64_t place = count_field(rows_, field, "a vertex's number");
      if (place >= listed_->size()) rows_.fail("the list of vertices has no number {}", place);
      return (*listed_)[place];
    }
    const auto found = names_.find(rows_[field]);
    if (!found) rows_.fail("vertex {} is not in the graph", shown(rows_[field]));
    return *found;
  }

  [[nodiscard]] double number(std::string_view text) const {
    const auto parsed = parse_number(text);
    if (!parsed || std::isnan(*parsed)) rows_.fail("expected a number, but found {}", shown(text));
    return *parsed;
  }

  Rows rows_;
  const Names& names_;
  Fingerprints fingerprints_;
  /// Once it is read, vertices are given by their places in it.
  std::optional<std::vector<Vertex>> listed_;
};

void require_one_numbering(const Graph& graph, const Tree& tree) {
  if (tree.vertex_count() != graph.vertex_count() || tree.preorder().empty()) {
    throw InputError("a certificate's tree must be in its graph's numbering");
  }
}

}  // namespace

Certificate parse_certificate(InputText bytes, const Graph& graph, const Tree& tree) {
  require_one_numbering(graph, tree);
  try {
    decompress(bytes);
    convert_to_utf8(bytes);
    return CertificateReader(bytes, *graph.names()).read(graph, tree);
  } catch (const InputError& error) {
    throw CheckFailed(error.what());
  }
}

CertifiedMap map_of_certificate(InputText bytes) {
  CertifiedMap map;
  try {
    decompress(bytes);
    convert_to_utf8(bytes);
    const Names none;
    CertificateReader reader(bytes, none);
    reader.read_opening(map.built_with);
    map.weights = reader.read_weights();
  } catch (const InputError&) {
    // Reading it in earnest will say what is wrong.
  }
  return map;
}

std::optional<Network> with_certified_weights(const Network& network, std::span<const double> weights) {
  const std::vector<Arc> arcs = Fingerprints(*network.graph.names()).edges_in_order(network.graph);
  if (arcs.size() != weights.size() || std::ranges::equal(arcs, weights, {}, &Arc::weight))
    return std::nullopt;
  std::vector<double> weight_of(network.edges.size());
  for (std::size_t i = 0; i < arcs.size(); ++i) weight_of[arcs[i].edge] = weights[i];
  Network same = network;
  const double slack = weight_slack(network);
  for (auto& [u, v, weight] : same.edges) {
    const double certified = u == v ? weight : weight_of[network.graph.find_arc(u, v)->edge];
    if (certified >= 0 && std::abs(certified - weight) <= slack) weight = certified;
  }
  same.graph = Graph(*network.graph.names(), same.edges, network.graph.roles());
  return same;
}

Certificate read_certificate(const std::filesystem::path& path, const Graph& graph, const Tree& tree) {
  return parse_certificate(load_bytes(path), graph, tree);
}

void write_certificate(const std::filesystem::path& path, const Certificate& certificate, const Graph& graph,
                       const Tree& tree) {
  require_one_numbering(graph, tree);
  if (certificate.regret && certificate.regret->shortfalls.size() != certificate.regret->chains.size())
    throw InputError("a certificate's regret needs one shortfall for each chain");
  const Fingerprints fingerprints(*graph.names());
  const std::uint64_t checksum = fingerprints.of(certificate);
  OutputFile file(path);
  bool is_listed = false;
  const auto write_name = [&](Vertex vertex, std::string_view after) {
    file.write_field(is_listed ? std::to_string(vertex) : graph.name(vertex));
    file.write(after);
  };
  const std::vector<Role>& roles = graph.roles();
  std::uint64_t version = certificate.regret ? version_with_regret : 1;
  if (!certificate.built_with.empty()) version = version_with_record;
  if (!roles.empty()) version = version_with_leaves;
  file.print("onetree certificate {}", certificate.profit ? version_with_sizes : version);
  if (!certificate.built_with.empty()) {
    file.write("\nbuilt_with ");
    file.write_field(certificate.built_with);
    const std::vector<Arc> edges = fingerprints.edges_in_order(graph);
    file.print("\nweights {}", edges.size());
    for (const Arc& edge : edges) file.print("\n{}", edge.weight);
  }
  file.print("\ngraph {}\n", hexadecimal(fingerprints.of(graph)));
  for (const auto& [key, role] : std::span(listed_roles).first(roles.empty() ? 0 : listed_roles.size())) {
    file.print("{} {}\n", key, std::ranges::count(roles, role));
    for (Vertex v = 0; v < roles.size(); ++v) {
      if (roles[v] == role) write_name(v, "\n");
    }
  }
  file.print("tree {}\nupper {}\n", hexadecimal(fingerprints.of(tree)), certificate.upper);
  if (certificate.terminals) {
    file.print("terminals {}\n", certificate.terminals->size());
    for (const Vertex terminal : *certificate.terminals) write_name(terminal, "\n");
  } else {
    file.write("terminals all\n");
  }
  const auto write_potentials = [&](std::span<const Certificate::Potential> potentials) {
    for (const Certificate::Potential& potential : potentials) {
      write_name(potential.vertex, " ");
      file.write_number(potential.value);
      file.write("\n");
    }
  };
  const auto write_chains = [&](std::span<const Certificate::Chain> chains,
                                std::span<const double> shortfalls) {
    file.print("chains {}\n", chains.size());
    for (std::size_t i = 0; i < chains.size(); ++i) {
      file.write("chain ");
      write_name(chains[i].top, " ");
      write_name(chains[i].bottom, " ");
      file.print("{}", chains[i].potentials.size());
      if (!shortfalls.empty()) file.print(" {}", shortfalls[i]);
      file.write("\n");
      write_potentials(chains[i].potentials);
    }
  };
  write_chains(certificate.chains, {});
  if (const auto& regret = certificate.regret) {
    file.print("regret {}\n", regret->upper);
    write_chains(regret->chains, regret->shortfalls);
  }
  const auto write_groups = [&](std::string_view key, std::span<const Certificate::Profit::Group> groups) {
    file.print("{} {}\n", key, groups.size());
    for (const auto& [customers, parts, potentials] : groups) {
      file.print("group {} {} {}\n", customers.size(), parts.size(), potentials.size());
      for (const Vertex customer : customers) write_name(customer, "\n");
      for (const std::uint32_t part : parts) file.print("{}\n", part);
      write_potentials(potentials);
    }
  };
  if (const auto& proof = certificate.profit) {
    file.print("profit {} {} {} {}\n", proof->upper, proof->budget_price, proof->capacity_price,
               proof->pipe_slope);
    write_groups("groups", proof->groups);
    // A map's long names would double the file.
    const Vertex listed = proof->load_groups.empty() ? 0 : graph.vertex_count();
    file.print("vertices {}\n", listed);
    for (Vertex v = 0; v < listed; ++v) write_name(v, "\n");
    is_listed = true;
    write_groups("load_groups", proof->load_groups);
  }
  file.print("end {}\n", hexadecimal(checksum));
  file.commit();
}

}  // namespace onetree
