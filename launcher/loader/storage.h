/* With an audit module, glibc fixes the size of static thread-local storage before it has seen a
   program's libraries. One that needs more than the small reserve, as jemalloc and the thread and
   leak sanitizers do, would fail to load. */

#pragma once

#include "object.h"

/* glibc's default for the part of the reserve that anybody may use. */
enum { USUAL_RESERVE = 512 };

/* What a program's libraries may take without a restart: enough for OpenMP with the address
   sanitizer, and about what glibc adds for an audit module. The rest is for modules opened later. */
enum { SPARE_RESERVE = 256 };

/* The reserve is aligned to this many bytes, and no setting changes that. */
#ifdef __x86_64__
enum { RESERVE_ALIGNMENT = 64 };
#else
enum { RESERVE_ALIGNMENT = 16 };
#endif

struct storage {
  size_t size, alignment;
};

/* What a library takes of the reserve. */
struct storage static_storage_of(const struct link_map *map);
