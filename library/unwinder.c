/* Loads the system's unwinder when something first unwinds, as glibc does for itself. Loading it
   with the library would cost a tenth of a program's start-up, and few programs ever need it.
   Linked into the shared library only. */

#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>

static void *find(const char *name)
{
    static void *unwinder;
    if (!unwinder)
        unwinder = dlopen("libgcc_s.so.1", RTLD_NOW);
    return unwinder ? dlsym(unwinder, name) : NULL;
}

/* _URC_FATAL_PHASE1_ERROR. Only the two calls that start a walk can find the unwinder missing. */
enum { NO_UNWINDER = 3 };

/* Every argument and result of these functions is a pointer or an integer of at most that size. */
#define FORWARD(name)                                                                             \
    __attribute__((visibility("hidden"))) uintptr_t name(uintptr_t a, uintptr_t b, uintptr_t c)   \
    {                                                                                             \
        uintptr_t (*function)(uintptr_t, uintptr_t, uintptr_t) = find(#name);                     \
        return function ? function(a, b, c) : NO_UNWINDER;                                        \
    }

FORWARD(_Unwind_Backtrace)
FORWARD(_Unwind_DeleteException)
FORWARD(_Unwind_FindEnclosingFunction)
FORWARD(_Unwind_GetCFA)
FORWARD(_Unwind_GetDataRelBase)
FORWARD(_Unwind_GetIP)
FORWARD(_Unwind_GetIPInfo)
FORWARD(_Unwind_GetLanguageSpecificData)
FORWARD(_Unwind_GetRegionStart)
FORWARD(_Unwind_GetTextRelBase)
FORWARD(_Unwind_RaiseException)
FORWARD(_Unwind_Resume)
FORWARD(_Unwind_SetGR)
FORWARD(_Unwind_SetIP)
