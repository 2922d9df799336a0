// A large problem is millions of small objects, and taking their memory a small page at a time
// costs a third of the time to read it. So a heap that has grown large asks for huge pages.

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <memory>
#include <new>

// The sanitizers bring their own allocator.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

namespace {

constexpr std::size_t huge_page = 2 << 20;
constexpr std::size_t heap_step = 8 * huge_page;

void advise(void* start, std::size_t size) {
    if (std::align(huge_page, huge_page, start, size))
        madvise(start, size / huge_page * huge_page, MADV_HUGEPAGE);
}

std::atomic<char*> advised_end = static_cast<char*>(sbrk(0)) + heap_step;

void note_allocation(char* block, std::size_t size) {
    if (size >= 2 * huge_page)
        return advise(block, size);
    if (block < advised_end.load(std::memory_order_relaxed))
        return;
    char* const end = static_cast<char*>(sbrk(0));
    if (block >= end)
        return;
    // Setting the first stops malloc from adapting the others, so they get the values it tends to.
    mallopt(M_TOP_PAD, heap_step);
    mallopt(M_MMAP_THRESHOLD, 2 * heap_step);
    mallopt(M_TRIM_THRESHOLD, 4 * heap_step);
    advise(block, end - block);
    advised_end.store(end, std::memory_order_relaxed);
}

} // namespace

void* operator new(std::size_t size) {
    void* block = nullptr;
    while ((block = std::malloc(size > 0 ? size : 1)) == nullptr) {
        const std::new_handler handler = std::get_new_handler();
        if (handler == nullptr)
            throw std::bad_alloc();
        handler();
    }
    note_allocation(static_cast<char*>(block), size);
    return block;
}

#endif
