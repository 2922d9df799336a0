#include "support/scheduler.hpp"
#include "support/thread_pool.hpp"
#include "support/union_find.hpp"
#include "testing/property.hpp"

#include <array>

namespace nogood::testing {
namespace {

TEST(Scheduler, GivesWorkByShareAndProgressAfterTheSetUp) {
    Scheduler scheduler;
    const int plain = scheduler.add();
    const int double_share = scheduler.add(0, 2);
    const int late = scheduler.add(1000);
    const auto turns_of = [&](int count, int rewarded) {
        std::array<int, 3> turns{};
        for (; count > 0; --count) {
            const int member = scheduler.next();
            ++turns[member];
            scheduler.charge(member, 1);
            scheduler.reward(member, member == rewarded ? 1 : 0);
        }
        return turns;
    };
    const auto first = turns_of(2700, -1);
    EXPECT_NEAR(first[double_share], 2 * first[plain], 2);
    EXPECT_EQ(first[late], 0);
    const auto second = turns_of(2700, plain);
    EXPECT_GT(second[plain], 2 * second[double_share]);
    EXPECT_GT(second[late], 0);
}

PROPERTY(UnionFind, AgreesWithRelabelling) {
    constexpr int size = 12;
    Random random = drawn_random();
    UnionFind sets(size);
    std::vector<int> labels(size);
    std::iota(labels.begin(), labels.end(), 0);
    for (auto joins = random.below(size); joins > 0; --joins) {
        const auto a = static_cast<int>(random.below(size));
        const auto b = static_cast<int>(random.below(size));
        sets.put_under(sets.leader_of(a), b);
        std::ranges::replace(labels, int{labels[b]}, int{labels[a]});
    }
    for (int member = 0; member < size; ++member)
        RC_ASSERT(sets.leader_of(member) == labels[member]);
}

TEST(ThreadPool, AFailureStopsTheOthersAndReachesTheCaller) {
    const auto work = [](int thread, const std::stop_token& stop) {
        if (thread == 1)
            throw std::range_error("one");
        while (!stop.stop_requested())
            std::this_thread::yield();
    };
    EXPECT_THROW(ThreadPool().run(3, work), std::range_error);
}

} // namespace
} // namespace nogood::testing
