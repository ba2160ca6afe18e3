/* Lets rl_abort leave a host's frames, as gdb expects. Rust cannot call setjmp. */

#undef _FORTIFY_SOURCE
#include <setjmp.h>
#include <stdint.h>
#include <unwind.h>

#define HIDDEN __attribute__((visibility("hidden")))

/* Stale once a host has jumped over it, so it is trusted only if the unwinder finds its frame. */
static __thread jmp_buf *landing __attribute__((tls_model("initial-exec")));

/* Returns 0 if `call` returned, and 1 if ox_jump_back ended it. */
HIDDEN __attribute__((noinline)) int ox_call_with_landing(void (*call)(void *), void *argument)
{
    jmp_buf here;
    jmp_buf *outer = landing;
    if (_setjmp(here)) {
        landing = outer;
        return 1;
    }
    landing = &here;
    call(argument);
    landing = outer;
    return 0;
}

struct search {
    uintptr_t frame_bottom;
    int found;
};

/* A frame's CFA, as reported here, is its lowest address; the next frame's is its highest. */
static _Unwind_Reason_Code look_at_frame(struct _Unwind_Context *frame, void *data)
{
    struct search *search = data;
    uintptr_t address = _Unwind_GetCFA(frame);
    if (search->frame_bottom) {
        search->found = search->frame_bottom <= (uintptr_t)landing && (uintptr_t)landing < address;
        return _URC_NORMAL_STOP;
    }
    if (_Unwind_GetRegionStart(frame) == (uintptr_t)ox_call_with_landing)
        search->frame_bottom = address;
    return _URC_NO_REASON;
}

/* Returns only if no ox_call_with_landing is in progress on this thread. */
HIDDEN void ox_jump_back(void)
{
    struct search search = {0, 0};
    _Unwind_Backtrace(look_at_frame, &search);
    if (search.found)
        _longjmp(*landing, 1);
}
