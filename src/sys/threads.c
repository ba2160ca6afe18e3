/* Stable Rust has no weak symbols, and only glibc 2.32 and later have this one. */
extern char __libc_single_threaded __attribute__((weak));

/* NULL where the C library cannot say. */
const char *const oxline_single_threaded = &__libc_single_threaded;
