#pragma once

// SIGINT and SIGTERM as a request to stop, which a thread can wait for.

namespace nogood {

/// From now on the signals only make the request. If nothing is reading the output a few seconds
/// later, so that no answer can be given, they end the process after all.
void catch_stop_signals();
bool is_stop_requested();

/// Returns early on a request to stop, or on `interrupt_wait`.
void wait_for_stop(double seconds);
void interrupt_wait();

} // namespace nogood
