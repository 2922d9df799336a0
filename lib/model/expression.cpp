#include "model/expression.hpp"

#include <algorithm>
#include <unordered_set>
#include <variant>

namespace nogood {

struct Expression::Node {
    using Detail = std::variant<RelationPointer, Domain, Predicate>;

    std::vector<Expression> operands;
    /// Few nodes have one, so it is kept apart.
    std::shared_ptr<const Detail> detail;
};

namespace {

constinit const std::vector<Expression> no_operands;
constinit const RelationPointer no_relation;

} // namespace

Expression::Expression(Operator kind, std::vector<Expression> operands)
    : kind_(kind), node_(std::make_shared<Node>()) {
    node_->operands = std::move(operands);
}

Expression::Expression(Operator kind, std::vector<Expression> operands, RelationPointer relation)
    : Expression(kind, std::move(operands)) {
    node_->detail = std::make_shared<Node::Detail>(std::move(relation));
}

Expression Expression::of_variable(VariableId variable) {
    Expression result(variable);
    result.kind_ = Operator::variable;
    return result;
}

Expression Expression::of_column(VariableId variable, int column) {
    Expression result(variable);
    result.kind_ = Operator::column;
    result.column_ = column;
    return result;
}

Expression Expression::of_member(Expression operand, Domain set) {
    Expression result(Operator::member, {std::move(operand)});
    result.node_->detail = std::make_shared<Node::Detail>(std::move(set));
    return result;
}

Expression Expression::of_predicate(std::vector<Expression> operands, Predicate test) {
    Expression result(Operator::predicate, std::move(operands));
    result.node_->detail = std::make_shared<Node::Detail>(std::move(test));
    return result;
}

const std::vector<Expression>& Expression::operands() const {
    return node_ ? node_->operands : no_operands;
}

const RelationPointer& Expression::relation() const {
    const auto* found = node_ ? std::get_if<RelationPointer>(node_->detail.get()) : nullptr;
    return found ? *found : no_relation;
}

const Domain& Expression::set() const {
    return std::get<Domain>(*node_->detail);
}

const Predicate& Expression::test() const {
    return std::get<Predicate>(*node_->detail);
}

Expression Expression::with_operands(std::vector<Expression> operands) const {
    if (!node_)
        return *this;
    Expression result(kind_, std::move(operands));
    result.node_->detail = node_->detail;
    return result;
}

Expression Expression::chain(Operator kind, Expression left, Expression right) {
    if (!left.is(kind))
        return {kind, {std::move(left), std::move(right)}};
    if (left.node_.use_count() > 1)
        left = left.with_operands(left.operands());
    left.node_->operands.push_back(std::move(right));
    return left;
}

namespace {

bool same_rows(const RelationPointer& a, const RelationPointer& b) {
    if (a == b)
        return true;
    if (!a || !b || a->size() != b->size())
        return false;
    for (std::size_t index = 0; index < a->size(); ++index)
        if (a->row(index) != b->row(index))
            return false;
    return true;
}

void collect_variables(const Expression& expression, std::vector<VariableId>& found) {
    if (expression.is(Operator::variable) || expression.is(Operator::column))
        found.push_back(expression.variable());
    for (const Expression& operand : expression.operands())
        collect_variables(operand, found);
}

} // namespace

bool identical(const Expression& a, const Expression& b) {
    return a.kind() == b.kind() && a.constant() == b.constant() && a.column() == b.column() &&
           std::ranges::equal(a.operands(), b.operands(), identical) &&
           same_rows(a.relation(), b.relation()) &&
           (!a.is(Operator::member) || a.set() == b.set()) &&
           (!a.is(Operator::predicate) || &a.test() == &b.test());
}

std::vector<VariableId> scope_of(const Expression& expression) {
    constexpr std::size_t few = 32; // up to here, a scan beats a hash table
    std::vector<VariableId> found;
    collect_variables(expression, found);
    std::unordered_set<VariableId> seen;
    auto kept = found.begin();
    for (const VariableId variable : found)
        if (found.size() <= few ? std::find(found.begin(), kept, variable) == kept
                                : seen.insert(variable).second)
            *kept++ = variable;
    found.erase(kept, found.end());
    return found;
}

Expression substitute(const Expression& expression,
                      const std::function<Expression(const Expression&)>& replace) {
    if (expression.is(Operator::variable) || expression.is(Operator::column))
        return replace(expression);
    std::vector<Expression> operands;
    operands.reserve(expression.operands().size());
    for (const Expression& operand : expression.operands())
        operands.push_back(substitute(operand, replace));
    return expression.with_operands(std::move(operands));
}

} // namespace nogood
