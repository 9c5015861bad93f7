// A heading is read as words. The first that is a unit begins one, and lengths and times after it divide it.
// Other words, as in "price (material)", say nothing of the unit.
#include "io/text/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

struct KnownUnit {
  std::string_view words;
  std::string_view kind;
  double factor;
};

constexpr double hours_a_year = 8760;

// clang-format off
constexpr auto known_units = std::to_array<KnownUnit>({
    {"w watt watts wth", "power", 1e-3}, {"kw kwth kwt kilowatt kilowatts", "power", 1},
    {"mw mwth mwt megawatt megawatts", "power", 1e3}, {"gw", "power", 1e6}, {"tr rt", "power", 3.51685},
    {"btuh", "power", 2.93071e-4}, {"mbh", "power", 0.293071},
    {"kva", "apparent power", 1}, {"mva", "apparent power", 1e3},
    {"wh", "energy", 1e-3}, {"kwh kwhth", "energy", 1}, {"mwh mwhth", "energy", 1e3}, {"gwh", "energy", 1e6},
    {"twh", "energy", 1e9}, {"j joule joules", "energy", 1 / 3.6e6}, {"kj", "energy", 1 / 3.6e3},
    {"mj", "energy", 1 / 3.6}, {"gj", "energy", 1e3 / 3.6}, {"tj", "energy", 1e6 / 3.6},
    {"kcal", "energy", 1.163e-3}, {"mcal", "energy", 1.163}, {"gcal", "energy", 1163},
    {"btu", "energy", 2.93071e-4}, {"kbtu", "energy", 0.293071}, {"mmbtu", "energy", 293.071},
    {"therms", "energy", 29.3071}, {"therm", "energy", 29.3071}, {"toe", "energy", 11630},
    {"mm", "length", 1e-3}, {"cm", "length", 1e-2}, {"m metre metres meter meters lm lfm trm", "length", 1},
    {"km kilometre kilometer", "length", 1e3}, {"inch inches", "length", 0.0254}, {"ft foot feet lf", "length", 0.3048},
    {"yd yard yards", "length", 0.9144}, {"mi mile miles", "length", 1609.344},
    {"m2 m² sqm", "area", 1}, {"ft2 ft² sqft", "area", 0.09290304},
    {"kg", "mass", 1}, {"t", "mass", 1e3}, {"l litre litres", "volume", 1e-3}, {"m3 m³", "volume", 1},
    {"gpm", "volume/time", 0.2271247 * hours_a_year},
    {"mbps", "data rate", 1}, {"gbps", "data rate", 1e3}, {"ct cent cents", "money", 0.01},
});

/// These only divide.
constexpr auto known_times = std::to_array<KnownUnit>({
    {"s sec second", "time", 1 / hours_a_year / 3600}, {"min minute", "time", 1 / hours_a_year / 60},
    {"h hr hour", "time", 1 / hours_a_year}, {"d day daily", "time", 1.0 / 365}, {"week weekly", "time", 7.0 / 365},
    {"mo mon mth month monthly monat", "time", 1.0 / 12}, {"quarter quarterly", "time", 0.25},
    {"a y yr year yearly annum annual pa jahr", "time", 1}, {"k", "temperature", 1},
});

/// Each kind is a currency's code.
constexpr auto known_currencies = std::to_array<KnownUnit>({
    {"eur € euro euros", "eur", 1}, {"usd", "usd", 1}, {"$ dollar dollars kr", "", 1}, {"gbp £", "gbp", 1},
    {"chf", "chf", 1}, {"sek", "sek", 1}, {"dkk", "dkk", 1}, {"nok", "nok", 1}, {"pln", "pln", 1},
    {"czk", "czk", 1}, {"huf", "huf", 1}, {"aud", "aud", 1}, {"jpy", "jpy", 1}, {"cny", "cny", 1}, {"inr", "inr", 1},
});

