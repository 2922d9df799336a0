#include "formats/flatzinc/lowering.hpp"

#include "formats/flatzinc/definitions.hpp"
#include "formats/flatzinc/labels.hpp"
#include "formats/flatzinc/shared_terms.hpp"
#include "model/validate.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace nogood::flatzinc {
namespace {

class Lowering {
public:
    Lowering(const Draft& draft, Intake& intake)
        : draft_(draft), intake_(intake), definitions_(find_definitions(draft)),
          images_(draft.variables.size()), is_under_way_(draft.variables.size()) {}

    std::vector<VariableId> run() && {
        std::vector<bool> is_definition(draft_.calls.size());
        for (std::size_t variable = 0; variable < images_.size(); ++variable)
            if (definitions_[variable].kind == Definition::Kind::none)
                declare(variable);
            else
                is_definition[definitions_[variable].call] = true;
        for (std::size_t index = 0; index < draft_.calls.size(); ++index)
            if (!is_definition[index])
                post(draft_.calls[index]);
        post_pending();
        // What is left is not used, or only by itself.
        for (std::size_t variable = 0; variable < images_.size(); ++variable) {
            if (!images_[variable])
                keep_apart(variable);
            post_pending();
        }
        terms_.post();
        std::vector<VariableId> numbers;
        numbers.reserve(images_.size());
        for (const std::optional<Expression>& image : images_)
            numbers.push_back(image->variable());
        return numbers;
    }

private:
    /// Of definitions within definitions.
    static constexpr int max_depth = 20;

    class CallArguments final : public Arguments {
    public:
        CallArguments(Lowering& lowering, const Call& call) : lowering_(lowering), call_(call) {}

        Expression value(std::size_t position) const override {
            return lowering_.image_of(scalars(position).front());
        }
        Expressions values(std::size_t position) const override {
            Expressions all;
            all.reserve(length(position));
            for (const Scalar scalar : scalars(position))
                all.push_back(lowering_.image_of(scalar));
            return all;
        }
        std::vector<Value> constants(std::size_t position) const override {
            std::vector<Value> all(length(position));
            std::ranges::transform(scalars(position), all.begin(), &Scalar::value);
            return all;
        }
        const Domain& set(std::size_t position) const override {
            return lowering_.draft_.sets[scalars(position).front().value];
        }
        std::size_t length(std::size_t position) const override { return scalars(position).size(); }
        RelationPointer& relation(std::size_t position, std::vector<Value> variant) const override {
            const Argument array = lowering_.draft_.argument(call_, position);
            variant.insert(variant.end(), {array.first, array.count});
            return lowering_.relations_[std::move(variant)];
        }
        Interval bounds(const Expression& value) const override {
            return range_of(lowering_.intake_.problem(), value).bounds;
        }

    private:
        std::span<const Scalar> scalars(std::size_t position) const {
            return lowering_.draft_[lowering_.draft_.argument(call_, position)];
        }

        Lowering& lowering_;
        const Call& call_;
    };

    void declare(std::size_t variable) {
        const DraftVariable& given = draft_.variables[variable];
        const Place place = draft_.place(given.identifier.data());
        try {
            images_[variable] = intake_.problem().add_variable(
                {given.shown_name.empty() ? std::string(given.identifier) : given.shown_name,
                 given.domain, given.is_boolean});
        } catch (Error& error) {
            error.place = place;
            throw;
        }
        if (!Bounds::open_at_extremes(given.domain).is_finite())
            intake_.note_unbounded(images_[variable]->variable(), given.is_defined, place);
    }

    /// Makes it a variable after all, and its definition a constraint.
    void keep_apart(std::size_t variable) {
        declare(variable);
        pending_.push_back(definitions_[variable].call);
    }

    void post_pending() {
        for (; !pending_.empty(); pending_.pop_front())
            post(draft_.calls[pending_.front()]);
    }

