#include "formats/input/decompress.hpp"

#include <fmt/core.h>
#include <lzma.h>
#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <functional>
#include <utility>

namespace nogood {
namespace {

using Chunk = std::array<std::uint8_t, 1 << 16>;

enum class Progress { more, finished, cut_short, damaged };

struct Unpacked {
    Progress progress;
    std::size_t size;
};

class GzipDecoder {
public:
    explicit GzipDecoder(std::string_view bytes) {
        constexpr int gzip_header_and_largest_window = 16 + MAX_WBITS;
        if (inflateInit2(&stream_, gzip_header_and_largest_window) != Z_OK)
            throw std::bad_alloc();
        stream_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
        stream_.avail_in = static_cast<uInt>(bytes.size());
    }
    GzipDecoder(const GzipDecoder&) = delete;
    ~GzipDecoder() { inflateEnd(&stream_); }

    Unpacked fill(Chunk& chunk) {
        stream_.next_out = chunk.data();
        stream_.avail_out = static_cast<uInt>(chunk.size());
        const Progress progress = progress_after(inflate(&stream_, Z_NO_FLUSH));
        return {progress, chunk.size() - stream_.avail_out};
    }

private:
    Progress progress_after(int status) {
        if (status == Z_MEM_ERROR)
            throw std::bad_alloc();
        if (status == Z_OK)
            return Progress::more;
        if (status != Z_STREAM_END)
            return status == Z_BUF_ERROR ? Progress::cut_short : Progress::damaged;
        // Archives joined by cat(1) are one archive, and zeros may pad its end.
        for (; stream_.avail_in > 0 && *stream_.next_in == 0; --stream_.avail_in)
            ++stream_.next_in;
        inflateReset(&stream_);
        return stream_.avail_in == 0 ? Progress::finished : Progress::more;
    }

    z_stream stream_{};
};

/// For xz, and for the older lzma.
class XzDecoder {
public:
    explicit XzDecoder(std::string_view bytes) {
        if (lzma_auto_decoder(&stream_, most_memory, LZMA_CONCATENATED) != LZMA_OK)
            throw std::bad_alloc();
        stream_.next_in = reinterpret_cast<const std::uint8_t*>(bytes.data());
        stream_.avail_in = bytes.size();
    }
    XzDecoder(const XzDecoder&) = delete;
    ~XzDecoder() { lzma_end(&stream_); }

    Unpacked fill(Chunk& chunk) {
        stream_.next_out = chunk.data();
        stream_.avail_out = chunk.size();
        const lzma_ret status = lzma_code(&stream_, LZMA_FINISH);
        if (status == LZMA_MEM_ERROR)
            throw std::bad_alloc();
        if (status == LZMA_MEMLIMIT_ERROR)
            throw TooLarge(fmt::format(
                "this archive is damaged, or its dictionary is over the limit of {} MiB",
                most_memory >> 20));
        const Progress progress = status == LZMA_OK           ? Progress::more
                                  : status == LZMA_STREAM_END ? Progress::finished
                                  : status == LZMA_BUF_ERROR  ? Progress::cut_short
                                                              : Progress::damaged;
        return {progress, chunk.size() - stream_.avail_out};
    }

private:
    /// A header of a few bytes names the size of the dictionary; `xz -9` uses 64 MiB.
    static constexpr std::uint64_t most_memory = 1 << 30;

    lzma_stream stream_ = LZMA_STREAM_INIT;
};

/// Gives each piece of the content to `take`, and returns the size of them all.
template <class Decoder>
std::size_t unpack_pieces(std::string_view bytes, const char* kind, std::size_t limit,
                          const std::function<void(std::string_view)>& take) {
    Decoder decoder(bytes);
    Chunk chunk;
    for (std::size_t total = 0;;) {
        const auto [progress, size] = decoder.fill(chunk);
        total += size;
        if (progress == Progress::cut_short || progress == Progress::damaged)
            throw Error(fmt::format("this {} archive is {}, after {} bytes of its content", kind,
                                    progress == Progress::damaged ? "damaged" : "cut short",
                                    total));
        if (total > limit)
            throw TooLarge(fmt::format("this {} archive unpacks to more than the limit of {} MiB",
                                       kind, limit >> 20));
        take({reinterpret_cast<const char*>(chunk.data()), size});
        if (progress == Progress::finished)
            return total;
    }
}

/// A small archive with a large content is measured first, so that refusing it takes no memory.
template <class Decoder>
std::string unpack(std::string_view bytes, const char* kind, std::size_t limit) {
    constexpr std::size_t large_content = 32 << 20;
    constexpr std::size_t ordinary_ratio = 8;
    std::string text;
    bool measured = false;
    unpack_pieces<Decoder>(bytes, kind, limit, [&](std::string_view piece) {
        if (text.size() > std::max(large_content, ordinary_ratio * bytes.size()) &&
            !std::exchange(measured, true))
            text.reserve(unpack_pieces<Decoder>(bytes, kind, limit, [](std::string_view) {}) + 1);
        text += piece;
    });
    return text;
}

} // namespace

std::string decompress(std::string bytes, std::size_t limit) {
    using std::string_view_literals::operator""sv;
    if (bytes.starts_with("\x1f\x8b"))
        return unpack<GzipDecoder>(bytes, "gzip", limit);
    if (bytes.starts_with("\xfd\x37zXZ"))
        return unpack<XzDecoder>(bytes, "xz", limit);
    if (bytes.starts_with("]\0"sv))
        return unpack<XzDecoder>(bytes, "lzma", limit);
    const bool is_bzip2 = bytes.starts_with("BZh") && bytes.find("1AY&SY") == 4;
    if (is_bzip2 || bytes.starts_with("\x28\xb5\x2f\xfd") || bytes.starts_with("PK\3\4"))
        throw Error(fmt::format("this is a {} archive; unpack it, or use gzip, xz or lzma",
                                is_bzip2          ? "bzip2"
                                : bytes[0] == 'P' ? "zip"
                                                  : "zstd"));
    return bytes;
}

} // namespace nogood