constexpr auto known_scales = std::to_array<KnownUnit>({
    {"k t tsd thousand thousands 000 000s 1000 1000s", "", 1e3}, {"m mio mn mln million millions", "", 1e6},
});
// clang-format on

/// Outside brackets, these are more often something else.
constexpr std::string_view vague_words = "w tr rt j therm toe mm cm m lm lf mi yd yard t l ct cent kr foot";

const KnownUnit* known_as(std::string_view word, std::span<const KnownUnit> table) {
  const auto found =
      std::ranges::find_if(table, [&](const KnownUnit& each) { return is_among(word, each.words); });
  return found == table.end() ? nullptr : &*found;
}

struct HeadingWord {
  std::string text;
  bool is_in_brackets;
};

// As in "peakMW", "priceperkm" and "kEUR".
void add_unglued(std::vector<HeadingWord>& words, const std::string& word, bool is_in_brackets) {
  // As in "(k W)", but not in "per m (W)".
  if (is_in_brackets && is_among(word, "w wh j va") && !words.empty() && words.back().is_in_brackets &&
      is_among(words.back().text, "k m g")) {
    words.back().text += word;
    return;
  }
  for (std::size_t at = 1; at < word.size(); ++at) {
    const std::string front = word.substr(0, at);
    const std::string back = word.substr(at);
    const bool divides =
        back.starts_with("per") && is_among(back.substr(3), "m metre meter km ft month year");
    if (!divides && !(at > 2 && is_among(back, "kw mw kwh mwh gwh gj")) &&
        !(known_as(front, known_scales) != nullptr && known_as(back, known_currencies) != nullptr))
      continue;
    words.push_back({front, is_in_brackets});
    if (divides) words.push_back({"/", is_in_brackets});
    return words.push_back({back.substr(divides ? 3 : 0), is_in_brackets});
  }
  if (!word.empty()) words.push_back({is_among(word, "per pro") ? "/" : word, is_in_brackets});
}

std::vector<HeadingWord> words_of_heading(std::string_view heading) {
  std::string text = lower_case(heading) + ' ';
  for (const auto& [old, plain] : {std::pair<std::string_view, std::string_view>{"w/o", " "},
                                   {"w/ ", " "},
                                   {"p.a.", " / a "},
                                   {"\xC2\xA0", " "},
                                   {"·", " "},
                                   {"m²a", "m2 a"},
                                   {"m2a", "m2 a"},
                                   {"€", " € "},
                                   {"£", " £ "},
                                   {"$", " $ "}}) {
    for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += plain.size())
      text.replace(at, old.size(), plain);
  }
  std::vector<HeadingWord> words;
  bool is_in_brackets = false;
  std::string word;
  for (const char c : text) {
    if (static_cast<unsigned char>(c) >= 0x80 || std::isalnum(c) != 0 || c == '$') {
      word += c;
      continue;
    }
    add_unglued(words, std::exchange(word, {}), is_in_brackets);
    if (c == '/') words.push_back({"/", is_in_brackets});
    is_in_brackets = is_in_brackets || c == '(' || c == '[';
  }
  return words;
}

class UnitParser {
 public:
  explicit UnitParser(std::string_view heading) : words_(words_of_heading(heading)) {}

  Unit parse() && {
    std::vector<std::string> name;
    bool has_begun = false;
    while (place_ < words_.size()) {
      const std::size_t start = place_;
      if (!take_scale() && !take_divisor() && !take_head()) {
        const auto& [text, is_in_brackets] = words_[place_++];
        if (!has_begun && !is_in_brackets && !is_among(text, "in /")) name.push_back(text);
        continue;
      }
      has_begun = !name.empty();
      for (std::size_t i = start; i < place_; ++i) unit_.text += words_[i].text;
      unit_end_ = place_;
    }
    unit_.name = fmt::format("{}", fmt::join(name, " "));
    std::ranges::sort(divisors_);
    for (const std::string& divisor : divisors_) unit_.kind += "/" + divisor;
    return std::move(unit_);
  }

