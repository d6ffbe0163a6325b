#pragma once

#include <cstddef>
#include <filesystem>

namespace farwave {

// The least of the machine's memory and the limits set on this process.
std::size_t usableMemory();
// On Unix, under this root of the file system. The largest number if there is none.
std::size_t limitOfControlGroups(const std::filesystem::path& root);

// Asks for large pages behind memory that has not been touched yet, where the system has them.
void preferLargePages(void* memory, std::size_t bytes);

// Hands the pages of freed blocks back to the system. From now on a large one goes back at once.
void returnFreeMemory();

// For a process that runs one solve and exits: keeps freed memory for reuse, on large pages. A
// short solve otherwise spends a third of its time on page faults.
void reserveHeap(std::size_t bytes);

}  // namespace farwave
