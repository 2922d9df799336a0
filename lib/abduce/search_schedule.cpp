#include "abduce/search_schedule.hpp"

#include "support/thread_pool.hpp"

namespace nogood::abduce {

void SearchSchedule::add(Entry entry) {
    turns_.add(static_cast<double>(entry.setup));
    members_.push_back({.entry = std::move(entry)});
}

void SearchSchedule::restart() {
    // If a search that persists settled the matter, the others' work was wasted and may be again.
    const double penalty = last_to_run_ && last_to_run_->entry.persists ? 30 : 0;
    for (int index = 0; index < std::ssize(members_); ++index) {
        Member& member = members_[index];
        if (!member.search || member.entry.persists)
            continue;
        member.search.reset();
        turns_.delay(index, penalty * std::exchange(member.spent, 0) +
                                static_cast<double>(member.entry.setup));
    }
}

void SearchSchedule::run(int threads) {
    constexpr Work unlimited = std::numeric_limits<Work>::max();
    constexpr Work worth_a_thread = 1'000'000;
    work(threads > 1 ? worth_a_thread : unlimited, {});
    if (threads > 1 && !incumbent_.is_settled())
        ThreadPool().run(threads,
                         [this](int, const std::stop_token& stop) { work(unlimited, stop); });
}

SearchSchedule::Member* SearchSchedule::claim() {
    const std::scoped_lock lock(mutex_);
    const int next = turns_.next([&](int index) {
        const Member& member = members_[index];
        return !member.is_busy && (!member.search || member.search->share() > 0);
    });
    if (next < 0 || incumbent_.is_settled())
        return nullptr;
    members_[next].is_busy = true;
    return &members_[next];
}

Work SearchSchedule::take_turn() {
    Member* const member = claim();
    if (!member)
        return 0;
    if (statistics_ != nullptr)
        statistics_->require_work_left();
    if (!member->search)
        member->search = member->entry.make();
    Search& search = *member->search;
    Work total = 1;
    double elapsed = 0;
    while (total <= turn_ && !incumbent_.is_settled()) {
        const double share = search.share();
        if (share == 0)
            break;
        const Work work = search.step();
        total += work;
        elapsed += static_cast<double>(work) / share;
    }
    if (statistics_ != nullptr)
        statistics_->add_work((total + 999) / 1000);
    const std::scoped_lock lock(mutex_);
    turns_.charge(static_cast<int>(member - members_.data()), elapsed);
    member->spent += elapsed;
    member->is_busy = false;
    last_to_run_ = member;
    return total;
}

void SearchSchedule::work(Work budget, const std::stop_token& stop) {
    for (Work total = 0, turn = 1; total < budget && turn > 0 && !stop.stop_requested();
         total += turn)
        turn = take_turn();
}

} // namespace nogood::abduce