 private:
  [[nodiscard]] std::string_view word(std::size_t ahead = 0) const {
    return place_ + ahead < words_.size() ? std::string_view(words_[place_ + ahead].text) : "";
  }
  [[nodiscard]] bool follows_the_unit() const { return !unit_.kind.empty() && unit_end_ == place_; }

  bool take_scale() {
    const KnownUnit* const scale = known_as(word(), known_scales);
    if (scale == nullptr) return false;
    const bool is_before_money = known_as(word(1), known_currencies) != nullptr;
    const bool is_beside_unit = follows_the_unit() || known_as(word(1), known_units) != nullptr;
    const bool is_clear =
        is_digit(word()[0]) ? words_[place_].is_in_brackets || is_beside_unit : word().size() > 2;
    const bool is_last_k =
        word() == "k" && word(1).empty() && divisors_.empty() &&
        (unit_.kind == "money" || (unit_.kind.empty() && place_ > 0 && words_[place_].is_in_brackets &&
                                   !is_digit(words_[place_ - 1].text[0])));
    if (!is_before_money && !is_clear && !is_last_k) return false;
    unit_.factor *= scale->factor;
    ++place_;
    return true;
  }

  bool take_head() {
    const KnownUnit* const currency = known_as(word(), known_currencies);
    const KnownUnit* const known = currency != nullptr ? currency : known_as(word(), known_units);
    if (known == nullptr || !unit_.kind.empty()) return false;
    const bool ends_heading =
        (word(1).empty() || is_among(word(1), "th m")) && is_among(word(), "w m mm cm ct");
    if (is_among(word(), vague_words) && !words_[place_].is_in_brackets && word(1) != "/" && !ends_heading)
      return false;
    unit_.kind = currency != nullptr ? "money" : known->kind;
    unit_.currency = currency != nullptr ? currency->kind : "";
    unit_.factor *= known->factor;
    ++place_;
    return true;
  }

  bool take_divisor() {
    const bool has_stroke = word() == "/";
    std::size_t ahead = has_stroke ? 1 : 0;
    const std::optional<double> count = has_stroke ? parse_number(word(ahead)) : std::nullopt;
    if (count || (has_stroke && is_among(word(ahead), "trench running linear route pipe"))) ++ahead;
    const std::string_view name = word(ahead);
    const KnownUnit* known = known_as(name, known_times);
    const bool names_a_time =
        known != nullptr && name.size() > 3 && !is_among(name, "second minute hour quarter");
    if (known == nullptr) known = known_as(name, known_units);
    const bool divides_alone = known != nullptr && is_among(known->kind, "time length area");
    // "Load / kW" has no divisor.
    const bool divides =
        has_stroke ? divides_alone || follows_the_unit()
                   : names_a_time || (known != nullptr && follows_the_unit() && unit_.kind != known->kind &&
                                      (divides_alone || !divisors_.empty()));
    if (!divides || name.empty()) return false;
    place_ += ahead + 1;
    if (is_among(name, "building house customer connection unit")) return true;
    const double factor = known != nullptr ? known->factor * count.value_or(1) : 1;
    const std::string kind(known != nullptr ? known->kind : name);
    // "Annual heat (kWh/a)" says it twice.
    if (kind == "time" && std::ranges::count(divisors_, kind) > 0) return true;
    const bool is_power = unit_.kind == "energy" && kind == "time" && factor <= 1 / hours_a_year;
    unit_.factor /= is_power ? factor * hours_a_year : factor;
    if (is_power) unit_.kind = "power";
    if (!is_power) divisors_.push_back(kind);
    return true;
  }

  std::vector<HeadingWord> words_;
  std::size_t place_ = 0;
  std::size_t unit_end_ = 0;
  std::vector<std::string> divisors_;
  Unit unit_;
};

}  // namespace

Unit unit_of(std::string_view heading) { return UnitParser(heading).parse(); }

}  // namespace onetree
