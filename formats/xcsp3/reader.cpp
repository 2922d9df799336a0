#include "formats/xcsp3/reader.hpp"

#include "formats/xcsp3/lowering.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

void check_instance(const Node& root) {
    if (root.name() != "instance")
        root.fail(fmt::format("expected <instance>, not <{}>", root.name()));
    if (const auto format = root.attribute("format"); format.value_or("XCSP3") != "XCSP3")
        root.refuse(fmt::format("the format '{}'", *format));
    if (const auto type = root.attribute("type"); type && type != "CSP" && type != "COP")
        root.refuse(fmt::format("the type '{}'", *type));
    root.expect(
        "@format @type variables constraints objectives objectives@combination annotations");
}

/// Returns the padding.
std::vector<bool> read_instance(Context& context, Declarations& declarations, const Node& root,
                                InstanceNotes& notes) {
    const VariableId first = context.problem.variable_count();
    for (const Node& node : root.required("variables").children()) {
        context.place = node.place();
        declarations.declare(node);
    }
    const VariableId end = context.problem.variable_count();
    if (const Node constraints = root.child("constraints"))
        lower_constraints(context, constraints);
    if (const Node objectives = root.child("objectives")) {
        lower_objectives(context, objectives);
        notes.objective_places = objective_places(objectives);
    }
    const Node output = root.child("annotations").child("output");
    if (!output)
        return declarations.padding(context.read.mentioned());
    for (VariableId id = first; id < end; ++id)
        notes.variables.push_back(id);
    context.place = output.place();
    std::vector<Shown> shown;
    for (const Expression& item : context.read.list(output))
        shown.push_back({{}, item});
    context.problem.set_show_list(std::move(shown));
    return {};
}

} // namespace
} // namespace nogood::xcsp3

namespace nogood {

void hide_padding(Problem& problem, std::vector<bool> is_padding) {
    if (problem.show_list() || std::ranges::count(is_padding, true) == 0)
        return;
    is_padding.resize(problem.variable_count());
    const auto note_use = [&](const Expression& expression) {
        for (const VariableId variable : scope_of(expression))
            is_padding[variable] = false;
    };
    for (const Constraint& constraint : problem.constraints())
        note_use(constraint.formula);
    if (problem.objective())
        note_use(problem.objective()->value);
    std::vector<Shown> shown = problem.shown();
    if (std::erase_if(shown, [&](const Shown& item) { return is_padding[item.value.variable()]; }) >
        0)
        problem.set_show_list(std::move(shown));
}

std::vector<bool> read_xcsp3(const SourcePointer& source, Intake& intake,
                             const WarningHandler& warn, xcsp3::InstanceNotes* notes) {
    Problem& problem = intake.problem();
    xcsp3::Document document(source);
    const xcsp3::Node root = document.root();
    xcsp3::check_instance(root);
    document.codes =
        xcsp3::read_codes_note(root.child("variables").attribute("note").value_or(""), problem);
    xcsp3::Declarations declarations(document, problem, warn);
    xcsp3::Context context{{intake}, document, {document, declarations, problem}};
    try {
        xcsp3::InstanceNotes unheard;
        xcsp3::InstanceNotes& found = notes != nullptr ? *notes : unheard;
        std::vector<bool> padding = xcsp3::read_instance(context, declarations, root, found);
        found.codes.merge(document.codes);
        found.array_sizes.merge(declarations.array_sizes());
        return padding;
    } catch (Error& error) {
        if (!error.place.source)
            error.place = context.place;
        throw;
    }
}

} // namespace nogood
