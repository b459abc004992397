// The C++ workers' side of the protocol in harness/measure.js.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

struct Job {
  explicit Job(char** argv)
      : layout(argv[1]),
        op(argv[2]),
        type(argv[3]),
        fmt(argv[4]),
        per_line(std::stoul(argv[5])),
        count(std::stoul(argv[7])),
        file(argv[8]),
        values(argv[9]),
        result(argv[10]) {}

  std::string layout, op, type, fmt;
  size_t per_line, count;
  std::string file, values, result;
};

inline void Require(bool ok, const char* what) {
  if (ok) return;
  std::fprintf(stderr, "%s failed\n", what);
  std::exit(1);
}

inline int Open(const std::string& path, bool writing) {
  int fd = open(path.c_str(), writing ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY, 0666);
  Require(fd >= 0, "open");
  return fd;
}

// Repeats read(2) or write(2) until all the bytes have moved.
template <class Call>
void MoveAll(Call call, int fd, char* bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t moved = call(fd, bytes + done, size - done);
    Require(moved > 0, "transfer");
    done += moved;
  }
}

inline std::vector<char> Load(const std::string& path) {
  int fd = Open(path, false);
  struct stat status;
  Require(fstat(fd, &status) == 0, "fstat");
  std::vector<char> bytes(status.st_size);
  MoveAll(read, fd, bytes.data(), bytes.size());
  close(fd);
  return bytes;
}

// Calls pass(fd, n) for each request. A reader's pass fills the first `size` bytes of `data`.
template <class Pass>
void Serve(const Job& job, char* data, size_t size, Pass pass) {
  const bool writing = job.op == "write";
  for (size_t n; std::cin >> n;) {
    if (!writing) std::fill_n(data, size, 0);
    auto start = std::chrono::steady_clock::now();
    int fd = Open(job.file, writing);
    pass(fd, n);
    close(fd);
    std::cout << std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count() << std::endl;
  }
  if (writing) return;
  int fd = Open(job.result, true);
  MoveAll(write, fd, data, size);
  close(fd);
}
