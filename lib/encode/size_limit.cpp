#include "encode/size_limit.hpp"

#include "model/check.hpp"

#include <fmt/core.h>

#include <cmath>

namespace nogood {
namespace {

double weight_of_row(std::size_t length) {
    const std::size_t parts = (length + SizeLimit::row_width - 1) / SizeLimit::row_width;
    return static_cast<double>(std::max<std::size_t>(parts, 1));
}

} // namespace

void SizeLimit::blame_constraint(const Problem& problem, std::size_t index) {
    spent_on_others_ = spent_;
    problem_ = &problem;
    constraint_ = index;
}

void SizeLimit::blame_variable(const Variable& variable) {
    blame(fmt::format("the variable '{}'", variable.name));
}

void SizeLimit::blame(std::string subject) {
    spent_on_others_ = spent_;
    problem_ = nullptr;
    subject_ = std::move(subject);
}

double SizeLimit::room(std::size_t length) const {
    return (most_ - spent_) / weight_of_row(length);
}

void SizeLimit::spend(double count, const char* things, std::size_t length) {
    if (count <= room(length)) {
        spent_ += count * weight_of_row(length);
        return;
    }
    const double earlier = (spent_ - spent_on_others_) / weight_of_row(length);
    refuse(fmt::format("{}{} {}{}", earlier > 0 || count == 1 ? "at least " : "",
                       count_text(earlier + count), things,
                       length > row_width ? fmt::format(" of {} values", length) : ""));
}

void SizeLimit::refuse(const std::string& need) const {
    std::string subject = subject_;
    Place place;
    if (problem_) {
        const Constraint& constraint = problem_->constraints()[constraint_];
        place = constraint.place;
        subject = constraint_name(*problem_, constraint_);
        if (!constraint.label.empty())
            subject = fmt::format("the constraint '{}'", subject);
        else if (place.source)
            subject = "the constraint at " + subject;
    }
    const std::string used =
        spent_on_others_ > 0 ? fmt::format(", with {} used", count_text(spent_on_others_)) : "";
    const std::string advice = option_.empty() ? "" : fmt::format("; {} raises it", option_);
    throw OverSizeLimit(fmt::format("{} needs {}; the size limit is {}{}{}", subject, need,
                                    count_text(most_), used, advice),
                        place);
}

std::string count_text(double count) {
    if (!std::isfinite(count))
        return "over 1e+308";
    return count < 1e15 ? fmt::format("{:.0f}", count) : fmt::format("{:.2g}", count);
}

} // namespace nogood
