// Text through std::to_chars and std::from_chars, with a buffer that stays in the cache.
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <type_traits>

#include "serve.h"

namespace {

constexpr size_t kBufferSize = 1 << 18;
constexpr size_t kLongestItem = 64;
constexpr std::string_view kLabel = " particle";

struct Field {
  size_t width;
  std::chars_format style = std::chars_format::scientific;
  int precision = 0;
};

class Writer {
 public:
  explicit Writer(int fd) : fd_(fd) {}
  ~Writer() { Flush(); }

  void Text(std::string_view text) { std::memcpy(Reserve(text.size()), text.data(), text.size()); }

  template <class T>
  void Number(T value, Field field) {
    char digits[kLongestItem];
    char* end;
    if constexpr (std::is_integral_v<T>) {
      end = std::to_chars(digits, std::end(digits), value).ptr;
    } else {
      end = std::to_chars(digits, std::end(digits), value, field.style, field.precision).ptr;
    }
    const size_t length = end - digits;
    Require(length <= field.width, "fitting a field");
    char* out = Reserve(field.width);
    std::memset(out, ' ', field.width - length);
    std::memcpy(out + field.width - length, digits, length);
  }

 private:
  char* Reserve(size_t size) {
    if (used_ + size > kBufferSize) Flush();
    used_ += size;
    return buffer_ + used_ - size;
  }

  void Flush() {
    MoveAll(write, fd_, buffer_, used_);
    used_ = 0;
  }

  int fd_;
  size_t used_ = 0;
  char buffer_[kBufferSize];
};

class Reader {
 public:
  explicit Reader(int fd) : fd_(fd) {}

  template <class T>
  void Number(T& value) {
    Refill();
    while (at_ < end_ && *at_ <= ' ') at_++;
    auto [next, error] = std::from_chars(at_, end_, value);
    Require(error == std::errc(), "from_chars");
    at_ = next;
  }

  void Text(std::string_view text) {
    Refill();
    Require(std::string_view(at_, end_ - at_).substr(0, text.size()) == text, "reading a label");
    at_ += text.size();
  }

 private:
  void Refill() {
    const size_t left = end_ - at_;
    if (left >= kLongestItem) return;
    std::memmove(buffer_, at_, left);
    const ssize_t got = read(fd_, buffer_ + left, kBufferSize - left);
    Require(got >= 0, "read");
    at_ = buffer_;
    end_ = buffer_ + left + got;
  }

  int fd_;
  char buffer_[kBufferSize];
  const char* at_ = buffer_;
  const char* end_ = buffer_;
};

Field FieldFor(const Job& job) {
  if (job.fmt == "(3ES25.16E3)") return {25, std::chars_format::scientific, 16};
  if (job.fmt == "(8F10.3)") return {10, std::chars_format::fixed, 3};
  if (job.fmt == "(10I12)") return {12};
  if (job.layout == "lines") return {12, std::chars_format::fixed, 4};
  return {16, std::chars_format::scientific, 8};
}

template <class T>
void ArrayPass(const Job& job, char* data, int fd, size_t n) {
  T* values = reinterpret_cast<T*>(data);
  if (job.op == "read") {
    Reader in(fd);
    for (size_t i = 0; i < n; i++) in.Number(values[i]);
    return;
  }
  constexpr std::string_view kLiterals[] = {"u =", "  v =", "  w ="};
  const bool literals = job.fmt.find('\'') != std::string::npos;
  const Field field = FieldFor(job);
  Writer out(fd);
  for (size_t i = 0; i < n; i += job.per_line) {
    for (size_t k = 0; k < job.per_line; k++) {
      if (literals) out.Text(kLiterals[k]);
      out.Number(values[i + k], field);
    }
    out.Text("\n");
  }
}

void TablePass(const Job& job, char* data, int fd, size_t n) {
  auto* reals = reinterpret_cast<double*>(data);
  auto* id = reinterpret_cast<int32_t*>(reals + 3 * job.count);
  const bool labelled = job.layout == "lines";
  if (job.op == "read") {
    Reader in(fd);
    for (size_t i = 0; i < n; i++) {
      in.Number(id[i]);
      for (size_t column = 0; column < 3; column++) in.Number(reals[column * job.count + i]);
      if (labelled) in.Text(kLabel);
    }
    return;
  }
  const Field field = FieldFor(job);
  Writer out(fd);
  for (size_t i = 0; i < n; i++) {
    out.Number(id[i], {8});
    for (size_t column = 0; column < 3; column++) out.Number(reals[column * job.count + i], field);
    if (labelled) out.Text(kLabel);
    out.Text("\n");
  }
}

}  // namespace

int main(int, char** argv) {
  const Job job(argv);
  std::vector<char> data = Load(job.values);
  auto pass = job.layout != "text"   ? TablePass
              : job.type == "real32" ? ArrayPass<float>
              : job.type == "real64" ? ArrayPass<double>
                                     : ArrayPass<int32_t>;
  Serve(job, data.data(), data.size(), [&](int fd, size_t n) { pass(job, data.data(), fd, n); });
}
