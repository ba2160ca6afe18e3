/* Two ways out of a call that Rust does not have: rl_abort leaves the host's frames, as gdb expects,
   and a panic of ours is stopped while the host's exceptions pass. */

#undef _FORTIFY_SOURCE
#include <setjmp.h>
#include <stddef.h>
#include <stdint.h>
#include <unwind.h>

#define HIDDEN __attribute__((visibility("hidden")))
#define NOINLINE __attribute__((noinline))

/* Stale once a host has jumped over it, so it is trusted only if the unwinder finds its frame. */
static __thread jmp_buf *landing;

/* Returns 0 if `call` returned, and 1 if ox_jump_back ended it. */
HIDDEN NOINLINE int ox_call_with_landing(void (*call)(void *), void *argument)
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

HIDDEN int ox_may_have_landing(void)
{
    return landing != NULL;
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

static int (*we_are_panicking)(void);

/* The unwinder asks this what to do at a frame of ox_call_stopping_panics. For our own panic, the
   frame goes on as if its call had returned the exception: the unwinder's first data register is
   the one for a function's result. */
HIDDEN __attribute__((used)) _Unwind_Reason_Code
ox_stop_own_panic(int version, _Unwind_Action actions, _Unwind_Exception_Class kind,
                  struct _Unwind_Exception *exception, struct _Unwind_Context *frame)
{
    (void)version, (void)kind;
    if (actions & _UA_FORCE_UNWIND || !we_are_panicking())
        return _URC_CONTINUE_UNWIND;
    if (actions & _UA_SEARCH_PHASE)
        return _URC_HANDLER_FOUND;
    _Unwind_SetGR(frame, __builtin_eh_return_data_regno(0), (uintptr_t)exception);
    return _URC_INSTALL_CONTEXT;
}

/* `call` returns NULL. Returns that, or the exception of the panic that ended it. */
HIDDEN NOINLINE void *ox_call_stopping_panics(void *(*call)(void *), void *argument,
                                              int (*is_panicking)(void))
{
    /* 0x1b: the address is relative, in four bytes. */
    __asm__ volatile(".cfi_personality 0x1b, ox_stop_own_panic");
    we_are_panicking = is_panicking;
    void *exception = call(argument);
    /* Keeps this frame on the stack during the call. */
    __asm__ volatile("" : "+r"(exception));
    return exception;
}
