// The cost of the bytes alone: the finished file to or from memory, or one pread(2) a direct-access record.
#include <cstdint>

#include "serve.h"

int main(int, char** argv) {
  const Job job(argv);
  std::vector<char> bytes = Load(job.values);

  if (job.layout == "direct") {
    constexpr ssize_t kRecord = 64;
    const auto* picks = reinterpret_cast<const int32_t*>(bytes.data() + kRecord * job.count);
    Serve(job, bytes.data(), kRecord * job.count, [&](int fd, size_t n) {
      for (size_t i = 0; i < n; i++) {
        Require(pread(fd, &bytes[kRecord * i], kRecord, kRecord * (picks[i] - 1)) == kRecord, "pread");
      }
    });
    return 0;
  }

  Serve(job, bytes.data(), bytes.size(), [&](int fd, size_t) {
    if (job.op == "write") {
      MoveAll(write, fd, bytes.data(), bytes.size());
    } else {
      MoveAll(read, fd, bytes.data(), bytes.size());
    }
  });
}
