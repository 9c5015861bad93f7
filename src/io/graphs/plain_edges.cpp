#include "io/graphs/plain_edges.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

#include "graph/large_buffer.hpp"
#include "graph/run.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

// Each step returns where it stopped, or null if the text is not plain. None checks for the text's end,
// because every line that it is given ends with a line feed, and a word's length of text follows.
class PlainLine {
 public:
  PlainLine(const PlainShape& shape, char delimiter) : shape_(shape), delimiter_(delimiter) {}

  const char* parse(const char* at, Edge& edge) const {
    if (shape_.tag != 0 && (*at != shape_.tag || (at = gap(at + 1)) == nullptr)) return nullptr;
    if ((at = vertex(at, edge.u)) == nullptr || (at = gap(at)) == nullptr) return nullptr;
    if ((at = vertex(at, edge.v)) == nullptr) return nullptr;
    edge.weight = 1;
    if (shape_.has_weight && ((at = gap(at)) == nullptr || (at = weight(at, edge.weight)) == nullptr)) {
      return nullptr;
    }
    while (*at == ' ') ++at;
    if (*at == '\r') ++at;
    return *at == '\n' ? at + 1 : nullptr;
  }

 private:
  static const char* digits(const char* at, std::uint64_t& number) {
    for (; is_digit(*at); ++at) number = 10 * number + static_cast<unsigned>(*at - '0');
    return at;
  }

  // Up to eight digits at once, in one machine word: neighbours are joined in pairs, then fours, then eights.
  static const char* first_digits(const char* at, std::uint64_t& number) {
    if constexpr (std::endian::native != std::endian::little) return at;
    std::uint64_t word = 0;
    std::memcpy(&word, at, sizeof word);
    word ^= 0x3030303030303030U;
    const int count = std::countr_zero((word | (word + 0x7676767676767676U)) & 0x8080808080808080U) / 8;
    if (count == 0) return at;
    word <<= 64 - 8 * count;
    word = (word * 10 + (word >> 8U)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16U)) & 0x0000FFFF0000FFFFU;
    number = (word * 10000 + (word >> 32U)) & 0xFFFFFFFFU;
    return at + count;
  }

  const char* gap(const char* at) const {
    if (*at != delimiter_ && !(delimiter_ == ' ' && *at == '\t')) return nullptr;
    ++at;
    while (*at == ' ') ++at;
    return at;
  }

  const char* vertex(const char* begin, Vertex& result) const {
    constexpr int most_digits = 9;
    std::uint64_t number = 0;
    const char* const end = digits(first_digits(begin, number), number);
    if (end == begin || end - begin > most_digits || (*begin == '0' && end - begin > 1)) return nullptr;
    result = static_cast<Vertex>(number - shape_.least);
    return number >= shape_.least && number <= shape_.most ? end : nullptr;
  }

  // Up to 15 digits are exact as a double, as is the power of ten, so one division rounds correctly.
  static const char* weight(const char* begin, double& result) {
    static constexpr std::array<double, 16> powers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    std::uint64_t number = 0;
    const char* const point = digits(begin, number);
    if (point == begin) return nullptr;
    const char* end = *point == '.' ? digits(point + 1, number) : point;
    if (static_cast<std::size_t>(end - begin) < powers.size() && *end != 'e' && *end != 'E') {
      result = static_cast<double>(number);
      if (end != point) result /= powers[end - point - 1];
      return end;
    }
    while (*end != '\n') ++end;
    const auto parsed = std::from_chars(begin, end, result);
    return parsed.ec == std::errc{} ? parsed.ptr : nullptr;
  }

  PlainShape shape_;
  char delimiter_;
};

struct PlainBlock {
  std::string_view text;
  std::size_t lines = 0;
  std::size_t first_edge = 0;
  std::size_t edges_read = 0;
  std::size_t bytes_read = 0;
};

// Whole lines, up to the last block that begins with a plain one.
std::vector<PlainBlock> split_into_blocks(std::string_view text, const PlainLine& parser) {
  constexpr std::size_t block_bytes = std::size_t{1} << 18U;
  text.remove_suffix(std::min(text.size(), sizeof(std::uint64_t)));
  text = text.substr(0, text.rfind('\n') + 1);
  std::vector<PlainBlock> blocks;
  for (Edge edge{}; !text.empty() && parser.parse(text.data(), edge) != nullptr;) {
    blocks.push_back({text.substr(0, text.find('\n', std::min(block_bytes, text.size() - 1)) + 1)});
    text.remove_prefix(blocks.back().text.size());
  }
  return blocks;
}

// In runs short enough for a one-byte counter, which the compiler turns into wide vector code.
std::size_t count_line_feeds(std::string_view text) {
  constexpr std::size_t run = 240;
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); at += run) {
    std::uint8_t in_run = 0;
    for (const char c : text.substr(at, run)) in_run += static_cast<std::uint8_t>(c == '\n');
    count += in_run;
  }
  return count;
}

void parse_block(PlainBlock& block, const PlainLine& parser, Edge* edges) {
  const char* at = block.text.data();
  std::size_t count = 0;
  for (; count < block.lines; ++count) {
    const char* const next = parser.parse(at, edges[count]);
    if (next == nullptr) break;
    at = next;
  }
  block.edges_read = count;
  block.bytes_read = static_cast<std::size_t>(at - block.text.data());
}

}  // namespace

std::vector<Edge> read_plain_edges(Rows& rows, const PlainShape& shape, unsigned threads) {
  const PlainLine parser(shape, rows.delimiter());
  Rows::Mark mark = rows.after();
  std::vector<PlainBlock> blocks =
      split_into_blocks(std::string_view(rows.input().content).substr(mark.offset), parser);
  const auto for_each_block = [&](const auto& work) {
    if (blocks.size() < 2) return static_cast<void>(std::ranges::for_each(blocks, work));
    Run({.threads = threads}).execute([&] {
      tbb::parallel_for(std::size_t{0}, blocks.size(), [&](std::size_t index) { work(blocks[index]); });
    });
  };

  for_each_block([](PlainBlock& block) {
    constexpr std::size_t shortest_line = 4;
    block.lines = std::min(count_line_feeds(block.text), block.text.size() / shortest_line);
  });
  std::size_t room = 0;
  for (PlainBlock& block : blocks) block.first_edge = std::exchange(room, room + block.lines);
  std::vector<Edge> edges;
  reserve_large(edges, room + 4);  // The last few lines are left to the caller.
  edges.resize(room);
  for_each_block([&](PlainBlock& block) { parse_block(block, parser, edges.data() + block.first_edge); });

  std::size_t count = 0;
  for (const PlainBlock& block : blocks) {
    count += block.edges_read;
    mark.offset += block.bytes_read;
    if (block.bytes_read < block.text.size()) break;
  }
  edges.resize(count);
  mark.lines_before += count;
  rows.seek(mark);
  return edges;
}

}  // namespace onetree
