#include "formats/flatzinc/variables.hpp"

#include "formats/names.hpp"
#include "grammars/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

namespace nogood {
namespace {

constexpr Value gecode_max = 2'147'483'646;
/// No name of the user's starts with this.
constexpr std::string_view flatzinc_prefix = "X_";

/// MiniZinc reads FlatZinc beside its standard library, so the names declared there are taken too.
bool is_reserved(const std::string& name) {
    static constexpr std::string_view words =
        // The keywords of MiniZinc, and of Gecode's reader.
        " ann annotation any array bool case constraint default diff div else elseif endif enum "
        "false float function if in include infinity int intersect let list maximize minimize mod "
        "not of op opt output par predicate record satisfy set show show_cond solve string subset "
        "superset symdiff test then true tuple type union var variant_record where xor "
        // Annotations and options.
        "add_to_output annotated_expression anti_first_fail array_check_form bounds "
        "bounds_propagation cache_result complete computed_domain debug_mode dom_w_deg domain "
        "domain_change_constraint domain_propagation empty_annotation first_fail impact indomain "
        "input_order is_defined_var is_reverse_map largest max_regret maybe_partial "
        "most_constrained no_cse no_output occurrence output_only output_var restart_none smallest "
        "value_propagation var_is_introduced ";
    static constexpr std::string_view prefixes[]{
        flatzinc_prefix, "ctx_", "indomain_", "minizinc_", "mzn_", "outdomain_", "promise_"};
    return words.find(" " + name + " ") != std::string_view::npos ||
           std::ranges::any_of(prefixes, [&](auto prefix) { return name.starts_with(prefix); });
}

/// `q[3][1]` becomes `q_3_1`. Empty if nothing like the name is allowed.
std::string flatzinc_identifier(std::string_view name) {
    std::string result;
    for (const char byte : name) {
        if (syntax::is_ascii_word_character(byte))
            result += byte;
        else if (byte == '[' || byte == '=')
            result += '_';
        else if (byte != ']')
            return {};
    }
    const bool is_allowed =
        !result.empty() && syntax::is_ascii_letter(result[0]) && !is_reserved(result);
    return is_allowed ? result : "";
}

std::string flatzinc_set(const Domain& domain) {
    if (domain.intervals().size() == 1)
        return fmt::format("{}..{}", domain.min(), domain.max());
    std::string text = "{";
    for (const Value value : domain)
        text += (text.size() > 1 ? "," : "") + std::to_string(value);
    return text + "}";
}

Domain integers_of(const Domain& domain) {
    return domain.intersect(Domain::range(min_integer, max_integer));
}

} // namespace

FlatZincVariables::FlatZincVariables(const Problem& problem, const flat::Problem& flat)
    : problem_(problem), flat_(flat), names_(flat.domains.size()), uses_(flat.domains.size()) {
    for (VariableId id = 0; id < std::ssize(flat.domains); ++id) {
        const Domain numbers = integers_of(flat.domains[id]);
        if (numbers.empty() || (numbers.min() >= -gecode_max && numbers.max() <= gecode_max))
            continue;
        throw Unsupported(fmt::format(
            "{} can be {}, but Gecode's FlatZinc has only integers from -{} to {}",
            id < flat.original_count ? variable_text(problem, id) : "an intermediate result",
            numbers.max() > gecode_max ? numbers.max() : numbers.min(), gecode_max, gecode_max));
    }
    if (flat.objective)
        uses_[*flat.objective] = Use::both;
    for (const VariableId id : flat.shown)
        uses_[id] = Use::output;
    choose_codes();
    choose_names();
    for (VariableId id = 0; id < std::ssize(flat.domains); ++id) {
        if (id < flat.original_count && problem.variable(id).is_atom)
            boolean_name(id);
        else if (id < flat.original_count || uses_[id] != Use::introduced)
            integer_name(id);
    }
}

/// The least natural numbers that nothing else can equal.
void FlatZincVariables::choose_codes() {
    if (problem_.symbols().empty())
        return;
    std::vector<Interval> used;
    const auto use = [&](VariableId id, Value offset) {
        const Domain numbers = integers_of(flat_.domains[id]);
        for (const auto& [low, high] : numbers.intervals())
            used.push_back({low + offset, high + offset});
    };
    for (VariableId id = 0; id < std::ssize(flat_.domains); ++id)
        use(id, 0);
    for (const flat::Primitive& primitive : flat_.constraints)
        if (const auto* distinct = std::get_if<flat::AllDifferent>(&primitive))
            for (std::size_t index = 0; index < distinct->offsets.size(); ++index)
                use(distinct->scope[index], distinct->offsets[index]);
    const Domain taken = Domain::of_intervals(std::move(used));
    for (const Domain& range : {Domain::range(0, gecode_max), Domain::range(-gecode_max, -1)}) {
        for (const Value free : range.subtract(taken)) {
            legend_ += fmt::format("% {} stands for {}\n", free,
                                   value_text(problem_, first_symbol + std::ssize(codes_)));
            codes_.push_back(free);
            if (codes_.size() == problem_.symbols().size())
                return;
        }
    }
    throw Unsupported("the domains leave none of Gecode's integers free to stand for the symbols");
}

/// Names that need no change are served first, so that no other takes their spelling.
void FlatZincVariables::choose_names() {
    std::unordered_set<std::string> taken;
    for (const bool unchanged : {true, false}) {
        for (VariableId id = 0; id < flat_.original_count; ++id) {
            const std::string text = variable_text(problem_, id);
            const Variable& variable = problem_.variable(id);
            const std::string name =
                flatzinc_identifier(variable.atom_value ? text : variable.name);
            if ((name == text) != unchanged)
                continue;
            names_[id].own = !name.empty() && taken.insert(name).second ? name : helper_name();
            if (!unchanged)
                legend_ += fmt::format("% {} is {}\n", names_[id].own, text);
        }
    }
    if (flat_.objective && *flat_.objective >= flat_.original_count)
        names_[*flat_.objective].own = fmt::format("{}objective", flatzinc_prefix);
}

std::string FlatZincVariables::helper_name() {
    return fmt::format("{}{}", flatzinc_prefix, ++helpers_);
}

Value FlatZincVariables::code(Value value) const {
    return is_symbol(value) ? codes_[value - first_symbol] : value;
}

std::string FlatZincVariables::number(Value value) {
    if (value < -gecode_max || value > gecode_max)
        throw Unsupported(fmt::format("a constraint needs the number {}, but Gecode's FlatZinc has "
                                      "only integers from -{} to {}",
                                      value, gecode_max, gecode_max));
    return std::to_string(value);
}

Domain FlatZincVariables::coded(const Domain& domain) const {
    std::vector<Value> codes;
    for (const Value symbol : domain.subtract(integers_of(domain)))
        codes.push_back(code(symbol));
    return integers_of(domain).unite(Domain::of_values(codes));
}

void FlatZincVariables::declare(std::string_view type, const std::string& name, Use use) {
    declarations_ +=
        fmt::format("var {}: {}{}{};\n", type, name, use == Use::introduced ? "" : " :: output_var",
                    use == Use::output ? "" : " :: var_is_introduced");
}

/// A set is a range or a list, so wide intervals with gaps are a range less the gaps.
void FlatZincVariables::declare_integer(const std::string& name, const Domain& domain, Use use) {
    if (domain.size() <= 1000 + 8 * domain.intervals().size())
        return declare(flatzinc_set(domain), name, use);
    const Domain hull = Domain::range(domain.min(), domain.max());
    declare(flatzinc_set(hull), name, use);
    const Domain gaps = hull.subtract(domain);
    for (const auto& [low, high] : gaps.intervals())
        definitions_ += fmt::format("constraint set_in_reif({},{}..{},false);\n", name, low, high);
}

void FlatZincVariables::link(const Names& names) {
    if (!names.boolean.empty() && !names.integer.empty())
        definitions_ += fmt::format("constraint bool2int({},{});\n", names.boolean, names.integer);
}

const std::string& FlatZincVariables::integer_name(VariableId variable) {
    Names& names = names_[variable];
    if (names.integer.empty()) {
        const bool is_first = names.boolean.empty();
        names.integer = is_first && !names.own.empty() ? names.own : helper_name();
        declare_integer(names.integer, coded(flat_.domains[variable]),
                        is_first ? uses_[variable] : Use::introduced);
        link(names);
    }
    return names.integer;
}

const std::string& FlatZincVariables::boolean_name(VariableId variable) {
    Names& names = names_[variable];
    if (names.boolean.empty()) {
        const bool is_first = names.integer.empty();
        names.boolean = is_first && !names.own.empty() ? names.own : helper_name();
        declare("bool", names.boolean, is_first ? uses_[variable] : Use::introduced);
        link(names);
        if (const Domain& domain = flat_.domains[variable]; domain.size() == 1)
            definitions_ +=
                fmt::format("constraint bool_eq({},{});\n", names.boolean, domain.min() == 1);
    }
    return names.boolean;
}

std::string FlatZincVariables::integer(VariableId variable) {
    const Domain& domain = flat_.domains[variable];
    return domain.size() == 1 ? std::to_string(code(domain.min())) : integer_name(variable);
}

std::string FlatZincVariables::integers(const std::vector<VariableId>& variables) {
    std::string text = "[";
    for (const VariableId variable : variables)
        text += (text.size() > 1 ? "," : "") + integer(variable);
    return text + "]";
}

const std::string& FlatZincVariables::successor(VariableId variable) {
    if (names_[variable].successor.empty()) {
        const std::string source = integer_name(variable);
        const std::string& name = names_[variable].successor = helper_name();
        const Domain& domain = flat_.domains[variable];
        declare_integer(name, Domain::range(domain.min() + 1, domain.max() + 1), Use::introduced);
        definitions_ +=
            fmt::format("constraint int_lin_eq([1,-1],[{},{}],1) :: domain;\n", name, source);
    }
    return names_[variable].successor;
}

std::pair<std::string, bool> FlatZincVariables::literal(const flat::Literal& literal) {
    const bool sign =
        literal.relation == Operator::equal || literal.relation == Operator::less_equal;
    const flat::Literal plain = sign ? literal : !literal;
    const bool is_equality = plain.relation == Operator::equal;
    const Domain& domain = flat_.domains[plain.variable];
    const Domain inside =
        domain.intersect(Domain::range(is_equality ? plain.value : any_value, plain.value));
    if (inside.empty() || inside == domain)
        return {inside.empty() ? "false" : "true", sign};
    if (domain == Domain{0, 1})
        return {boolean_name(plain.variable), sign == (inside.min() == 1)};
    std::string& name = literals_[plain];
    if (name.empty()) {
        const std::string subject = integer_name(plain.variable);
        declare("bool", name = helper_name(), Use::introduced);
        if (is_equality || !domain.has_symbols())
            definitions_ +=
                fmt::format("constraint int_{}_reif({},{},{});\n", is_equality ? "eq" : "le",
                            subject, code(plain.value), name);
        else
            definitions_ += fmt::format("constraint set_in_reif({},{},{});\n", subject,
                                        flatzinc_set(coded(inside)), name);
    }
    return {name, sign};
}

std::string FlatZincVariables::boolean_for(const flat::Literal& condition) {
    const auto [source, sign] = literal(condition);
    if (sign)
        return source;
    std::string& name = negations_[source];
    if (name.empty()) {
        declare("bool", name = helper_name(), Use::introduced);
        definitions_ += fmt::format("constraint bool_not({},{});\n", source, name);
    }
    return name;
}

} // namespace nogood
