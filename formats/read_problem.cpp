#include "formats/read_problem.hpp"

#include "formats/dimacs/reader.hpp"
#include "formats/expansion/scope.hpp"
#include "formats/flatzinc/reader.hpp"
#include "formats/input/line_scanner.hpp"
#include "formats/input/source.hpp"
#include "formats/tables/table_file.hpp"
#include "formats/text/reader.hpp"
#include "formats/xcsp3/reader.hpp"
#include "grammars/flatzinc_grammar.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"

namespace nogood {
namespace {

/// The source at `index`, joined to those that follow if they close a bracket that it leaves open.
/// Moves `index` to the last one taken.
SourcePointer with_continuations(const std::vector<SourcePointer>& sources, std::size_t& index) {
    const SourcePointer& first = sources[index];
    std::size_t last = index;
    std::ptrdiff_t open = last + 1 < sources.size() ? open_brackets(first->text()) : 0;
    while (open > 0 && last + 1 < sources.size())
        open += open_brackets(sources[++last]->text());
    if (last == index || open != 0)
        return first;
    std::string name = first->name();
    std::string text = first->text();
    while (index < last) {
        name += "+" + sources[++index]->name();
        text += sources[index]->text();
    }
    return std::make_shared<Source>(std::move(name), std::move(text));
}

void join_marks(std::vector<bool>& marks, const std::vector<bool>& more) {
    marks.resize(std::max(marks.size(), more.size()));
    for (std::size_t index = 0; index < more.size(); ++index)
        marks[index] = marks[index] || more[index];
}

} // namespace

InputFormat detect_format(const Source& source) {
    if (flatzinc::looks_like_flatzinc(source.text()))
        return InputFormat::flatzinc;
    LineScanner scanner(SourcePointer(SourcePointer(), &source));
    while (scanner.next_line()) {
        const std::string_view word = scanner.peek();
        if (word.starts_with('<'))
            return InputFormat::xcsp3;
        if (scanner.accept("c") || scanner.accept("p") || to_integer(word))
            return InputFormat::dimacs;
        // A DIMACS comment may have no space after its c, so only a later line can tell.
        const bool may_be_comment = word[0] == '#' || word[0] == 'c' || word[0] == 'C';
        const auto keyword = syntax::keyword_of(word.substr(0, syntax::word_length(word)));
        if (!may_be_comment || keyword == syntax::Keyword::con)
            break;
    }
    return InputFormat::text;
}

std::vector<SourcePointer> read_models(const std::vector<std::string>& paths) {
    std::vector<SourcePointer> sources;
    for (const std::string& path : paths)
        if (!tables::table_name_of(path))
            sources.push_back(read_source(path));
    return sources;
}

ModelData read_data(const std::vector<std::string>& paths,
                    const std::vector<std::string>& definitions) {
    ModelData data;
    for (const std::string& path : paths)
        if (const auto name = tables::table_name_of(path))
            data.tables.emplace_back(*name, read_source(path, TextKind::table));
    for (const std::string& definition : definitions)
        data.definitions.push_back(decode_source("<-D>", definition + "\n"));
    return data;
}

ScopePointer make_scope(const ModelData& data) {
    return std::make_shared<expansion::Scope>(data);
}

Problem read_problem(const std::vector<SourcePointer>& sources, const WarningHandler& warn,
                     const ScopePointer& scope, ProblemNotes* notes) {
    for (const SourcePointer& source : sources)
        if (sources.size() > 1 && source->text().empty())
            throw Error("this input is empty, so what was to write it may have failed; if it is "
                        "meant to say nothing, give it a comment",
                        {source});
    Problem problem;
    Intake intake(problem, true);
    TextReader reader(intake, warn, scope);
    for (const SourcePointer& source : sources)
        if (detect_format(*source) == InputFormat::text)
            reader.read_columns(source);
    ProblemNotes found;
    bool has_statement = false;
    DimacsNotes dimacs;
    std::vector<bool> is_padding;
    for (std::size_t index = 0; index < sources.size(); ++index) {
        const InputFormat format = detect_format(*sources[index]);
        if (format == InputFormat::xcsp3)
            join_marks(is_padding, read_xcsp3(sources[index], intake, warn, &found.instance));
        else if (format == InputFormat::flatzinc)
            read_flatzinc(sources[index], intake, found, warn);
        else if (format == InputFormat::dimacs)
            read_dimacs(sources[index], problem, warn, dimacs);
        else if (reader.read(with_continuations(sources, index)) == 0)
            continue;
        has_statement = true;
    }
    if (!has_statement)
        throw Error("the input has no statement",
                    sources.empty() ? Place{} : Place{sources.front()});
    reader.finish();
    scope->refuse_unused_definitions();
    intake.settle();
    if (notes != nullptr)
        *notes = std::move(found);
    show_underscored(problem, dimacs);
    hide_padding(problem, std::move(is_padding));
    return problem;
}

} // namespace nogood
