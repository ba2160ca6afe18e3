//! The helpers of vi mode that hosts may call.
