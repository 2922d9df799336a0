#pragma once

#include "support/random.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace nogood {

/// Within a property: a generator whose seed may be any, even on the first and smallest runs.
inline Random drawn_random() {
    return Random(*rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
}

} // namespace nogood

/// A RapidCheck property as a GoogleTest test. The body draws its own inputs with `*generator`.
#define PROPERTY(suite, name)                                                                      \
    void suite##_##name##_property();                                                              \
    TEST(suite, name) {                                                                            \
        EXPECT_TRUE(rc::check(suite##_##name##_property));                                         \
    }                                                                                              \
    void suite##_##name##_property()
