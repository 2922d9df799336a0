#include "formats/families/graph_reader.hpp"

#include "formats/input/line_scanner.hpp"
#include "support/sort_unique.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace nogood {
namespace {

class GraphReader {
public:
    GraphReader(const SourcePointer& source, const WarningHandler& warn)
        : scanner_(source), warn_(warn) {}

    Graph read() {
        next_statement();
        read_header();
        while (next_statement()) {
            if (scanner_.accept("e"))
                read_edge();
            else if (scanner_.accept("n"))
                warn_once("vertex weights are ignored", scanner_.place());
            else
                scanner_.fail_expecting("an edge, such as 'e 1 2'");
        }
        sort_unique(graph_.edges);
        check_edge_count();
        return std::move(graph_);
    }

private:
    bool next_statement() {
        while (scanner_.next_line())
            if (std::string_view("cC#%").find(scanner_.peek().front()) == std::string_view::npos)
                return true;
        return false;
    }

    void read_header() {
        if (!scanner_.accept("p"))
            scanner_.fail_expecting("the header of a DIMACS graph, 'p edge VERTICES EDGES'");
        if (!scanner_.accept("edge") && !scanner_.accept("edges") && !scanner_.accept("col"))
            scanner_.fail_expecting("'edge', as in 'p edge VERTICES EDGES'");
        graph_.vertex_count =
            static_cast<int>(scanner_.integer("the number of vertices", 0, INT32_MAX));
        count_place_ = scanner_.place();
        declared_edges_ = scanner_.integer("the number of edges", 0);
        scanner_.expect_line_end();
    }

    void read_edge() {
        const Place place = scanner_.place();
        const int from = read_vertex();
        const int to = read_vertex();
        if (to_integer(scanner_.peek())) {
            warn_once("edge weights are ignored", scanner_.place());
            scanner_.word();
        }
        scanner_.expect_line_end();
        ++edge_lines_;
        if (from == to)
            warn_once("self-loops are ignored", place);
        else
            graph_.edges.emplace_back(std::minmax(from, to));
    }

    int read_vertex() {
        return static_cast<int>(scanner_.integer("a vertex", 1, graph_.vertex_count)) - 1;
    }

    /// A file that lists each edge in both directions may count it once.
    void check_edge_count() {
        if (declared_edges_ == edge_lines_ || declared_edges_ == std::ssize(graph_.edges))
            return;
        if (declared_edges_ == 2 * edge_lines_ && edge_lines_ == std::ssize(graph_.edges))
            throw Error(fmt::format("the file has {0} edges, so it may be cut in half; if the "
                                    "header counts both directions, write {0} here",
                                    edge_lines_),
                        count_place_);
        throw Error(fmt::format("the header declares {} edges, but the file has {}{}",
                                declared_edges_, edge_lines_,
                                edge_lines_ < declared_edges_ ? "; is it cut short?" : ""),
                    count_place_);
    }

    void warn_once(const std::string& message, const Place& place) {
        if (warn_ && warned_.insert(message).second)
            warn_(message, place);
    }

    LineScanner scanner_;
    const WarningHandler& warn_;
    std::set<std::string> warned_;
    Graph graph_;
    std::int64_t declared_edges_ = 0;
    std::int64_t edge_lines_ = 0;
    Place count_place_;
};

} // namespace

Graph read_graph(const SourcePointer& source, const WarningHandler& warn) {
    return GraphReader(source, warn).read();
}

} // namespace nogood
