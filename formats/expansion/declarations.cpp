// The names that a statement declares, labels or shows.

#include "formats/expansion/term_expander.hpp"
#include "grammars/spelling.hpp"

namespace nogood::expansion {

void TermExpander::expand_names(const Term& item, Naming naming, std::vector<Term>& names) {
    const std::size_t first = names.size();
    switch (item.kind) {
    case Kind::comprehension:
        return loops_.run(item.parts[1], weight_of(item.parts[0]), [&] {
            expand_names(item.parts[0], naming, names);
            if (mode.is_forecast)
                names.clear();
        });
    case Kind::comparison:
    case Kind::definition:
        expand_names(item.parts[0], item.kind == Kind::definition ? Naming::reference : naming,
                     names);
        for (Term& name : std::span(names).subspan(first)) {
            Term whole = shell_of(item, item.kind);
            whole.parts = {std::move(name), expand(item.parts[1])};
            name = std::move(whole);
        }
        return;
    case Kind::indexed:
        if (item.parts[0].kind != Kind::name)
            break;
        splice(array_item(item, syntax::name_of(item.parts[0].text), 1, true), names);
        break;
    case Kind::name:
        if (!scope_.find_binding(item.text))
            names.push_back(item);
        break;
    default:
        break;
    }
    const bool is_array = item.kind == Kind::indexed && item.parts[0].kind == Kind::name;
    if (!is_array && names.size() == first) {
        Term symbol = folded(item);
        if (symbol.kind != Kind::name)
            fail_on_value(symbol, "where a name is needed",
                          "this is a number, but a name is needed");
        return names.push_back(std::move(symbol));
    }
    if (!is_array && naming != Naming::reference && scope_.constants.contains(item.text) &&
        (naming != Naming::shown || !scope_.arrays.contains(item.text)))
        fail(item, syntax::cited(item) + " is a constant");
    if (!mode.is_forecast)
        finish_names(item, naming, names, first);
}

/// Notes the array that a declaration makes, and checks the cells that it only mentions.
void TermExpander::finish_names(const Term& item, Naming naming, std::vector<Term>& names,
                                std::size_t first) {
    if (naming == Naming::reference)
        return;
    if (naming == Naming::shown) {
        std::vector<Term> written(names.begin() + first, names.end());
        names.resize(first);
        for (Term& name : written) {
            auto members = whole_array(name, syntax::name_of(name));
            splice(members ? std::move(*members) : std::move(name), names);
        }
        return;
    }
    const std::string_view stem = item.text.substr(0, item.text.find('['));
    if (stem.size() == item.text.size() || words_.is_machine_written())
        return;
    const bool declares_all =
        item.kind == Kind::indexed && (naming == Naming::variable || names.size() > first + 1);
    auto array = scope_.arrays.find(stem);
    if (array == scope_.arrays.end())
        array = scope_.arrays.emplace(stem, false).first;
    if (naming == Naming::stated) {
        for (Term& name : std::span(names).subspan(first)) {
            name.name = syntax::name_of(name);
            name.origin = Origin::built;
            if (array->second && checked(name).kind != Kind::name)
                fail(item, syntax::cited(name) + " needs more indices");
        }
    } else if (declares_all) {
        array->second = true;
    }
}

Term TermExpander::expand_name(const Term& item, Naming naming) {
    std::vector<Term> names;
    expand_names(item, naming, names);
    if (mode.is_forecast)
        return item;
    if (names.size() != 1 || names[0].kind == Kind::list)
        fail(item, "only one name can stand here");
    return std::move(names[0]);
}

} // namespace nogood::expansion
