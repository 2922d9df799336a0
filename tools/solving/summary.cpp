#include "solving/summary.hpp"

#include "common/output.hpp"
#include "common/tool.hpp"
#include "formats/answers/table_writer.hpp"
#include "formats/input/source.hpp"

#include <fmt/format.h>
#include <sys/file.h>

#include <cstring>
#include <filesystem>

namespace nogood {
namespace {

constexpr std::string_view summary_header =
    "input,algorithm,seed,status,objective,bound,dead-ends,work,seconds";

/// The files, tables and constants, as the command line has them.
std::string input_text(const InputOptions& input) {
    std::vector<std::string> words = input.files;
    if (!input.names_problem())
        words.emplace_back("<stdin>");
    std::ranges::replace(words, std::string("-"), std::string("<stdin>"));
    for (const std::string& table : input.tables)
        words.push_back("--table " + table);
    for (const std::string& definition : input.definitions)
        words.push_back("-D " + definition);
    return fmt::format("{}", fmt::join(words, " "));
}

} // namespace

SummaryFile::SummaryFile(std::string path)
    : path_(std::move(path)), file_(std::fopen(path_.c_str(), "a"), std::fclose) {
    if (!file_)
        throw Error(fmt::format("cannot write to {}: {}", path_, std::strerror(errno)));
    if (!std::filesystem::is_regular_file(path_))
        return;
    flock(fileno(file_.get()), LOCK_SH);
    const SourcePointer earlier = read_source(path_, TextKind::table);
    flock(fileno(file_.get()), LOCK_UN);
    if (!earlier->text().empty() &&
        !earlier->text().starts_with(std::string(summary_header) + '\n'))
        throw Error(fmt::format("--summary would add to this file, which does not start with {}",
                                summary_header),
                    {earlier});
}

bool SummaryFile::add_row(const Row& row) const {
    std::FILE* const file = file_.get();
    flush_output(); // the summary may go to the same place
    flock(fileno(file), LOCK_EX);
    const bool is_new = std::fseek(file, 0, SEEK_END) != 0 || std::ftell(file) == 0;
    const std::string text = fmt::format(
        "{}{}{},{},{},{},{},{},{},{},{}\n", is_new ? summary_header : "", is_new ? "\n" : "",
        csv_field(input_text(row.input)), row.options.algorithm, row.options.seed,
        status_word(row.status), row.objective, row.bound, row.dead_ends, row.work, row.seconds);
    const bool is_written = std::fputs(text.c_str(), file) >= 0 && std::fflush(file) == 0;
    if (!is_written)
        report(fmt::format("cannot write to {}: {}", path_, std::strerror(errno)));
    flock(fileno(file), LOCK_UN);
    return is_written;
}

} // namespace nogood