    Expression image_of(Scalar scalar) {
        if (!scalar.is_variable())
            return scalar.value;
        const auto variable = static_cast<std::size_t>(scalar.value);
        const Definition& definition = definitions_[variable];
        if (!images_[variable] && (is_under_way_[variable] || depth_ == max_depth ||
                                   (is_repeated_ && !definition.is_small)))
            keep_apart(variable);
        if (images_[variable])
            return *images_[variable];

        const bool was_repeated = std::exchange(is_repeated_, is_repeated_ || definition.uses > 1);
        is_under_way_[variable] = true;
        ++depth_;
        Expression image = definition.kind == Definition::Kind::formula
                               ? formula_of(draft_.calls[definition.call])
                               : plus_offset(image_of(definition.source), definition.offset);
        --depth_;
        is_repeated_ = was_repeated;
        if (!images_[variable]) // else it has turned out to depend on itself
            images_[variable] = std::move(image);
        return *images_[variable];
    }

    Expression formula_of(const Call& call) try {
        return call.predicate->formula(CallArguments(*this, call));
    } catch (Error& error) {
        error.place = error.place.source ? error.place : draft_.place(call.start);
        throw;
    }

    /// The formula, tied to the call's result if it has one.
    Expression reified(const Call& call, Expression formula) {
        if (call.reification == Reification::none)
            return formula;
        const Expression result = CallArguments(*this, call).value(call.arity() - 1);
        const bool is_full = call.reification == Reification::full;
        if (result.is(Operator::constant))
            return result.constant() != 0 ? formula : is_full ? !formula : 1;
        return {is_full ? Operator::equivalent : Operator::implies, {result, std::move(formula)}};
    }

    void post_whole(const Call& call, const Poster& poster) {
        Expressions parts;
        Poster gatherer = poster;
        gatherer.reified = call.reification == Reification::none ? nullptr : &parts;
        call.predicate->post(gatherer, CallArguments(*this, call));
        if (gatherer.reified != nullptr)
            poster.post(reified(call, all_of(std::move(parts))));
    }

    /// Whether the constraint only defines a term, and is now in the care of `terms_`.
    bool hand_over(const Call& call, const Constraint& constraint) {
        for (const Scalar scalar : draft_.variables_of(call))
            if (const DraftVariable& given = draft_.variables[scalar.value];
                draft_.defines(call, scalar) && given.is_introduced && given.shown_name.empty())
                return image_of(scalar).is(Operator::variable) &&
                       terms_.take_definition(image_of(scalar).variable(), constraint);
        return false;
    }

    void post(const Call& call) {
        Poster poster{.intake = intake_, .place = draft_.place(call.start)};
        if (!call.origin.empty())
            poster.label = call.is_named ? label_of_name(call.origin) : label_of_path(call.origin);
        is_repeated_ = call.predicate->post != nullptr;
        try {
            if (call.predicate->post != nullptr) {
                post_whole(call, poster);
            } else {
                Expression formula = reified(call, formula_of(call));
                if (has_labels_ && hand_over(call, {formula, poster.label, poster.place}))
                    return;
                poster.post(std::move(formula));
            }
        } catch (Error& error) {
            error.place = error.place.source ? error.place : poster.place;
            throw;
        }
        if (has_labels_)
            for (const Scalar scalar : draft_.variables_of(call))
                terms_.note_use(poster.label, image_of(scalar));
    }

    const Draft& draft_;
    Intake& intake_;
    std::vector<Definition> definitions_;
    std::vector<std::optional<Expression>> images_;
    std::vector<bool> is_under_way_;
    bool has_labels_ =
        std::ranges::any_of(draft_.calls, [](const Call& call) { return !call.origin.empty(); });
    SharedTerms terms_{intake_};
    std::deque<std::uint32_t> pending_; // calls
    std::map<std::vector<Value>, RelationPointer> relations_;
    int depth_ = 0;
    bool is_repeated_ = false; // whether what is being built may stand in many places
};

} // namespace

std::vector<VariableId> lower(const Draft& draft, Intake& intake) {
    return Lowering(draft, intake).run();
}

} // namespace nogood::flatzinc
