// Makes inputs and their right answers with the C++ library's exact conversions, which share nothing with the package.
//   reference floats FIRST COUNT STEP   writes real32.txt
//   reference doubles SEED COUNT        writes real64.bin, long.txt, short.txt, fixed.txt, near.txt and near.bin
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>
#include <string>
#include <vector>

namespace {

void Save(const char* name, const void* data, size_t size) {
  FILE* file = std::fopen(name, "wb");
  if (!file || std::fwrite(data, 1, size, file) != size || std::fclose(file) != 0) std::exit(1);
}

void AddLine(std::string& text, const char* field, size_t length, size_t width) {
  if (length > width) {
    text.append(width, '*');
  } else {
    text.append(width - length, ' ').append(field, length);
  }
  text += '\n';
}

void AddScientific(std::string& text, double value, size_t width, int digits, int exponent_digits) {
  if (!std::isfinite(value)) {
    const char* word = std::isnan(value) ? "NaN" : value < 0 ? "-Infinity" : "Infinity";
    return AddLine(text, word, std::strlen(word), width);
  }
  char field[64];
  char* end = std::to_chars(field, field + 60, value, std::chars_format::scientific, digits).ptr;
  char* letter = end[-4] == 'e' ? end - 4 : end - 5;
  *letter = 'E';
  if (end - letter - 2 < exponent_digits) {
    std::memmove(letter + 3, letter + 2, 2);
    letter[2] = '0';
    end++;
  }
  AddLine(text, field, end - field, width);
}

void Floats(uint64_t first, uint64_t count, uint64_t step) {
  std::string text;
  text.reserve(17 * count);
  for (uint64_t i = 0; i < count; i++) {
    const auto bits = static_cast<uint32_t>(first + i * step);
    float value;
    std::memcpy(&value, &bits, 4);
    AddScientific(text, value, 16, 8, 2);
  }
  Save("real32.txt", text.data(), text.size());
}

// A quarter each: any finite bits, everyday magnitudes, exact ties at some decimal place, and near-ties.
double Draw(std::mt19937_64& random, uint64_t index) {
  const uint64_t bits = random();
  const double sign = bits & 1 ? -1 : 1;
  if (index % 4 == 1) return sign * std::ldexp(static_cast<double>(bits >> 11), -33 - static_cast<int>(random() % 40));
  if (index % 4 == 2) {
    const uint64_t odd = bits >> (11 + random() % 45) | 1;
    return sign * std::ldexp(static_cast<double>(odd), -1 - static_cast<int>(random() % 20));
  }
  if (index % 4 == 3) {
    const int exponent = static_cast<int>(random() % 30) - 25;
    return sign * std::stod(std::to_string(bits % 1000000000000) + "5e" + std::to_string(exponent));
  }
  double value;
  std::memcpy(&value, &bits, 8);
  return std::isfinite(value) ? value : sign * 0.0;
}

void Doubles(uint64_t seed, uint64_t count) {
  static_assert(std::numeric_limits<long double>::digits > 53, "the point between two doubles needs a wider type");
  std::mt19937_64 random(seed);
  std::vector<double> values;
  std::vector<double> near_values;
  std::string long_text, short_text, fixed_text, near_text;
  for (uint64_t i = 0; i < count; i++) {
    const double value = values.emplace_back(Draw(random, i));
    AddScientific(long_text, value, 25, 16, 3);
    AddScientific(short_text, value, 20, 11, 3);
    char field[400];
    const bool fits = std::fabs(value) < 1e20;
    AddLine(fixed_text, field,
            fits ? std::to_chars(field, field + 399, value, std::chars_format::fixed, 6).ptr - field : 99, 20);

    // The point halfway to the next double, cut to between 17 and 26 digits.
    const long double halfway = (static_cast<long double>(value) + std::nextafter(value, 0.0)) / 2;
    char* end = std::to_chars(field, field + 399, halfway, std::chars_format::scientific, 16 + random() % 10).ptr;
    *end = 0;
    AddLine(near_text, field, end - field, 36);
    near_values.push_back(std::strtod(field, nullptr));
  }
  Save("real64.bin", values.data(), 8 * count);
  Save("near.bin", near_values.data(), 8 * count);
  Save("long.txt", long_text.data(), long_text.size());
  Save("short.txt", short_text.data(), short_text.size());
  Save("fixed.txt", fixed_text.data(), fixed_text.size());
  Save("near.txt", near_text.data(), near_text.size());
}

}  // namespace

int main(int count, char** words) {
  const auto number = [&](int index) { return std::strtoull(words[index], nullptr, 10); };
  if (count == 5 && !std::strcmp(words[1], "floats")) {
    Floats(number(2), number(3), number(4));
  } else if (count == 4 && !std::strcmp(words[1], "doubles")) {
    Doubles(number(2), number(3));
  } else {
    return 2;
  }
  return 0;
}
