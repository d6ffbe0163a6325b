#include "platform/read_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <vector>

#include "io/input_error.h"
#include "io/text.h"
#include "platform/stream.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

namespace farwave {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
constexpr std::size_t smallestBlock = mebibyte / 16;
constexpr std::size_t largestBlock = 64 * mebibyte;

[[noreturn]] void failToRead(std::string_view name) {
  const std::string cause = std::generic_category().message(errno);
  throw InputError(fmt::format("{}: cannot be read: {}", name, cause));
}

void checkSize(std::uintmax_t bytes, std::string_view name, const SizeLimit& limit) {
  if (bytes <= limit.bytes) return;
  throw InputError(fmt::format("{}: is larger than the limit of {} MB; {}", name,
                               limit.bytes / mebibyte, limit.advice));
}

// In blocks, because a string that grows by doubling needs up to three times its final size.
std::string readAll(std::FILE* stream, std::size_t expectedBytes, std::string_view name,
                    const SizeLimit& limit) {
  std::vector<std::string> blocks;
  std::size_t total = 0;
  std::size_t blockBytes = std::max(expectedBytes + 1, smallestBlock);
  while (std::feof(stream) == 0) {
    std::string& block = blocks.emplace_back(blockBytes, '\0');
    block.resize(std::fread(block.data(), 1, block.size(), stream));
    if (std::ferror(stream) != 0) failToRead(name);
    total += block.size();
    checkSize(total, name, limit);
    blockBytes = std::min(total, largestBlock);
  }
  if (blocks.size() == 1) return std::move(blocks.front());
  std::string bytes;
  bytes.reserve(total);
  for (std::string& block : blocks) {
    bytes += block;
    std::string().swap(block);
  }
  return bytes;
}

}  // namespace

std::string readFile(const std::filesystem::path& path, const SizeLimit& limit) {
  const std::string name = utf8FromPath(path);
  const Stream stream = openStream(path, "rb");
  if (!stream) failToRead(name);
  std::error_code sizeUnknown;
  const std::uintmax_t size = std::filesystem::file_size(path, sizeUnknown);
  const std::uintmax_t expectedBytes = sizeUnknown ? 0 : size;
  checkSize(expectedBytes, name, limit);
  return readAll(stream.get(), expectedBytes, name, limit);
}

std::string readStandardInput(const SizeLimit& limit) {
#ifdef _WIN32
  _setmode(_fileno(stdin), _O_BINARY);
#endif
  return readAll(stdin, 0, "standard input", limit);
}

}  // namespace farwave
