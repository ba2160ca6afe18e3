/* With an audit module, glibc fixes the size of static thread-local storage before it has seen a
   program's libraries. One that needs more than the small reserve, as jemalloc and the thread and
   leak sanitizers do, would fail to load. */

#pragma once

#include "object.h"

/* glibc's default for the part of the reserve that anybody may use. */
enum { USUAL_RESERVE = 512 };

/* How many bytes of the reserve a library takes. */
size_t static_storage_of(const struct link_map *map);
